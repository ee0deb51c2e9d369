import java.awt.BorderLayout
import java.awt.event.ActionListener
import java.awt.event.KeyEvent
import javax.swing.BorderFactory
import javax.swing.JButton
import javax.swing.JComponent
import javax.swing.JDialog
import javax.swing.JPanel
import javax.swing.KeyStroke
import javax.swing.Timer as TypingTimer

/**
 * A dialog that edits the map, such as Set distribution. The daemon lays it out as a sheet, and sends the sheet anew
 * after each change, with a preview, a fault if there is one, and the edits to make. OK closes the dialog only once
 * the daemon has accepted what it holds. See the request `form` in docs/development/protocol.md.
 */
class ModelDialog {

    private static final int PAUSE_MILLIS = 120

    private final Link link
    private final Map question
    private final SheetPanel panel
    private final JDialog dialog
    private final JButton insist = new JButton(text: 'Write anyway', mnemonic: KeyEvent.VK_W, enabled: false)
    private final TypingTimer typing = new TypingTimer(PAUSE_MILLIS, null)
    private final List<String> touched = []
    /** Rises with each change and each request, so that an answer to anything earlier is dropped. */
    private int turn
    private List<Map> accepted

    ModelDialog(Link link, Map question, Map sheet) {
        this.link = link
        this.question = question
        panel = new SheetPanel(sheet, this.&changed, { ask('ok') })
        dialog = new JDialog(Dialogs.frame(), sheet.title as String, true)
        typing.repeats = false
        typing.addActionListener { ask('look') }
    }

    /** Opens the dialog called `form` for the selected nodes. After its edits, which are one undo step, runs `done`. */
    static void open(Peon peon, Session session, String form, Closure done) {
        Map question = [type: 'form', map: session.key, form: form, nodes: peon.controller.selecteds*.id]
        new Request(peon.link, question + [xml: session.text()]).send { Map sheet ->
            // The map may have changed while the daemon answered. From here on, the dialog keeps it still.
            List<Map> edits = session.closed ? null :
                new ModelDialog(peon.link, question + [xml: session.text()], sheet).show(sheet.focus as String)
            if (edits) {
                Edits.apply(session.map, edits)
                done.call()
            }
        }
    }

    /** Shows the dialog with the focus in the field of this key. Returns the edits to make, or null on Cancel. */
    protected List<Map> show(String focus) {
        JButton ok = new JButton('OK')
        JButton cancel = new JButton('Cancel')
        ActionListener closing = { dialog.dispose() } as ActionListener
        ok.addActionListener { ask('ok') }
        insist.addActionListener { ask('insist') }
        insist.toolTipText = 'Write this although it gives an error, to mend that afterwards'
        cancel.addActionListener(closing)
        JPanel buttons = new JPanel()
        [ok, cancel, insist].each { buttons.add(it) }
        JPanel content = new JPanel(new BorderLayout())
        content.border = BorderFactory.createEmptyBorder(10, 12, 6, 12)
        content.add(panel.component, BorderLayout.CENTER)
        content.add(buttons, BorderLayout.SOUTH)
        dialog.contentPane = content
        dialog.rootPane.defaultButton = ok
        KeyStroke escape = KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0)
        dialog.rootPane.registerKeyboardAction(closing, escape, JComponent.WHEN_IN_FOCUSED_WINDOW)
        dialog.defaultCloseOperation = JDialog.DISPOSE_ON_CLOSE
        dialog.pack()
        dialog.locationRelativeTo = Dialogs.frame()
        panel.focus(focus)
        dialog.visible = true
        typing.stop()
        accepted
    }

    /** Notes that the user has changed a field, and asks the daemon once they pause. */
    protected void changed(String key) {
        turn++
        touched.remove(key)
        touched << key
        typing.restart()
    }

    /** Sends what the dialog holds. `purpose` is to `look` at the answer, or to close on `ok`, or to `insist`. */
    protected void ask(String purpose) {
        typing.stop()
        int asked = ++turn
        Request request = new Request(link, question + [values: panel.values(), touched: touched.toList()])
        request.onRefusal = { String message -> answer(asked, purpose, [fault: message]) }
        request.send { Map sheet -> answer(asked, purpose, sheet) }
    }

    /** Closes the dialog if the sheet allows what was asked for, and else shows the sheet. */
    protected void answer(int asked, String purpose, Map sheet) {
        if (asked != turn || !dialog.visible) {
            return
        }
        if (sheet.edits && (purpose == 'insist' || (purpose == 'ok' && !sheet.fault))) {
            accepted = sheet.edits
            dialog.dispose()
            return
        }
        panel.update(sheet, purpose != 'look')
        if (dialog.preferredSize.height > dialog.height) {
            dialog.setSize(dialog.width, dialog.preferredSize.height as int)
        }
        insist.enabled = sheet.fault && sheet.edits
        Dialogs.trace(purpose == 'look' ? 'shows' : 'refuses', sheet.fault ?: sheet.remark)
    }

}
