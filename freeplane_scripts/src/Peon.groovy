import java.awt.Color
import java.awt.Component
import java.awt.KeyEventDispatcher
import java.awt.KeyEventPostProcessor
import java.awt.KeyboardFocusManager
import java.awt.event.KeyEvent
import java.util.logging.Logger
import javax.swing.SwingUtilities
import javax.swing.Timer as SwingTimer
import javax.swing.text.JTextComponent
import org.codehaus.groovy.runtime.InvokerHelper

/**
 * The running add-on. It keeps a Session for each open map, polls them with a timer, runs the menu entries and writes
 * the status bar. `link` is its connection to the daemon, the Python program that does the calculations.
 */
class Peon {

    static final String AWAY = 'the daemon is away. Start it with "peon serve" (or "python start.py serve")'
    static final Logger LOG = Logger.getLogger('org.peon')
    /** We look at the maps often for a while after a key, a menu entry or a result, and seldom when all is quiet. */
    private static final int BUSY_POLL_MILLIS = 20
    private static final int IDLE_POLL_MILLIS = 250
    private static final long BUSY_NANOS = 2_000_000_000L

    /** The one add-on of this Freeplane, or null until it has started. */
    static Peon running

    final Object controller
    final Link link

    private final Map<Object, Session> sessions = new IdentityHashMap<>()
    private final List<String> menuTitles
    private final SwingTimer timer = new SwingTimer(BUSY_POLL_MILLIS, null)
    private long lastActivity
    private boolean modelSeen
    private String shown
    private boolean ticking

    Peon(Object controller, List<String> menuTitles) {
        this.controller = controller
        this.menuTitles = menuTitles
        link = new Link(new File(controller.userDirectory as File, 'resources/peon-connection.json'))
    }

    /** Runs some of the writing code once. Code is slow the first time, and that should not be on the Swing thread. */
    static void warmUp() {
        Internals.warmUp()
        String note = Notes.splice(null, '<p>1&#160;%</p>')
        Notes.alike(note, Notes.splice(note, '<p>2&#160;%</p>'))
        Annotations.asText('1 %')
        Theme theme = new Theme(Color.WHITE, Color.BLACK)
        Details.splice(Details.splice(null, theme.adapted('<p>1&#160;%</p>')), '<p>2</p>', null, theme.ownInk)
        for (Class own : [Session, MapFile, Painter, History, LiveVerdict, Overview, Picture, HeatMaps, Commands]) {
            InvokerHelper.getMetaClass(own).methods
        }
    }

    /** Returns whether the keyboard's focus is on a map, or on an editor inside one. */
    static boolean focusInMap() {
        Component part = KeyboardFocusManager.currentKeyboardFocusManager.focusOwner
        while (part != null && part.class.simpleName != 'MapView') {
            part = part.parent
        }
        part != null
    }

    /** Starts polling, and runs the menu entries that the user has `chosen` while the add-on was being compiled. */
    void start(List<String> chosen) {
        running = this
        Trace.answerPause()
        Trace.watchStalls()
        Internals.attempt('sort the menu', Internals.SKIP) { MenuOrder.install(menuTitles) }
        Closure onKey = { wake(); false }
        KeyboardFocusManager keyboard = KeyboardFocusManager.currentKeyboardFocusManager
        keyboard.addKeyEventDispatcher(onKey as KeyEventDispatcher)
        keyboard.addKeyEventPostProcessor(this.&afterKey as KeyEventPostProcessor)
        timer.addActionListener { tick() }
        timer.initialDelay = BUSY_POLL_MILLIS
        timer.start()
        wake()
        chosen.unique().each { String command -> SwingUtilities.invokeLater { run(command) } }
    }

    /** Runs a menu entry for its script, around which Freeplane has opened an undo transaction. */
    void perform(String command) {
        run(command)
        if (controller.selected != null) {
            sessionOf(controller.selected.map).history?.commitWithoutDelay()
        }
    }

    /** Returns the map's session, which is made when it is first needed. */
    Session sessionOf(Object map) {
        Object identity = Internals.identity(map)
        if (!sessions.containsKey(identity)) {
            sessions.put(identity, new Session(map, link))
        }
        sessions.get(identity)
    }

    /**
     * Runs `work`, which has Freeplane write out a map, and returns its result. Whichever map that is, the note panel
     * writes into the one in front.
     */
    Object sparingFront(Closure work) {
        Object node = controller.selected
        node == null ? work.call() : sessionOf(node.map).staySaved(work)
    }

    /** Writes the status bar again, even if the status is the same. */
    void repeatStatus() {
        shown = null
        tick()
    }

    /** Polls every open map once, and updates the status bar. */
    void tick() {
        // A dialog that Freeplane opens while we save runs the event loop, and with it this timer.
        if (ticking) {
            return
        }
        ticking = true
        try {
            // An exception that left here would have Freeplane offer a bug report, fifty times a second.
            Internals.attempt('follow the open maps', Internals.SKIP) {
                Trace.timed('turn') {
                    followMaps()
                    showStatus()
                }
            }
        } finally {
            ticking = false
            if (System.nanoTime() - lastActivity > BUSY_NANOS) {
                timer.delay = IDLE_POLL_MILLIS
            }
        }
    }

    /** Runs a menu entry. `command` is a key of menu.json, and a method of Commands. */
    protected void run(String command) {
        NotePanel.supplyImages()
        new Commands(this).invokeMethod(command, null)
        wake()
    }

    /** Polls straight after Ctrl+S, so that neither the repainting nor the next edit comes between the two. */
    protected boolean afterKey(KeyEvent key) {
        if (key.ID == KeyEvent.KEY_PRESSED && key.keyCode == KeyEvent.VK_S && (key.controlDown || key.metaDown)) {
            tick()
        }
        false
    }

    /** Switches to frequent polling, since something has just happened. */
    protected void wake() {
        lastActivity = System.nanoTime()
        if (timer.delay != BUSY_POLL_MILLIS) {
            timer.delay = BUSY_POLL_MILLIS
            timer.restart()
        }
    }

    /** Returns whether the user has an editor open in the map. Writing to a node would close it. */
    private static boolean typing() {
        KeyboardFocusManager.currentKeyboardFocusManager.focusOwner instanceof JTextComponent && focusInMap()
    }

    /** Ends the sessions of closed maps, and polls the others. A failure in one map does not stop the rest. */
    @SuppressWarnings('CatchException')
    protected void followMaps() {
        List<Session> open = controller.openMindMaps.collect { sessionOf(it) }
        (sessions.values() - open)*.close()
        sessions.values().retainAll(open)
        if (!modelSeen && open.any { it.model }) {
            modelSeen = true
            Internals.hideOutline()
        }
        boolean busy = typing()
        for (Session session : open) {
            try {
                session.poll(busy)
            } catch (Exception failure) {
                session.fail(failure)
            }
            if (session.painting && !busy) {
                wake()
            }
        }
    }

    /** Writes the status bar if the status has changed. */
    protected void showStatus() {
        Object node = sessions ? controller.selected : null
        String status = statusAt(node)
        if (status != shown) {
            shown = status
            wake()
            controller.setStatusInfo('peon', 'PEON: ' + status)
            Trace.status(status)
        }
    }

    /** Returns the status of the map with the selected `node`, or that of the connection if either is missing. */
    private String statusAt(Object node) {
        if (!link.up) {
            return link.refusal ?: AWAY
        }
        node == null ? 'connected' : sessionOf(node.map).status
    }

}
