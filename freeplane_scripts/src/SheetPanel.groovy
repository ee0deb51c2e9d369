import java.awt.BorderLayout
import java.awt.Component
import java.awt.Dimension
import java.awt.GridBagConstraints
import java.awt.GridBagLayout
import java.awt.Insets
import java.awt.Rectangle
import java.awt.event.FocusEvent
import java.awt.event.FocusListener
import javax.swing.BorderFactory
import javax.swing.DefaultComboBoxModel
import javax.swing.JComboBox
import javax.swing.JComponent
import javax.swing.JLabel
import javax.swing.JPanel
import javax.swing.JScrollPane
import javax.swing.JTable
import javax.swing.JTextArea
import javax.swing.JTextField
import javax.swing.event.DocumentListener
import javax.swing.table.DefaultTableModel

/** Shows a sheet of the daemon's: its help, its rows of labels, fields and lists, its preview and its message. */
class SheetPanel {

    private static final int MOST_HEIGHT = 400
    private static final int PREVIEW_ROWS = 7
    private static final int LEAST_LETTERS = 44

    final JPanel component = new JPanel(new BorderLayout(0, 8))

    private final Map<String, JComponent> parts = [:]
    private final Map<String, List<String>> options = [:]
    private final JTextArea message = Dialogs.prose('', 3)
    private final JTable preview = new JTable(enabled: false, focusable: false)
    private final int letter = new JLabel('m').preferredSize.width
    private final Closure onChange
    private final Closure onEnter
    private boolean updating

    /** `onChange` gets the key of a field that the user has changed, and `onEnter` runs on Enter in a field. */
    SheetPanel(Map sheet, Closure onChange, Closure onEnter) {
        this.onChange = onChange
        this.onEnter = onEnter
        JScrollPane rows = new JScrollPane(grid(sheet.rows as List))
        Dimension size = rows.viewport.view.preferredSize
        int width = Math.max(size.width as int, LEAST_LETTERS * letter) + 2 * letter
        rows.border = BorderFactory.createEmptyBorder()
        rows.preferredSize = new Dimension(width, Math.min(size.height as int, MOST_HEIGHT) + 4)
        rows.verticalScrollBar.unitIncrement = letter
        JPanel below = new JPanel(new BorderLayout(0, 8))
        if (sheet.table != null) {
            preview.rowHeight = message.getFontMetrics(preview.font).height + 2
            preview.foreground = message.foreground
            preview.getDefaultRenderer(Object).horizontalAlignment = JLabel.CENTER
            JScrollPane table = new JScrollPane(preview)
            table.preferredSize = new Dimension(width, PREVIEW_ROWS * preview.rowHeight)
            below.add(table, BorderLayout.CENTER)
        }
        below.add(message, BorderLayout.SOUTH)
        JTextArea help = Dialogs.prose(unbroken(sheet.help as String), 0)
        // A text that wraps knows its height only once it has a width.
        [help, message]*.setSize(width, 1)
        component.add(help, BorderLayout.NORTH)
        component.add(rows, BorderLayout.CENTER)
        component.add(below, BorderLayout.SOUTH)
        update(sheet, false)
    }

    /** Returns what each field and list holds, by key. */
    Map<String, String> values() {
        parts.findAll { !(it.value instanceof JLabel) }.collectEntries { String key, JComponent part ->
            [key, typedIn(part) ? typedIn(part).text : options[key][part.selectedIndex]]
        }
    }

    /** Puts the focus into the field of this key. */
    void focus(String key) {
        (typedIn(parts[key]) ?: parts[key]).requestFocusInWindow()
    }

    /** Shows a newer sheet. Its fault is a hint while the user types, and stands out once OK was `refused`. */
    void update(Map sheet, boolean refused) {
        updating = true
        try {
            sheet.rows?.flatten()?.findAll { parts[it.key] }?.each { fill(parts[it.key], it as Map) }
        } finally {
            updating = false
        }
        List<List> table = (sheet.table ?: [[]]).collectNested { Dialogs.plain(it as String) }
        preview.model = new DefaultTableModel(table.drop(1)*.toArray() as Object[][], table[0].toArray())
        message.text = unbroken((sheet.fault ?: sheet.remark) as String)
        message.foreground = refused || (sheet.fault && sheet.edits) ? Dialogs.alarm() : new JLabel().foreground
    }

    /** Keeps a number on one line with its percent sign, and with its range. */
    protected static String unbroken(String text) {
        text?.replaceAll(/(?<=\d) (?=%)|(?<=[\d%]) (?=\(\d)/, '\u00a0')
    }

    /** Returns the text field that is, or is inside, this part, or null if it cannot be typed into. */
    protected static JTextField typedIn(JComponent part) {
        Component inner = part instanceof JComboBox && part.editable ? part.editor.editorComponent : part
        inner instanceof JTextField ? inner : null
    }

    /** Lays the rows out in columns. */
    protected JPanel grid(List<List<Map>> rows) {
        JPanel grid = new JPanel(new GridBagLayout())
        rows.eachWithIndex { List<Map> row, int line ->
            List<JComponent> made = row.collect { partFor(it) }
            row.eachWithIndex { Map cell, int at ->
                grid.add(made[at], new GridBagConstraints(
                    gridy: line, gridwidth: cell.span as int, weightx: cell.kind == 'label' && !cell.key ? 0 : 1,
                    fill: GridBagConstraints.HORIZONTAL, insets: new Insets(2, 0, 2, 8)))
                if (cell.leads) {
                    int mark = cell.text.indexOf('&')
                    made[at].text = cell.text.replace('&', '')
                    made[at].displayedMnemonic = cell.text.charAt(mark + 1)
                    made[at].labelFor = typedIn(made[at + 1]) ?: made[at + 1]
                }
            }
        }
        grid
    }

    /** Makes the component for a cell. One with a key gets its text from `update`, and has a fixed width. */
    protected JComponent partFor(Map cell) {
        JComponent part = cell.kind == 'label' ? new JLabel(Dialogs.plain(cell.key ? ' ' : cell.text.take(60))) :
            cell.kind == 'field' ? new JTextField() : new JComboBox<String>()
        if (cell.kind == 'combo') {
            part.editable = true
        }
        if (cell.key) {
            parts[cell.key] = part
            part.preferredSize = new Dimension((cell.width as int) * letter, part.preferredSize.height as int)
            part.minimumSize = part.preferredSize
            listen(part, cell.key as String)
        }
        part
    }

    /** Reports the user's changes. A field that gets the focus scrolls into view, and typing replaces its text. */
    protected void listen(JComponent part, String key) {
        Closure report = { updating ? null : onChange.call(key) }
        JTextField field = typedIn(part)
        if (field != null) {
            field.document.addDocumentListener(report as DocumentListener)
            // In an open list, Enter only picks the entry.
            field.addActionListener { part instanceof JComboBox && part.popupVisible ? null : onEnter.call() }
            Closure arrive = { FocusEvent event ->
                if (event.ID == FocusEvent.FOCUS_GAINED) {
                    field.selectAll()
                    part.scrollRectToVisible(new Rectangle(part.size))
                }
            }
            field.addFocusListener(arrive as FocusListener)
        } else if (part instanceof JComboBox) {
            part.addItemListener { report.call() }
        }
    }

    /** Gives a component the text and the options of its cell. What is the same is left alone, and keeps its caret. */
    protected void fill(JComponent part, Map cell) {
        JTextField field = typedIn(part)
        if (part instanceof JComboBox && options[cell.key] != cell.options) {
            options[cell.key] = cell.options
            part.model = new DefaultComboBoxModel<>(cell.options.collect { Dialogs.plain(it as String) } as String[])
        }
        if (part instanceof JLabel) {
            part.text = Dialogs.plain(cell.text as String)
        } else if (field == null) {
            part.selectedIndex = Math.max(0, cell.options.indexOf(cell.text))
        } else if (field.text.trim() != cell.text) {
            if (part instanceof JComboBox) {
                part.selectedItem = cell.text
            }
            field.text = cell.text
            field.hasFocus() ? field.selectAll() : field.setCaretPosition(0)
        }
    }

}
