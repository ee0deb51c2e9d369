import javax.swing.JFileChooser
import javax.swing.JOptionPane
import javax.swing.filechooser.FileNameExtensionFilter

/** The one source of the file names that requests carry: the user's choice in a dialog. */
class FileChoice {

    private static final String[] TABLES = 'csv tsv tab txt xlsx xlsm xlsb xls ods parquet pq jsonl ndjson'.split()

    private static File lastRead

    /** The full path of a table, or null if the user cancels. */
    static String toRead(String title, Object map) {
        JFileChooser chooser = Internals.fileChooser((lastRead ?: map.file)?.parentFile as File)
        chooser.dialogTitle = title
        chooser.fileFilter = new FileNameExtensionFilter('CSV, Excel, Parquet or JSON Lines', TABLES)
        if (chooser.showOpenDialog(Dialogs.window()) != JFileChooser.APPROVE_OPTION) {
            return null
        }
        lastRead = chooser.selectedFile.absoluteFile
        lastRead.path
    }

    /**
     * Returns `file` and `replace` for a request, or null if the user cancels. `formats` names each ending.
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
            List<File> there = [path, path + companion].unique().collect { new File(it) }.findAll { it.exists() }
            if (!there || mayReplace(title, there)) {
                return [file: path, replace: !there.empty]
            }
        }
    }

    /** A typed ending wins over the chosen format. */
    static String withEnding(String path, Collection<String> known, String chosen) {
        known.any { path.toLowerCase(Locale.ROOT).endsWith('.' + it) } ? path : path + '.' + chosen
    }

    private static boolean mayReplace(String title, List<File> files) {
        String question = Dialogs.paragraphs("Replace ${files*.name.join(' and ')}?")
        // The file may hold test results by now, so a hasty Enter keeps it.
        Object[] answers = ['Replace', 'Keep']
        JOptionPane.showOptionDialog(Dialogs.window(), question, title, JOptionPane.YES_NO_OPTION,
            JOptionPane.WARNING_MESSAGE, null, answers, answers[1]) == JOptionPane.YES_OPTION
    }

}
