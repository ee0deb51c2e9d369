import java.awt.GridBagConstraints
import java.awt.GridBagLayout
import java.awt.Insets
import java.awt.KeyboardFocusManager
import javax.swing.JComboBox
import javax.swing.JComponent
import javax.swing.JDialog
import javax.swing.JLabel
import javax.swing.JOptionPane
import javax.swing.JPanel
import javax.swing.JTextField

/**
 * The dialogs Set distribution, Set value and Set dependency, and the helpers that all dialogs share. The three write
 * what the user types into the map as text, which the daemon judges later.
 */
class Dialogs {

    /** A text field would turn a line break into a space, and so join two rules. */
    private static final String BREAK = '\u00b6'
    private static final List<String> DISTRIBUTIONS = [
        'uniform', '10%, 30%, 60%', '[1, 3, 4, 2]', 'normal(mean=10, sd=3)', 'lognormal(mu=0, sigma=1)',
        'weibull(shape=2, scale=6)', 'exponential(mean=5)', 'gamma(shape=2, scale=3)', 'beta(a=2, b=5)',
        'uniform(low=0, high=24)', 'triangular(low=0, mode=2, high=10)', 'poisson(mean=3)', 'binomial(n=10, p=0.3)',
    ]
    private static final List<String> VALUES = ['[2, 5] m/s', '[10, inf) mm', '[21, 24] or [0, 6] h', '3..7', '42']
    private static final List<String> RELATIONS = [
        'linear, correlation=0.6', '-linear, correlation=0.6', 'linear, noise=0.5', 'linear',
        '[0, 2, 3, 1], noise=0.5', 'abs(2 - x), noise=0.5', '{warm, hot} => not {snow}',
    ]

    /** Asks how often each class of these nodes occurs. Returns whether the user confirmed, and the map was edited. */
    static boolean distribution(List nodes) {
        attribute(nodes, 'Marginal Distribution', DISTRIBUTIONS,
            'How often each class occurs: one share for each class from the top, or a family over their values.')
    }

    /** Asks what these classes stand for. Returns whether the user confirmed, and the map was edited. */
    static boolean value(List nodes) {
        attribute(nodes, 'Value', VALUES, 'What the class stands for: an interval with its unit, a number or any text.')
    }

    /**
     * Draws, relabels or removes an arrow from the first node to the second, or to one chosen in the dialog. Returns
     * whether the user confirmed.
     */
    static boolean dependency(List nodes) {
        Object source = nodes[0]
        List targets = source.map.root.findAll().findAll { it.id != source.id && !it.root && !it.leaf }
        if (!targets) {
            tell('A dependency joins two nodes that have classes. Draw the second one first.')
            return false
        }
        JComboBox<String> target = new JComboBox<>(targets.collect { path(it) } as String[])
        String preferred = nodes.size() > 1 ? nodes[1].id : targets.find { arrowBetween(source, it) }?.id
        target.selectedIndex = Math.max(0, targets*.id.indexOf(preferred))
        Closure arrow = { arrowBetween(source, targets[target.selectedIndex]) }
        JComboBox<String> relation = choice(RELATIONS, label(arrow()) ?: RELATIONS[0])
        target.addActionListener { relation.selectedItem = label(arrow()) ?: typed(relation) }
        String help = "How, and how strongly. Empty removes the arrow; ${BREAK} breaks the line."
        List rows = ["${path(source)} influences:", target, help, relation]
        if (!confirmed('Set dependency', rows, relation)) {
            return false
        }
        setArrow(source, targets[target.selectedIndex], arrow(), typed(relation))
        true
    }

    /** Shows a message, and waits for OK. */
    static void tell(String text) {
        JOptionPane.showMessageDialog(window(), paragraphs(text), 'PEON', JOptionPane.INFORMATION_MESSAGE)
    }

    /** Wraps long lines. Swing would render a line of the user's that starts with `<html>`. */
    static String paragraphs(String text) {
        text.replaceAll(/(?=.{101})(.{1,100}) /, '$1\n').replaceAll(/(?m)^</, ' <')
    }

    /** Returns the node's name with those of its ancestors, such as `weather/wind`, safe to show in Swing. */
    protected static String path(Object node) {
        node.pathToRoot.drop(1)*.plainText.join('/').replaceFirst(/^</, ' <')
    }

    /** Returns all labels of an arrow as one line, which is empty if there is no arrow. */
    protected static String label(Object arrow) {
        [arrow?.sourceLabel, arrow?.middleLabel, arrow?.targetLabel].findAll().join(' ').replaceAll(/\r?\n/, BREAK)
    }

    /** Returns the arrow whose head points from `source` to `target`, whichever way it was drawn, or null. */
    protected static Object arrowBetween(Object source, Object target) {
        Closure reversed = { it.hasStartArrow() && !it.hasEndArrow() }
        source.connectorsOut.find { it.target?.id == target.id && !reversed(it) } ?:
            target.connectorsOut.find { it.target?.id == source.id && reversed(it) }
    }

    /** Returns an attribute's value as text with all its digits. Freeplane's own text of a number is rounded. */
    protected static String exact(Object value) {
        value instanceof Number ? BigDecimal.valueOf(value.doubleValue()).stripTrailingZeros().toPlainString() : value
    }

    /** Returns the text in an editable list box. */
    protected static String typed(JComboBox box) {
        box.editor.item.toString().trim()
    }

    /** Returns the position of the node's attribute of this name, or -1. Case, spaces and underscores don't count. */
    protected static int row(Object node, String name) {
        node.attributes.names.findIndexOf { it.replaceAll(/[\s_]/, '').equalsIgnoreCase(name.replace(' ', '')) }
    }

    /** Asks for one text, and sets it as the attribute `name` of all nodes. Returns whether the user confirmed. */
    private static boolean attribute(List nodes, String name, List<String> examples, String help) {
        int first = row(nodes[0], name)
        JComboBox<String> box = choice(examples, first < 0 ? '' : exact(nodes[0].attributes.get(first)))
        String where = nodes.size() > 1 ? "${nodes.size()} nodes" : nodes[0].plainText
        if (!confirmed("${name} of ${where}", [help, box, 'The list has examples. Empty removes it.'], box)) {
            return false
        }
        String text = typed(box)
        for (Object node : nodes) {
            int position = row(node, name)
            if (position >= 0 && text) {
                node.attributes.set(position, Annotations.asText(text))
            } else if (position >= 0) {
                node.attributes.remove(position)
            } else if (text) {
                node.attributes.add(name, Annotations.asText(text))
            }
            if (text) {
                Internals.setColumns(node, [10 + 5 * name.size(), Math.min(240, 10 + 5 * text.size())], true)
            }
        }
        true
    }

    /** Labels the `existing` arrow, or else a new one, with the text. An empty text removes the arrow. */
    private static void setArrow(Object source, Object target, Object existing, String text) {
        if (text) {
            Object arrow = existing ?: source.addConnectorTo(target)
            if (existing == null) {
                arrow.startArrow = false
                arrow.endArrow = true
            }
            arrow.sourceLabel = ''
            arrow.targetLabel = ''
            arrow.middleLabel = Annotations.inert(text.replace(BREAK, '\n'))
        } else if (existing != null) {
            existing.source.removeConnector(existing)
        }
    }

    /** Returns a list box that offers the examples, holds `text`, and can be typed into. */
    private static JComboBox<String> choice(List<String> examples, String text) {
        JComboBox<String> box = new JComboBox<>(examples as String[])
        box.editable = true
        box.selectedItem = text
        box
    }

    /** Shows the rows, texts or components, with the focus on `first`. Returns whether the user said OK. */
    static boolean confirmed(String title, List rows, JComponent first) {
        JPanel form = new JPanel(new GridBagLayout())
        GridBagConstraints line = new GridBagConstraints(
            gridx: 0, weightx: 1, fill: GridBagConstraints.HORIZONTAL, insets: new Insets(2, 0, 2, 0))
        rows.each { form.add(it instanceof JComponent ? it : new JLabel(it.toString()), line) }
        JOptionPane pane = new JOptionPane(form, JOptionPane.PLAIN_MESSAGE, JOptionPane.OK_CANCEL_OPTION)
        JDialog dialog = pane.createDialog(window(), title)
        JComponent field = first instanceof JComboBox && first.editable ? first.editor.editorComponent : first
        if (field instanceof JTextField) {
            field.addActionListener { pane.value = JOptionPane.OK_OPTION }
            field.selectAll()
        }
        // JOptionPane's listener would move the focus to OK, where the first keys of a quick typist get lost.
        dialog.windowFocusListeners.each { dialog.removeWindowFocusListener(it) }
        field.requestFocusInWindow()
        dialog.visible = true
        dialog.dispose()
        pane.value == JOptionPane.OK_OPTION
    }

    /** Returns the window that a new dialog should belong to. */
    static java.awt.Window window() {
        // Just after a dialog has closed, it still counts as active, or no window does.
        java.awt.Window active = KeyboardFocusManager.currentKeyboardFocusManager.activeWindow
        // A report is no owner for a dialog, which would close with it.
        active?.showing && !(active instanceof JDialog && !active.modal) ? active : frame()
    }

    /** Returns Freeplane's main window. */
    static java.awt.Frame frame() {
        java.awt.Frame.frames.find { it.showing }
    }

}
