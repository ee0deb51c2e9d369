import java.awt.Color
import java.awt.Font
import java.awt.GridBagConstraints
import java.awt.GridBagLayout
import java.awt.Insets
import java.awt.KeyboardFocusManager
import javax.swing.JComponent
import javax.swing.JDialog
import javax.swing.JLabel
import javax.swing.JOptionPane
import javax.swing.JPanel
import javax.swing.JTextArea
import javax.swing.JTextField

/** The helpers that all dialogs share. */
class Dialogs {

    private static final boolean LOGGING = System.getProperty('org.peon.trace') == 'true'

    /** Shows a message, and waits for OK. */
    static void tell(String text) {
        JOptionPane.showMessageDialog(window(), paragraphs(text), 'PEON', JOptionPane.INFORMATION_MESSAGE)
    }

    /** Wraps long lines. Swing would render a line of the user's that starts with `<html>`. */
    static String paragraphs(String text) {
        text.replaceAll(/(?=.{101})(.{1,100}) /, '$1\n').replaceAll(/(?m)^</, ' <')
    }

    /** Returns the text in a form that a label or a list shows as it is, and never renders as HTML. */
    static String plain(String text) {
        text.replaceFirst(/^</, ' <')
    }

    /** Returns a text that looks like a label, but wraps. It has room for at least this many lines. */
    static JTextArea prose(String text, int lines) {
        JLabel model = new JLabel()
        new JTextArea(text: text, rows: lines, font: model.font.deriveFont(Font.PLAIN), foreground: model.foreground,
            lineWrap: true, wrapStyleWord: true, editable: false, focusable: false, opaque: false, border: null)
    }

    /** Returns a red for refusals that can be read on the dialogs' background. */
    static Color alarm() {
        new JPanel().background.green < 128 ? new Color(0xff9c94) : new Color(0xb00020)
    }

    /** Logs that a form `shows` or `refuses` something, for the tests, which wait for that. */
    static void trace(String what, Object message) {
        if (LOGGING) {
            Peon.LOG.info("PEON form ${what}: ${message}")
        }
    }

    /** Shows the rows, texts or components, with the focus on `first`. Returns whether the user said OK. */
    static boolean confirmed(String title, List rows, JComponent first) {
        JPanel form = new JPanel(new GridBagLayout())
        GridBagConstraints line = new GridBagConstraints(
            gridx: 0, weightx: 1, fill: GridBagConstraints.HORIZONTAL, insets: new Insets(2, 0, 2, 0))
        rows.each { form.add(it instanceof JComponent ? it : new JLabel(it.toString()), line) }
        JOptionPane pane = new JOptionPane(form, JOptionPane.PLAIN_MESSAGE, JOptionPane.OK_CANCEL_OPTION)
        JDialog dialog = pane.createDialog(window(), title)
        if (first instanceof JTextField) {
            first.addActionListener { pane.value = JOptionPane.OK_OPTION }
            first.selectAll()
        }
        // JOptionPane's listener would move the focus to OK, where the first keys of a quick typist get lost.
        dialog.windowFocusListeners.each { dialog.removeWindowFocusListener(it) }
        first.requestFocusInWindow()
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
