import java.awt.Color
import java.util.concurrent.ConcurrentHashMap
import java.util.logging.Level
import javax.swing.Action
import javax.swing.JFileChooser
import javax.swing.JMenu
import javax.swing.event.ChangeListener

/**
 * Every call that leaves Freeplane's scripting API, each with a fallback for a version in which it has changed.
 * Classes are looked up by name, so that a missing one cannot stop the add-on from compiling.
 */
class Internals {

    /** A fallback that does nothing. */
    static final Closure SKIP = { null }

    private static final int FRAME = 8
    private static final String OUTLINE = 'outlineVisible'
    private static final String TEMPLATE = 'associatedTemplateLocation'
    private static final Set<String> REPORTED = [] as Set
    private static final Map<String, Class> TYPES = new ConcurrentHashMap<>()

    /** Returns the object that identifies an open map. The API makes a new proxy for it on every call. */
    static Object identity(Object map) {
        map.delegate
    }

    /** Returns the text that saving the map would write. */
    static String xml(Object map) {
        attempt('write the map as XML', { savedText(map) }) {
            Class mode = type('features.map.MapWriter$Mode')
            Object writer = modeController().mapController.mapWriter
            // The fourth parameter is a boolean in older versions, and an enum in newer ones.
            Class nodes = writer.class.methods.find { it.name == 'writeMapAsXml' }.parameterTypes[3]
            StringWriter text = new StringWriter()
            writer.writeMapAsXml(map.delegate, text, mode.FILE, nodes.primitive ? true : nodes.ALL_NODES, false)
            text.toString()
        }
    }

    /** Returns a count that rises with everything that makes the map unsaved, also with typing in the note editor. */
    static int changes(Object map) {
        attempt('count changes', { map.saved ? 0 : 1 }) { map.delegate.numberOfChangesSinceLastSave }
    }

    /** Marks the map as saved or not. The API would also rebuild the title and a menu, which is slow. */
    static void setSaved(Object map, boolean saved) {
        attempt('mark the map as saved in silence', { map.saved = saved }) { map.delegate.saved = saved }
    }

    /**
     * Has Groovy study Freeplane's large classes now, on any thread, so that the first write need not wait for that.
     */
    static void warmUp() {
        attempt('prepare for the first write', SKIP) {
            [
                'features.note.mindmapmode.MNoteController', 'features.attribute.mindmapmode.MAttributeController',
                'features.attribute.NodeAttributeTableModel', 'features.attribute.AttributeTableLayoutModel',
                'features.map.NodeModel', 'features.url.mindmapmode.MFileManager', 'features.map.MapWriter',
                'features.mode.mindmapmode.MModeController', 'features.map.mindmapmode.MMapController',
                'features.map.mindmapmode.MMapModel', 'features.nodestyle.mindmapmode.MNodeStyleController',
                'features.styles.MapStyle', 'features.styles.MapStyleModel', 'view.swing.map.MapViewController',
                'view.swing.map.MapView', 'view.swing.map.NodeView',
            ].each { org.codehaus.groovy.runtime.InvokerHelper.getMetaClass(type(it)) }
        }
    }

    /** Returns whether Freeplane has opened the map read-only. */
    static boolean readOnly(Object map) {
        attempt('see whether the map is read-only', { false }) { map.delegate.readOnly }
    }

    /** Saves the map, and returns whether that worked. The API would also bring the map to the front. */
    static boolean save(Object map) {
        attempt('save in the background', { map.save(false) }) {
            type('features.url.mindmapmode.MFileManager').getController(modeController()).save(map.delegate)
        }
    }

    /** Puts a History in front of the map's undo handler. Without that, our writes are ordinary undo steps. */
    static History history(Object map) {
        History history = new History()
        attempt('keep results out of the undo history', SKIP) {
            Class handler = type('core.undo.IUndoHandler')
            Object original = map.delegate.getExtension(handler)
            Object front = history.wrap(original, handler, type('core.undo.IActor'))
            keepUndoEnabled(map, original, history)
            map.delegate.putExtension(handler, front)
        }
        history
    }

    /** Has Ctrl+Z call `cancel`, even where there is nothing to undo. Null ends that. */
    static void awaitEdit(Object map, History history, Closure cancel) {
        history?.awaited = cancel
        attempt('let Undo cancel an entry', SKIP) {
            if (history != null && map.delegate.is(modeController().controller.map)) {
                Object handler = map.delegate.getExtension(type('core.undo.IUndoHandler'))
                modeController().getAction('UndoAction').enabled = cancel != null || handler.canUndo()
            }
        }
    }

    /** Hides the outline, which takes half the window from Freeplane 1.12.14 on, unless the user has chosen it. */
    static void hideOutline() {
        attempt('hide the outline', SKIP) {
            Object settings = type('core.resources.ResourceController').resourceController
            if (settings.getProperty(OUTLINE, 'false') == 'true' && !settings.isPropertySetByUser(OUTLINE)) {
                modeController().controller.viewController.outlineVisible = false
            }
        }
    }

    /** Makes a map forget the file that it was made from. Through the API, that would be an undo step. */
    static void forgetTemplate(Object map) {
        attempt('forget the template', { map.storage[TEMPLATE] = null }) {
            type('features.styles.MapStyleModel').getExtension(map.delegate).properties.remove(TEMPLATE)
        }
    }

    /** Returns the map's background colour, or else the one of the preferences. */
    static Color background(Object map) {
        attempt('read the colour of the map', { Color.WHITE }) {
            modeController().getExtension(type('features.styles.MapStyle')).getBackground(map.delegate)
        }
    }

    /**
     * Returns a file chooser that starts in `folder`. The look FlatLaf builds one with permissions that a script lacks,
     * so newer versions of Freeplane are asked to make it.
     */
    static JFileChooser fileChooser(File folder) {
        attempt('get a file chooser from Freeplane', { new JFileChooser(folder) }) {
            Class tools = type('core.ui.components.UITools')
            boolean offered = tools.methods.any { it.name == 'newFileChooser' }
            JFileChooser chooser = offered ? tools.newFileChooser() : new JFileChooser()
            if (folder != null) {
                chooser.currentDirectory = folder
            }
            chooser
        }
    }

    /** Returns the menus of Freeplane's menu bar. */
    static List<JMenu> menus() {
        modeController().userInputListenerFactory.menuBar.components.findAll { it instanceof JMenu }
    }

    /** Sets the node's note exactly as given. The API of newer versions would turn plain text into HTML. */
    static void setNote(Object node, String text) {
        attempt('set a note as it is', { node.noteText = text }) {
            type('features.note.NoteController').controller.setNoteText(node.delegate, text)
        }
    }

    /** Sets the widths of the two attribute columns, in points. With `onlyWiden`, a wider column stays. */
    static void setColumns(Object node, List<Number> widths, boolean onlyWiden) {
        attempt('set column widths', { node.attributes.optimizeWidths() }) {
            Object table = type('features.attribute.NodeAttributeTableModel').getModel(node.delegate)
            widths.eachWithIndex { Number wanted, int column ->
                // A table that is wider than its node gets a scroll bar.
                Number pixels = node.style.maxNodeWidth - table.layout.getColumnWidth(0).toBaseUnits()
                Number points = onlyWiden && column == 1 ? [wanted, pixels / pixelsPerPoint() - FRAME].min() : wanted
                Object old = table.layout.getColumnWidth(column)
                Object width = old.class.newInstance(points as double, old.unit.declaringClass.pt)
                if (!onlyWiden || width.toBaseUnits() > old.toBaseUnits()) {
                    type('features.attribute.AttributeController').controller
                        .performSetColumnWidth(node.delegate, table, column, width)
                }
            }
        }
    }

    /** Gives the node the outline that Freeplane knows by this name. */
    static void setShape(Object node, String shape) {
        attempt('set a shape', SKIP) {
            type('features.nodestyle.NodeStyleController').controller.setShape(node.delegate, shape)
        }
    }

    /**
     * Moves the node to the left or the right of the root. In older versions the API does so without redrawing the
     * node, and without an undo step.
     */
    static void setLeft(Object node, boolean left) {
        if (node.left == left) {
            return
        }
        if (node.metaClass.respondsTo(node, 'setSideAtRoot')) {
            node.left = left
            return
        }
        attempt('move a node to the other side', { node.left = left }) {
            Object parent = node.delegate.parentNode
            int position = parent.getIndex(node.delegate)
            modeController().mapController.moveNodes([node.delegate], parent, position, left, true)
        }
    }

    /** Returns the scale of the screen. */
    static double pixelsPerPoint() {
        attempt('read the scale of the screen', { 4 / 3 }) { type('core.ui.components.UITools').FONT_SCALE_FACTOR }
    }

    /** Writes to Freeplane's log, once for each kind of failure. */
    static void report(String what, Throwable cause) {
        if (REPORTED.add(what)) {
            Peon.LOG.log(Level.WARNING, "PEON could not ${what}", cause)
        }
    }

    /**
     * Keeps the menu's Undo and Redo up to date. They ignore the events of any handler but the one in front, and would
     * stay greyed out.
     */
    protected static void keepUndoEnabled(Object map, Object handler, History history) {
        Action undo = Objects.requireNonNull(modeController().getAction('UndoAction'))
        Action redo = Objects.requireNonNull(modeController().getAction('RedoAction'))
        Object controller = modeController().controller
        Closure update = {
            if (map.delegate.is(controller.map)) {
                undo.enabled = history.awaited != null || handler.canUndo()
                redo.enabled = handler.canRedo()
            }
        }
        handler.addChangeListener(update as ChangeListener)
    }

    /** Returns the text of the map's file, and fails if the map has unsaved edits. */
    protected static String savedText(Object map) {
        if (!map.saved || !map.file) {
            throw new IllegalStateException('This version of Freeplane lets me compile saved maps only. Save first.')
        }
        map.file.getText('UTF-8')
    }

    /** Returns the object through which Freeplane's editing functions are reached. */
    protected static Object modeController() {
        type('features.mode.Controller').currentModeController
    }

    /** Returns the class of Freeplane with this name, which is given without `org.freeplane.`. */
    @groovy.transform.CompileStatic
    @SuppressWarnings('ClassForName')
    protected static Class type(String name) {
        if (!TYPES.containsKey(name)) {
            TYPES.put(name, Class.forName('org.freeplane.' + name))
        }
        TYPES.get(name)
    }

    /** Returns the result of `call`. If that fails, it logs "PEON could not `what`", and returns that of `fallback`. */
    @SuppressWarnings('CatchException')
    static Object attempt(String what, Closure fallback, Closure call) {
        try {
            return call.call()
        } catch (Exception | LinkageError failure) {
            report(what, failure)
            return fallback.call()
        }
    }

}
