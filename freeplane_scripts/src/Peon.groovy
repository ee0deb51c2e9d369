import java.awt.Component
import java.awt.KeyEventDispatcher
import java.awt.KeyboardFocusManager
import java.util.logging.Logger
import javax.swing.SwingUtilities
import javax.swing.Timer as SwingTimer
import javax.swing.text.JTextComponent

/** The running add-on: one session for each open map, and the status bar. */
class Peon {

    static final String AWAY = 'the daemon is away. Start it with "peon serve" (or "python start.py serve")'
    static final Logger LOG = Logger.getLogger('org.peon')
    /** We look at the maps often for a while after a key, a menu entry or a result, and seldom when all is quiet. */
    private static final int BUSY_POLL_MILLIS = 20
    private static final int IDLE_POLL_MILLIS = 250
    private static final long BUSY_NANOS = 2_000_000_000L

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

    /** Code is slow the first time it runs, and that should not be on the Swing thread. */
    static void warmUp() {
        Internals.warmUp()
        String note = Notes.splice(null, '<p>1&#160;%</p>')
        Notes.alike(note, Notes.splice(note, '<p>2&#160;%</p>'))
        Annotations.asText('1 %')
    }

    static boolean focusInMap() {
        Component part = KeyboardFocusManager.currentKeyboardFocusManager.focusOwner
        while (part != null && part.class.simpleName != 'MapView') {
            part = part.parent
        }
        part != null
    }

    /** `chosen` are the menu entries that the user chose while the add-on was being compiled. */
    void start(List<String> chosen) {
        running = this
        Trace.answerPause()
        Trace.watchStalls()
        Internals.attempt('sort the menu', Internals.SKIP) { MenuOrder.install(menuTitles) }
        Closure onKey = { wake(); false }
        KeyboardFocusManager.currentKeyboardFocusManager.addKeyEventDispatcher(onKey as KeyEventDispatcher)
        timer.addActionListener { tick() }
        timer.initialDelay = BUSY_POLL_MILLIS
        timer.start()
        wake()
        chosen.unique().each { String command -> SwingUtilities.invokeLater { run(command) } }
    }

    /** Called by the script of a menu entry, around which Freeplane has opened an undo transaction. */
    void perform(String command) {
        run(command)
        if (controller.selected != null) {
            sessionOf(controller.selected.map).history?.commitWithoutDelay()
        }
    }

    Session sessionOf(Object map) {
        Object identity = Internals.identity(map)
        if (!sessions.containsKey(identity)) {
            sessions.put(identity, new Session(map, link))
        }
        sessions.get(identity)
    }

    void repeatStatus() {
        shown = null
        tick()
    }

    void tick() {
        // A dialog that Freeplane opens while we save runs the event loop, and with it this timer.
        if (ticking) {
            return
        }
        ticking = true
        try {
            // An exception that left here would have Freeplane offer a bug report, fifty times a second.
            Internals.attempt('follow the open maps', Internals.SKIP) {
                followMaps()
                showStatus()
            }
        } finally {
            ticking = false
            if (System.nanoTime() - lastActivity > BUSY_NANOS) {
                timer.delay = IDLE_POLL_MILLIS
            }
        }
    }

    /** `command` is a key of menu.json, and a method of Commands. */
    protected void run(String command) {
        NotePanel.supplyImages()
        new Commands(this).invokeMethod(command, null)
        wake()
    }

    protected void wake() {
        lastActivity = System.nanoTime()
        if (timer.delay != BUSY_POLL_MILLIS) {
            timer.delay = BUSY_POLL_MILLIS
            timer.restart()
        }
    }

    /** Writing to a node would close the editor that the user has open in the map. */
    private static boolean typing() {
        KeyboardFocusManager.currentKeyboardFocusManager.focusOwner instanceof JTextComponent && focusInMap()
    }

    @SuppressWarnings('CatchException')
    protected void followMaps() {
        List<Session> open = controller.openMindMaps.collect { sessionOf(it) }
        (sessions.values() - open).each { it.closed = true }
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

    protected void showStatus() {
        Object node = sessions ? controller.selected : null
        String status = !link.up ? link.refusal ?: AWAY : node == null ? 'connected' : sessionOf(node.map).status
        if (status != shown) {
            shown = status
            wake()
            controller.setStatusInfo('peon', 'PEON: ' + status)
            Trace.status(status)
        }
    }

}
