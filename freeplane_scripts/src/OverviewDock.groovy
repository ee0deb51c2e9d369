import java.awt.BorderLayout
import java.awt.Component
import java.awt.Container
import java.awt.Cursor
import java.awt.Dimension
import java.awt.event.ComponentListener
import java.awt.event.MouseEvent
import java.awt.event.MouseMotionListener
import javax.swing.JDialog
import javax.swing.JLayeredPane
import javax.swing.JPanel
import javax.swing.SwingUtilities

/** The place of the Overview, at the right edge of Freeplane's window. It holds the panel of the map in front. */
class OverviewDock {

    private static final int GRIP = 5
    private static final double NARROWEST = 0.25
    private static final double WIDEST = 0.9

    /** The part of the window's width that the panel takes, unless it is `wide` and takes all. */
    private static double share = 0.56
    private static boolean wide
    private static JPanel holder
    private static OverviewPanel shown
    /** Stands in for the place in a Freeplane whose window is built in another way. */
    private static JDialog window

    static boolean isWide() {
        wide
    }

    /** Puts this panel in the place of any other. */
    static void show(OverviewPanel panel) {
        if (panel.is(shown)) {
            return
        }
        remove(shown)
        if (holder == null) {
            holder = new JPanel(new BorderLayout())
            Internals.attempt('put the Overview beside the map', { openWindow() }) { dock() }
        }
        shown = panel
        resize()
    }

    /** Takes the panel away, if it is the one that is shown. */
    static void remove(OverviewPanel panel) {
        if (shown != null && panel == shown) {
            Container parent = panel.parent
            parent.remove(panel)
            parent.repaint()
            shown = null
            wide = false
            resize()
        }
    }

    /** Gives the panel the whole window, or makes room for the map again. */
    static void widen(boolean whole) {
        if (wide != whole) {
            wide = whole
            resize()
        }
    }

    /** Joins the holder to what Freeplane has at the right edge of its window. */
    protected static void dock() {
        Container content = Dialogs.frame().contentPane
        Component east = (content.layout as BorderLayout).getLayoutComponent(BorderLayout.EAST)
        JPanel both = new JPanel(new BorderLayout())
        if (east != null) {
            both.add(east, BorderLayout.CENTER)
        }
        both.add(holder, BorderLayout.EAST)
        content.add(both, BorderLayout.EAST)
        content.addComponentListener({ resize() } as ComponentListener)
        JPanel grip = new JPanel(preferredSize: new Dimension(GRIP, 0), cursor: new Cursor(Cursor.W_RESIZE_CURSOR))
        grip.addMouseMotionListener({ MouseEvent event -> drag(event, content) } as MouseMotionListener)
        holder.add(grip, BorderLayout.WEST)
    }

    protected static void drag(MouseEvent event, Container content) {
        if (event.ID == MouseEvent.MOUSE_DRAGGED) {
            double left = SwingUtilities.convertPoint(event.component, event.point, content).x / content.width
            share = Math.max(NARROWEST, Math.min(WIDEST, 1 - left))
            wide = false
            resize()
        }
    }

    protected static void openWindow() {
        window = new JDialog(Dialogs.frame(), 'PEON: Overview', false)
        window.defaultCloseOperation = JDialog.DO_NOTHING_ON_CLOSE
        window.add(holder)
    }

    protected static void resize() {
        Container content = Dialogs.frame().contentPane
        int width = (wide && window != null ? 1 : share) * content.width as int
        holder.visible = shown != null
        holder.preferredSize = new Dimension(width, 0)
        window?.setSize(width, content.height)
        window?.setVisible(shown != null)
        holder.revalidate()
        content.validate()
        if (shown != null) {
            place(Dialogs.frame().layeredPane)
        }
    }

    /** A wide panel lies over the map, since a map that is squeezed to nothing loses its place. */
    private static void place(JLayeredPane layers) {
        Container parent = wide && window == null ? layers : holder
        if (!parent.is(shown.parent)) {
            // Without a layer of its own, the panel is painted over whenever the map repaints itself.
            JLayeredPane.putLayer(shown, JLayeredPane.PALETTE_LAYER)
            parent.add(shown)
            layers.repaint()
        }
        if (parent.is(layers)) {
            shown.setBounds(0, SwingUtilities.convertPoint(holder, 0, 0, layers).y as int, layers.width, holder.height)
        }
        shown.showWidth(wide)
        parent.validate()
        shown.validate()
    }

}
