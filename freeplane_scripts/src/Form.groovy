import javax.swing.JTextField

/** A dialog that asks for a few numbers. It stays until they can be read, or the user cancels. */
class Form {

    private final String title
    private final List rows = []
    private final List<Map> fields = []

    Form(String title) {
        this.title = title
    }

    /** A whole number, or null if the text is none. `1,000` and `1.000` are a thousand; `1,5` is nothing. */
    static Long wholeNumber(String text) {
        String digits = text ==~ /[1-9]\d{0,2}([,. ']\d{3})+/ ? text.replaceAll(/\D/, '') : text
        digits ==~ /\d{1,18}/ ? Long.valueOf(digits) : null
    }

    Form say(String text) {
        rows << text
        this
    }

    Form whole(String key, String label, Object initial, long least) {
        field(key, label, initial, "a whole number from ${least} up") { String text ->
            Long number = wholeNumber(text)
            number != null && number >= least ? number : null
        }
    }

    /** Left empty, it gives null. */
    Form optionalWhole(String key, String label, Object initial) {
        whole(key, label, initial, 0)
        fields.last().optional = true
        this
    }

    /** `read` gives the value of a text, or null if that is not what is `wanted`. */
    Form field(String key, String label, Object initial, String wanted, Closure read) {
        JTextField box = new JTextField(initial == null ? '' : initial.toString())
        rows << label << box
        fields << [key: key, box: box, wanted: wanted, read: read]
        this
    }

    /** The values by key, or null if the user cancels. */
    Map ask() {
        Map wrong = null
        while (Dialogs.confirmed(title, rows + complaint(wrong), (wrong ?: fields[0]).box as JTextField)) {
            Map values = fields.collectEntries { [it.key, it.read.call(it.box.text.trim())] }
            wrong = fields.find { values[it.key] == null && (it.box.text.trim() || !it.optional) }
            if (wrong == null) {
                return values
            }
        }
    }

    private static List complaint(Map field) {
        field == null ? [] : ["I can't use \"${field.box.text.take(40)}\". Give ${field.wanted}."]
    }

}
