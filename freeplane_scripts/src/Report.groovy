import java.awt.BorderLayout
import java.awt.Dimension
import java.awt.FlowLayout
import java.awt.Font
import java.awt.datatransfer.StringSelection
import java.awt.event.ActionListener
import java.awt.event.KeyEvent
import javax.swing.BorderFactory
import javax.swing.JButton
import javax.swing.JComponent
import javax.swing.JDialog
import javax.swing.JPanel
import javax.swing.JScrollPane
import javax.swing.JTabbedPane
import javax.swing.JTextArea
import javax.swing.KeyStroke
import javax.swing.UIManager

/** A window with a conclusion, its assumptions and the whole report. The user can look at the map meanwhile. */
class Report {

    /** Opens the window for the daemon's reply to Plan, Evaluate, Conform or Fit. */
    static void show(String title, Map reply) {
        String assumed = reply.assumptions.collect { '\n\u2022 ' + it }.join('')
        String summary = [reply.conclusion, reply.about, assumed ? 'Assumptions:' + assumed : ''].findAll().join('\n\n')
        List<String> texts = [summary, [reply.about, reply.report].findAll().join('\n\n')]
        Font font = UIManager.getFont('Label.font').deriveFont(Font.PLAIN)
        JTabbedPane tabs = new JTabbedPane()
        tabs.addTab('Conclusion', page(texts[0], font.deriveFont((float) (font.size * 1.15))))
        tabs.addTab('Whole report', page(texts[1], new Font(Font.MONOSPACED, Font.PLAIN, font.size)))
        tabs.setMnemonicAt(1, KeyEvent.VK_W)
        tabs.preferredSize = new Dimension(font.size * 72, font.size * 34)
        open(title, tabs) { texts[tabs.selectedIndex] }
    }

    /** Shows `content` above the buttons Copy and Close. `text` returns what Copy puts on the clipboard. */
    private static void open(String title, JComponent content, Closure text) {
        JDialog dialog = new JDialog(Dialogs.frame(), 'PEON: ' + title, false)
        JPanel buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT))
        JButton copy = new JButton(text: 'Copy', mnemonic: KeyEvent.VK_C)
        copy.addActionListener {
            dialog.toolkit.systemClipboard.setContents(new StringSelection(text.call() as String), null)
        }
        ActionListener closing = { dialog.dispose() } as ActionListener
        JButton close = new JButton('Close')
        close.addActionListener(closing)
        [copy, close].each { buttons.add(it) }
        KeyStroke escape = KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0)
        dialog.defaultCloseOperation = JDialog.DISPOSE_ON_CLOSE
        dialog.rootPane.registerKeyboardAction(closing, escape, JComponent.WHEN_IN_FOCUSED_WINDOW)
        dialog.add(content, BorderLayout.CENTER)
        dialog.add(buttons, BorderLayout.SOUTH)
        dialog.with {
            pack()
            locationRelativeTo = Dialogs.frame()
            visible = true
        }
    }

    /** Returns the text as a page that can be scrolled but not edited. */
    private static JScrollPane page(String text, Font font) {
        JTextArea area = new JTextArea(text: text, font: font, editable: false, lineWrap: true, wrapStyleWord: true)
        area.border = BorderFactory.createEmptyBorder(10, 12, 10, 12)
        area.caretPosition = 0
        new JScrollPane(area)
    }

}
