import groovy.transform.CompileStatic
import java.awt.Component
import java.awt.Container
import java.awt.Frame
import java.awt.KeyboardFocusManager
import java.awt.Toolkit
import java.beans.PropertyChangeListener
import java.lang.reflect.Method
import javax.swing.JEditorPane

/**
 * Keeps the pictures in Freeplane's note panel visible. The panel reloads its text when we write, save or undo. Swing
 * then opens its images with the add-on's permissions, which do not cover `data:` addresses. It asks a document's image
 * cache first, so we decode them there.
 */
@CompileStatic
class NotePanel {

    private static final String CACHE = 'imageCache'
    /** Groovy 4 links a cast anew for each class that it meets, which would make a search of the window slow. */
    private static final Method COMPONENTS = Container.getMethod('getComponents')

    private static boolean panelFound

    /**
     * Gives the panel our image cache. Call it before anything that may reload the panel, since Freeplane makes the
     * panel only when it is first opened.
     */
    static void supplyImages() {
        if (!panelFound) {
            for (Frame frame : Frame.frames) {
                visit(frame)
            }
        }
    }

    /** Returns whether the keyboard's focus is in a rich-text editor, such as the note panel. */
    static boolean isInUse() {
        KeyboardFocusManager.currentKeyboardFocusManager.permanentFocusOwner instanceof JEditorPane
    }

    /** Gives the pane's document our image cache, unless it has one. */
    protected static void addCache(JEditorPane pane) {
        if (pane.document.getProperty(CACHE) == null) {
            pane.document.putProperty(CACHE, new DecodedImages())
        }
    }

    /** Searches this part of a window for the note panel, and gives the cache to each document that it shows. */
    private static void visit(Component part) {
        String kind = part.getClass().name
        if (kind.endsWith('.SHTMLEditorPane')) {
            JEditorPane pane = (JEditorPane) part
            addCache(pane)
            pane.addPropertyChangeListener('document', { addCache(pane) } as PropertyChangeListener)
            panelFound = true
        } else if (part instanceof Container && !kind.endsWith('.MapView')) {
            for (Component child : (Component[]) COMPONENTS.invoke(part)) {
                visit(child)
            }
        }
    }

}

/**
 * An image cache that stores nothing, and makes each image from its address when asked. Swing wants a Dictionary for
 * this, and shows null as a broken image.
 */
@CompileStatic
class DecodedImages extends Hashtable<Object, Object> {

    private static final long serialVersionUID = 1
    private static final String ENCODED = ';base64,'

    @Override
    @SuppressWarnings('ReturnNullFromCatchBlock')
    Object get(Object address) {
        String text = String.valueOf(address)
        int start = text.startsWith('data:') ? text.indexOf(ENCODED) : -1
        try {
            return start < 0 ? Toolkit.defaultToolkit.createImage((URL) address) :
                Toolkit.defaultToolkit.createImage(Base64.mimeDecoder.decode(text.substring(start + ENCODED.length())))
        } catch (IllegalArgumentException | SecurityException ignored) {
            return null
        }
    }

}
