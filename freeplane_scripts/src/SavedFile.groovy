import groovy.transform.CompileStatic
import java.nio.ByteBuffer
import java.nio.charset.StandardCharsets
import java.nio.file.Files
import java.nio.file.attribute.BasicFileAttributes

/**
 * A map's file, as it was when the map was last known to have written it. It tells whether another program has changed
 * the file since, and overwrites it without risk to what the user has saved.
 */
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

    /** Returns whether the file is still as it was, and has not been found to be somebody else's. */
    boolean isUntouched() {
        !foreign && stampOf(file) == stamp
    }

    /** Returns whether the file has changed in the last few seconds. An older change is somebody else's. */
    boolean isJustWritten() {
        file != null && stampOf(file) != stamp &&
            Math.abs(System.currentTimeMillis() - file.lastModified()) < JUST_NOW_MILLIS
    }

    /** Returns the file's text, or null if it has changed since, is cut off or is not UTF-8. Any thread may ask. */
    @SuppressWarnings('ReturnNullFromCatchBlock')
    String read() {
        try {
            String text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(content()))
            return untouched && isWholeMap(text) ? text : null
        } catch (IOException ignored) {
            return null
        }
    }

    /** Returns whether the file is untouched and has this text. With another text, it counts as somebody else's. */
    boolean confirm(String xml) {
        try {
            byte[] held = content()
            // Older versions of Freeplane write in the platform's encoding.
            foreign = !alike(new String(held, StandardCharsets.UTF_8), xml) && !alike(new String(held), xml)
        } catch (IOException ignored) {
            foreign = true
        }
        untouched
    }

    /**
     * Has `save` overwrite the file, and returns whether that worked. Freeplane empties a file before it writes, so a
     * full disk would destroy what the user has saved. `save` therefore runs only beside a spare copy, and with room
     * for `growth` more bytes. If it fails, the copy is put back.
     */
    boolean rewrite(long growth, Closure<Boolean> save) {
        File spare = new File(file.parentFile, "peon-${UUID.randomUUID().toString().take(8)}.bak")
        if (!makeSpareCopy(spare, growth) || !untouched) {
            spare.delete()
            return false
        }
        boolean written = save.call() && isWholeMap(new String(content(), StandardCharsets.ISO_8859_1))
        if (!written) {
            // If this fails too, the spare copy stays.
            file.bytes = spare.bytes
        }
        spare.delete()
        written
    }

    /** Returns whether two texts are the same, apart from their kind of line ending. */
    private static boolean alike(String one, String other) {
        one.length() == other.length() ? one.contentEquals(other) : one.readLines() == other.readLines()
    }

    private static boolean isWholeMap(String text) {
        text.trim().endsWith('</map>')
    }

    /**
     * Returns the file's time, size and identity. The time alone would miss a program that renames its own file into
     * place, and keeps the time.
     */
    private static List stampOf(File file) {
        try {
            BasicFileAttributes facts = file == null ? null : Files.readAttributes(file.toPath(), BasicFileAttributes)
            return [facts?.lastModifiedTime(), facts?.size(), facts?.fileKey()]
        } catch (IOException ignored) {
            return []
        }
    }

    private byte[] content() {
        Files.readAllBytes(file.toPath())
    }

    /** Copies the file to `spare`. Returns whether that worked, and the disk has room for `growth` more bytes. */
    private boolean makeSpareCopy(File spare, long growth) {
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
