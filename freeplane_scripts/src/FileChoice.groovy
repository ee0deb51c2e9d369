import javax.swing.JFileChooser
import javax.swing.JOptionPane
import javax.swing.filechooser.FileNameExtensionFilter

/**
 * The dialogs in which the user chooses a file for the daemon to read or write.
 * Every file name in a request comes from here, so that a map's content can never name one.
 */
class FileChoice {

    static final Map<String, String> CASE_FORMATS = [csv: 'CSV', jsonl: 'JSON Lines', parquet: 'Parquet']

    // The endings that the daemon reads. tests/test_structure.py keeps this list equal to the daemon's.
    private static final String[] TABLE_ENDINGS =
        'csv tsv tab txt dat xlsx xlsm xlsb xls ods parquet pq jsonl ndjson json gz'.split()

    private static File lastRead

    /** Asks for a table to read, and returns its full path, or null if the user cancels. */
    static String toRead(String title, Object map) {
        JFileChooser chooser = Internals.fileChooser((lastRead ?: map.file)?.parentFile as File)
        chooser.dialogTitle = title
        chooser.fileFilter = new FileNameExtensionFilter('CSV, Excel, Parquet, JSON or JSON Lines', TABLE_ENDINGS)
        if (chooser.showOpenDialog(Dialogs.window()) != JFileChooser.APPROVE_OPTION) {
            return null
        }
        lastRead = chooser.selectedFile.absoluteFile
        lastRead.path
    }

    /**
     * Asks for a file to write, and returns `file` and `replace` for a request, or null if the user cancels.
     * The proposed name is the map's, followed by `suffix`. `formats` has the name of the format for each ending.
     * `companion` is what the name of a second file adds to that of the first, or empty.
     */
    static Map toWrite(String title, Object map, String suffix, Map<String, String> formats, String companion) {
        JFileChooser chooser = Internals.fileChooser(map.file?.parentFile as File)
        chooser.dialogTitle = title
        chooser.acceptAllFileFilterUsed = false
        formats.each { String ending, String name ->
            chooser.addChoosableFileFilter(new FileNameExtensionFilter("${name} (*.${ending})", ending))
        }
        String stem = map.file ? map.file.name.replaceFirst(/(?i)\.mm$/, '-') : ''
        chooser.selectedFile = new File(chooser.currentDirectory, stem + suffix)
        while (chooser.showSaveDialog(Dialogs.window()) == JFileChooser.APPROVE_OPTION) {
            String ending = chooser.fileFilter.extensions[0]
            String path = withEnding(chooser.selectedFile.absolutePath, formats.keySet(), ending)
            List<File> files = [path, path + companion].unique().collect { new File(it) }
            List<File> existing = files.findAll { it.exists() }
            if (!existing || mayReplace(title, existing)) {
                return [file: path, replace: !existing.empty]
            }
        }
    }

    /** Adds the ending of the chosen format to a path, unless the user has typed one of the known endings. */
    static String withEnding(String path, Collection<String> known, String chosen) {
        known.any { path.toLowerCase(Locale.ROOT).endsWith('.' + it) } ? path : path + '.' + chosen
    }

    /** Asks whether these files may be overwritten. */
    private static boolean mayReplace(String title, List<File> files) {
        String question = Dialogs.paragraphs("Replace ${files*.name.join(' and ')}?")
        // The file may hold test results by now, so a hasty Enter keeps it.
        Object[] answers = ['Replace', 'Keep']
        JOptionPane.showOptionDialog(Dialogs.window(), question, title, JOptionPane.YES_NO_OPTION,
            JOptionPane.WARNING_MESSAGE, null, answers, answers[1]) == JOptionPane.YES_OPTION
    }

}
