import javax.swing.JCheckBox
import javax.swing.JComboBox
import javax.swing.JComponent
import javax.swing.JTextArea
import javax.swing.JTextField

/**
 * A dialog that asks for a few numbers and choices. Each call adds a row, whose value is returned under its `key`, and
 * `ask` shows them. The dialog stays until the values can be read, or the user cancels. It keeps them, so
 * that it can be shown again if the daemon refuses them.
 */
class Form {

    private final String title
    private final List rows = []
    private final List<Map> fields = []
    private final Map<String, Closure> demands = [:]

    Form(String title) {
        this.title = title
    }

    /** Reads a whole number, or returns null. `1,000` and `1.000` are a thousand; `1,5` is no whole number. */
    static Long wholeNumber(String text) {
        String digits = text ==~ /[1-9]\d{0,2}([,. ']\d{3})+/ ? text.replaceAll(/\D/, '') : text
        digits ==~ /\d{1,18}/ ? Long.valueOf(digits) : null
    }

    /** Reads a share from 0 to below 1, written as `0.1 %`, `0,001`, `1e-3` or `1 in 1000`, or returns null. */
    static Double fraction(String text) {
        List<String> odds = text.split(/\s*(?:\/|in)\s*/, -1).toList()
        String number = text.replaceFirst(/\s*%$/, '').replace(',', '.')
        Double value = null
        if (odds.size() == 2 && wholeNumber(odds[0]) != null && wholeNumber(odds[1])) {
            value = wholeNumber(odds[0]).doubleValue() / wholeNumber(odds[1])
        } else if (number ==~ /(?i)(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?/) {
            value = new BigDecimal(number).movePointLeft(text.endsWith('%') ? 2 : 0).doubleValue()
        }
        value != null && value < 1 ? value : null
    }

    /** Adds a line of explanation. */
    Form say(String text) {
        rows << text
        this
    }

    /** Adds a field for a whole number that is at least `least`. */
    Form whole(String key, String label, Object initial, long least) {
        field(key, label, initial, "a whole number from ${least} up") { String text ->
            Long number = wholeNumber(text)
            number != null && number >= least ? number : null
        }
    }

    /** Adds a field for a share below 100 %. */
    Form share(String key, String label, String initial) {
        field(key, label, initial, 'a share below 100 %, such as 5 %, 0.05 or 1 in 20') { fraction(it) }
    }

    /** Lets the field that was added last be left empty, which gives null. */
    Form optional() {
        fields.last().optional = true
        this
    }

    /** Adds a list to choose from. `options` maps each text that is shown to its value, and `initial` is a value. */
    Form choice(String key, String label, Map<String, String> options, String initial) {
        List<String> values = options.values().toList()
        List<String> texts = options.keySet().collect { Dialogs.plain(it.take(90)) }
        JComboBox<String> box = new JComboBox<>(texts as String[])
        box.selectedIndex = Math.max(0, values.indexOf(initial))
        rows << label << box
        fields << [key: key, label: label, box: box, value: { values[box.selectedIndex] }]
        this
    }

    /** Adds a check box. */
    Form tick(String key, String label, boolean initial) {
        JCheckBox box = new JCheckBox(label, initial)
        rows << box
        fields << [key: key, label: label, box: box, value: { box.selected }]
        this
    }

    /** Keeps the dialog open, with the complaint, until `test` accepts the values by key. */
    Form demand(String complaint, Closure test) {
        demands[complaint] = test
        this
    }

    /** Adds a text field. `read` returns the value of a text, or null; the user is then told what is `wanted`. */
    Form field(String key, String label, Object initial, String wanted, Closure read) {
        JTextField box = new JTextField(initial == null ? '' : initial.toString())
        rows << label << box
        fields << [key: key, label: label, box: box, wanted: wanted, value: { read.call(box.text.trim()) }]
        this
    }

    /** Shows the dialog, and calls `use` with the values and a closure that shows it again with a refusal. */
    void submit(String refusal = null, Closure use) {
        Map values = ask(refusal)
        if (values != null) {
            use.call(values) { String message -> submit(message, use) }
        }
    }

    /** Shows the dialog, with the daemon's last refusal if any. Returns the values by key, or null on Cancel. */
    Map ask(String refusal = null) {
        Map wrong = null
        String complaint = refusal == null ? null : inOwnWords(refusal)
        while (Dialogs.confirmed(title, rows + shown(complaint), (wrong ?: fields[0]).box as JComponent)) {
            Map values = fields.collectEntries { [it.key, it.value.call()] }
            wrong = fields.find { it.wanted && values[it.key] == null && (it.box.text.trim() || !it.optional) }
            complaint = wrong ? "I can't use \"${wrong.box.text.take(40)}\". Give ${wrong.wanted}." :
                demands.find { !it.value.call(values) }?.key
            if (complaint == null) {
                return values
            }
        }
    }

    /** Puts the first words of a field's label in the place of the command's flag for it, such as `--confidence`. */
    protected String inOwnWords(String refusal) {
        refusal.replaceAll(/(?<![^\s(])--([a-z][a-z-]*)/) { String flag, String name ->
            String label = fields.find { it.key == name.replace('-', '_') }?.label
            label ? '\u201c' + label.find(/[^:,.?]+/) + '\u201d' : flag
        }
    }

    /** Returns the row that shows a complaint, in a list that is empty if there is none. */
    protected static List<JComponent> shown(String complaint) {
        if (complaint == null) {
            return []
        }
        Dialogs.trace('refuses', complaint)
        JTextArea text = Dialogs.prose(Dialogs.paragraphs(complaint), 0)
        text.lineWrap = false
        text.foreground = Dialogs.alarm()
        [text]
    }

}
