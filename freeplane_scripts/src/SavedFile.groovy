import groovy.transform.CompileStatic
import java.nio.ByteBuffer
import java.nio.charset.StandardCharsets
import java.nio.file.Files
import java.nio.file.attribute.BasicFileAttributes

/** A map's file, as it was when the map was last known to have written it. */
@CompileStatic
class SavedFile {

    private static final int JUST_NOW_MILLIS = 5000

    final File file
    private final List stamp
    private volatile boolean foreign

    SavedFile(File file) {
        this.file = file
        stamp = stampOf(file)
    }

    boolean isUntouched() {
        !foreign && stampOf(file) == stamp
    }

    /** An older change to the file is somebody else's. */
    boolean isJustWritten() {
        file != null && stampOf(file) != stamp &&
            Math.abs(System.currentTimeMillis() - file.lastModified()) < JUST_NOW_MILLIS
    }

    /** What was saved, or null if the file has changed since or is not UTF-8. Any thread may ask. */
    @SuppressWarnings('ReturnNullFromCatchBlock')
    String read() {
        try {
            String text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(file.bytes))
            return untouched && whole(text) ? text : null
        } catch (IOException ignored) {
            return null
        }
    }

    /** Whether the file has this text. If not, it is somebody else's from now on. */
    boolean confirm(String xml) {
        try {
            byte[] held = file.bytes
            // Older versions of Freeplane write in the platform's encoding.
            foreign = !alike(new String(held, StandardCharsets.UTF_8), xml) && !alike(new String(held), xml)
        } catch (IOException ignored) {
            foreign = true
        }
        untouched
    }

    /**
     * Freeplane empties a file before it writes, so on a full disk `save` would destroy what the user has saved. It
     * therefore runs only beside a spare copy, with room for `growth` more bytes. Returns whether it wrote the file.
     */
    boolean rewrite(long growth, Closure<Boolean> save) {
        File spare = new File(file.parentFile, "peon-${UUID.randomUUID().toString().take(8)}.bak")
        if (!copied(spare, growth) || !untouched) {
            spare.delete()
            return false
        }
        boolean written = save.call() && whole(file.getText('ISO-8859-1'))
        if (!written) {
            // If this fails too, the spare copy stays.
            file.bytes = spare.bytes
        }
        spare.delete()
        written
    }

    private static boolean alike(String one, String other) {
        one.length() == other.length() ? one.contentEquals(other) : one.readLines() == other.readLines()
    }

    private static boolean whole(String text) {
        text.trim().endsWith('</map>')
    }

    /** The time alone would miss a program that renames its own file into place, and keeps the time. */
    private static List stampOf(File file) {
        try {
            BasicFileAttributes found = file == null ? null : Files.readAttributes(file.toPath(), BasicFileAttributes)
            return [found?.lastModifiedTime(), found?.size(), found?.fileKey()]
        } catch (IOException ignored) {
            return []
        }
    }

    private boolean copied(File spare, long growth) {
        RandomAccessFile copy = null
        try {
            Files.copy(file.toPath(), spare.toPath())
            copy = new RandomAccessFile(spare, 'rw')
            long length = copy.length()
            copy.seek(length)
            copy.write(new byte[(int) growth])
            copy.length = length
            return true
        } catch (IOException ignored) {
            return false
        } finally {
            copy?.close()
        }
    }

}
