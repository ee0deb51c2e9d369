import java.awt.Component
import java.awt.KeyboardFocusManager
import java.util.logging.Logger
import javax.swing.Timer as SwingTimer
import javax.swing.text.JTextComponent

/** The running add-on: one session for each open map, and the status bar. */
class Peon {

    static final String AWAY = 'the daemon is away. Start it with "peon serve" (or "python start.py serve")'
    static final Logger LOG = Logger.getLogger('org.peon')
    private static final int POLL_MILLIS = 20

    static Peon running

    final Object controller
    final Link link

    private final Map<Object, Session> sessions = new IdentityHashMap<>()
    private String shown
    private boolean ticking

    Peon(Object controller) {
        this.controller = controller
        link = new Link(new File(controller.userDirectory as File, 'resources/peon-connection.json'))
    }

    static Peon start(Object controller) {
        running = new Peon(controller)
        running.link.start()
        Thread.startDaemon('PEON warm-up') { warmUp() }
        Trace.answerPause()
        Trace.watchStalls()
        new SwingTimer(POLL_MILLIS, { running.tick() }).start()
        running
    }

    /** Runs a menu entry: `command` is a key of menu.json, and a method of Commands. */
    void perform(String command) {
        new Commands(this).invokeMethod(command, null)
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
        }
    }

    /** Code is slow the first time it runs, and that should not be on the Swing thread. */
    protected static void warmUp() {
        Internals.warmUp()
        String note = Notes.splice(null, '<p>1&#160;%</p>')
        Notes.alike(note, Notes.splice(note, '<p>2&#160;%</p>'))
        Annotations.asText('1 %')
    }

    /** Writing to a node would close the editor that the user has open in the map. */
    private static boolean typing() {
        Component part = KeyboardFocusManager.currentKeyboardFocusManager.focusOwner
        if (!(part instanceof JTextComponent)) {
            return false
        }
        while (part != null && part.class.simpleName != 'MapView') {
            part = part.parent
        }
        part != null
    }

    @SuppressWarnings('CatchException')
    protected void followMaps() {
        List<Session> open = controller.openMindMaps.collect { sessionOf(it) }
        (sessions.values() - open).each { it.closed = true }
        sessions.values().retainAll(open)
        if (open.any { it.model }) {
            NotePanel.supplyImages()
        }
        boolean busy = typing()
        for (Session session : open) {
            try {
                session.poll(busy)
            } catch (Exception failure) {
                session.fail(failure)
            }
        }
    }

    protected void showStatus() {
        Object node = sessions ? controller.selected : null
        String status = !link.up ? link.refusal ?: AWAY : node == null ? 'connected' : sessionOf(node.map).status
        if (status != shown) {
            shown = status
            controller.setStatusInfo('peon', 'PEON: ' + status)
            Trace.status(status)
        }
    }

}
