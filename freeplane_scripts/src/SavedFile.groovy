import java.nio.ByteBuffer
import java.nio.charset.StandardCharsets

/** A map's file, and the time at which the map was last known to have written it. */
class SavedFile {

    private static final int JUST_NOW_MILLIS = 5000

    final File file
    private final long time

    SavedFile(File file) {
        this.file = file
        time = file?.lastModified() ?: 0
    }

    boolean isUntouched() {
        file.lastModified() == time
    }

    /** An older change to the file is somebody else's. */
    boolean isJustWritten() {
        file != null && !untouched && Math.abs(System.currentTimeMillis() - file.lastModified()) < JUST_NOW_MILLIS
    }

    /** What was saved, or null if the file has changed since or is not UTF-8. Any thread may ask. */
    @SuppressWarnings('ReturnNullFromCatchBlock')
    String read() {
        try {
            String text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(file.bytes))
            return untouched && text.trim().endsWith('</map>') ? text : null
        } catch (IOException ignored) {
            return null
        }
    }

}
