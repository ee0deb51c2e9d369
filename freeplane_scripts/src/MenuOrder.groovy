import java.awt.Component
import javax.swing.JMenu
import javax.swing.JMenuItem
import javax.swing.JPopupMenu
import javax.swing.event.PopupMenuEvent
import javax.swing.event.PopupMenuListener

/**
 * Puts the PEON menu in the order of the work. Freeplane sorts an add-on's entries by their keys, which cannot change,
 * since the user's shortcuts are stored under them. It fills a menu when that opens, so we sort it then.
 */
class MenuOrder implements PopupMenuListener {

    private static final String SEPARATOR = '-'

    private final List<String> titles

    MenuOrder(List<String> titles) {
        this.titles = titles
    }

    /** Gives the PEON menu its shortcuts, and has it sorted as it opens. In `titles`, a dash parts two groups. */
    static void install(List<String> titles) {
        Shortcuts.install()
        JPopupMenu popup = Internals.menus().find { it?.text == 'PEON' }.popupMenu
        // Swing calls the listener that was added first last, and Freeplane's must have filled the menu before ours.
        List<PopupMenuListener> others = popup.popupMenuListeners.toList()
        others.each { popup.removePopupMenuListener(it) }
        ([new MenuOrder(titles)] + others).each { popup.addPopupMenuListener(it) }
    }

    @Override
    void popupMenuWillBecomeVisible(PopupMenuEvent event) {
        Internals.attempt('sort the menu', Internals.SKIP) { arrange(event.source as JPopupMenu) }
    }

    @Override
    void popupMenuWillBecomeInvisible(PopupMenuEvent event) {
    }

    @Override
    void popupMenuCanceled(PopupMenuEvent event) {
    }

    /** Puts the menu's entries in the order of `titles`. An entry that is not among them comes last. */
    void arrange(JPopupMenu popup) {
        List<JMenuItem> items = entries(popup.components)
        popup.removeAll()
        for (String title : titles) {
            if (title == SEPARATOR) {
                popup.addSeparator()
            }
            items.findAll { it.text == title }.each { popup.add(it) }
        }
        items.findAll { !titles.contains(it.text) }.each { popup.add(it) }
    }

    /** Returns all entries of a menu, also those at the end of a long one, which Freeplane moves into a submenu. */
    protected static List<JMenuItem> entries(Component[] parts) {
        List<Component> items = parts.findAll { it instanceof JMenuItem }
        items.collectMany { it instanceof JMenu ? entries(it.menuComponents) : [it] }
    }

}
