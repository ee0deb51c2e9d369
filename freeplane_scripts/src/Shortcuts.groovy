import java.awt.KeyboardFocusManager
import java.awt.event.KeyEvent
import java.beans.PropertyChangeListener
import javax.swing.JPanel
import javax.swing.KeyStroke
import javax.swing.SwingUtilities
import javax.swing.table.TableColumn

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
        Closure onFocus = { event -> restoreColumns(event.newValue) }
        KeyboardFocusManager.currentKeyboardFocusManager
            .addPropertyChangeListener('permanentFocusOwner', onFocus as PropertyChangeListener)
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

    /**
     * Mends Freeplane's own Alt+F9. It shows the attributes that Tidy hides in two columns of Swing's default width,
     * which cuts them short, so the table gets the widths that the map has for it.
     */
    protected static void restoreColumns(Object focused) {
        if (focused?.getClass()?.simpleName != 'AttributeTable') {
            return
        }
        Internals.attempt('restore the widths of the attributes', Internals.SKIP) {
            List<TableColumn> columns = focused.columnModel.columns.toList()
            Object view = SwingUtilities.getAncestorOfClass(Internals.type('view.swing.map.NodeView'), focused)
            if (view != null && columns.every { it.preferredWidth == new TableColumn().preferredWidth }) {
                Object node = view.hasProperty('node') ? view.node : view.model
                Object layout = Internals.type('features.attribute.NodeAttributeTableModel').getModel(node).layout
                columns.eachWithIndex { TableColumn column, int index ->
                    column.preferredWidth = layout.getColumnWidth(index).toBaseUnits() * view.map.zoom as int
                }
                view.update()
            }
            Dialogs.trace('has the columns', columns*.preferredWidth.join(' '))
        }
    }

}
