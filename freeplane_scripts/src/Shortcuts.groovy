import java.awt.event.KeyEvent
import javax.swing.JPanel
import javax.swing.KeyStroke

/**
 * Gives the common menu entries their shortcuts. They are defaults of the running Freeplane, and are stored nowhere, so
 * they go with the add-on. They avoid Ctrl+Alt, which is AltGr on Windows, and Freeplane's own Alt+Shift letters.
 */
class Shortcuts {

    static final Map<String, String> KEYS = [
        setDistribution: 'alt shift D', setCount: 'alt shift N', setDependency: 'alt shift W',
        addRequirement: 'alt shift Q', tidy: 'alt shift T', overview: 'alt shift O', compile: 'alt shift M',
        nextProblem: 'alt shift X', assume: 'alt shift U', forgetAssumptions: 'alt shift G',
    ]

    /** Sets each shortcut, unless its keys are taken, or the user has given the entry another one or none. */
    static void install() {
        Internals.attempt('set the shortcuts', Internals.SKIP) {
            Object manager = Internals.type('core.resources.ResourceController').resourceController.acceleratorManager
            KEYS.each { String entry, String keys ->
                KeyStroke stroke = KeyStroke.getKeyStroke(keys)
                KeyEvent press = new KeyEvent(
                    new JPanel(), KeyEvent.KEY_PRESSED, 0, stroke.modifiers, stroke.keyCode, KeyEvent.CHAR_UNDEFINED)
                Object action = Internals.modeController().getAction("addons.peon.${entry}_on_single_node".toString())
                if (!manager.canProcessKeyEvent(press)) {
                    manager.setDefaultAccelerator(action, keys)
                }
                if (manager.getAccelerator(action) == stroke) {
                    Dialogs.trace('has the shortcut', entry)
                }
            }
        }
    }

}
