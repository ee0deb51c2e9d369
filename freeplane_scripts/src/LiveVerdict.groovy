import java.util.concurrent.TimeUnit
import javax.swing.SwingUtilities
import javax.swing.Timer as SwingTimer

/**
 * Shows on a map's nodes the verdict of its record of tests, for as long as that verdict is known to be current.
 *
 * After each compile, and then every second, it asks the daemon for the record's stamp. If that is new, it asks for the
 * verdict. If it stays, it asks for the findings, which are the weak spots and the sensitive figures. An edit or a
 * silent daemon replaces the verdict by a few words that say why there is none.
 */
class LiveVerdict implements Supplement {

    private static final String CHECKING = 'checking...'
    private static final int GUARD_MILLIS = 250
    private static final long LOOK_MILLIS = 1000
    /** A verdict is withdrawn if the next look at the record is so long overdue. */
    private static final long PATIENCE_MILLIS = 5000
    /** A test whose run has not ended gets its findings once it has had no new result for so long. */
    private static final long QUIET_MILLIS = 10_000
    /** After a verdict we wait so many times as long as it took, to leave the processor to the run. */
    private static final int REST = 4

    private final Session session
    private final Link link
    /** A session polls its supplements only while all is well, so this watches for the rest. */
    private final SwingTimer guard = new SwingTimer(GUARD_MILLIS, null)

    /** The map as it was last compiled, or null if it must not be judged until the next compile. */
    private String xml
    /** The map's count of edits and its file when its results were shown, or null before that. */
    private List judged
    /** The same at the guard's last turn. */
    private List guarded
    /** The daemon's reply that is shown, or null. */
    private Map verdict
    /** What is shown in place of a verdict, on the nodes that are `marked` since they had the last one. */
    private String excuse = CHECKING
    private Set<String> marked = []
    private boolean screenIsBehind
    /** Only the answers to requests with this number count. */
    private int ticket
    private boolean waiting
    private boolean findingsAsked
    private long nextLook
    private long lastNews

    LiveVerdict(Session session, Link link) {
        this.session = session
        this.link = link
        guard.addActionListener { Internals.attempt('keep the verdict current', Internals.SKIP) { watch() } }
        guard.start()
    }

    @Override
    void follow(Map reply, String compiledXml) {
        xml = null
        withdraw(CHECKING)
        xml = compiledXml
        judged = null
        findingsAsked = false
        nextLook = now()
        marked = reply == null ? [] as Set : marked
    }

    @Override
    Map<String, Map> addedTo(Map<String, Map> results) {
        Map added = shown().collectEntries { id, part -> [(id): LiveVerdictWriter.joined(results[id], part)] }
        added ? results + added : results
    }

    @Override
    void poll(Closure changed) {
        judged = judged ?: state()
        if (!waiting && now() >= nextLook && current && session.map.file != null) {
            ask([type: 'record']) { Map reply -> receiveStamp(reply) }
        }
    }

    @Override
    void close() {
        follow(null, null)
    }

    /** Withdraws a verdict that may be out of date, and writes what the session does not. */
    protected void watch() {
        if (session.closed) {
            guard.stop()
        } else if (session.history != null) {
            if (guarded != state()) {
                // An undo, a paste or a file that was just opened can bring a verdict that is not ours.
                guarded = state()
                screenIsBehind = true
            }
            String reason = doubt()
            if (reason && (reason != excuse || verdict != null)) {
                withdraw(reason)
                if (marked) {
                    show(true)
                }
            }
            if (screenIsBehind) {
                catchUp()
            }
        }
    }

    /** Goes on from the record's stamp, which is null if the map has no test. */
    protected void receiveStamp(Map reply) {
        nextLook = now() + LOOK_MILLIS
        if (reply.stamp == null) {
            if (verdict != null || marked) {
                withdraw(CHECKING)
                marked = []
                show(true)
            }
        } else if (reply.stamp != verdict?.stamp) {
            long start = now()
            ask([type: 'verdict', xml: xml]) { Map answer -> receiveVerdict(answer, reply.stamp as String, start) }
        } else if (findingsDue) {
            askForFindings()
        }
    }

    /** Shows a new verdict on the record with this stamp. It is saved only if its gist is new. */
    protected void receiveVerdict(Map reply, String stamp, long start) {
        lastNews = now()
        nextLook = lastNews + (reply.ended ? LOOK_MILLIS : Math.max(LOOK_MILLIS, REST * (lastNews - start)))
        Map old = verdict
        if (reply.type == 'error') {
            Map failure = LiveVerdictWriter.excuse('no verdict: ' + reply.message)
            Map nodes = (marked + session.map.root.id).collectEntries { [(it): failure] }
            verdict = [stamp: stamp, nodes: nodes, ended: true, findings: true]
            show(true)
        } else if (reply.stamp != null) {
            boolean same = old != null && old.gist == reply.gist
            verdict = same && reply.ended && old.findings ? old + [stamp: reply.stamp] : reply
            marked = reply.nodes.keySet()
            findingsAsked = findingsAsked && !reply.ended
            show(!same || (old.findings && !verdict.findings))
        }
    }

    /** Shows the findings, unless the map or the record has changed meanwhile. */
    protected void receiveFindings(int number, Map reply) {
        if (number == ticket && reply.stamp != null && reply.stamp == verdict?.stamp && current) {
            verdict = reply + [findings: true]
            show(true)
        }
    }

    /** Takes the answer to a request with this ticket, unless the verdict has been withdrawn since. */
    protected void receive(int number, Map reply, Closure answer) {
        if (number == ticket) {
            waiting = false
            if (current && reply.type != 'away') {
                answer.call(reply)
            }
        }
    }

    private static long now() {
        TimeUnit.NANOSECONDS.toMillis(System.nanoTime())
    }

    private List state() {
        [session.history?.edits, session.map.file]
    }

    private boolean isCurrent() {
        xml != null && link.up && judged == state()
    }

    private boolean isFindingsDue() {
        !verdict.findings && !findingsAsked && (verdict.ended || now() > lastNews + QUIET_MILLIS)
    }

    /** Returns why no verdict may be shown now, or null. */
    private String doubt() {
        if (judged != null && judged != state()) {
            return 'edited: save to judge'
        }
        if (xml != null && !link.up) {
            return 'no verdict: the daemon is away'
        }
        verdict != null && now() > nextLook + PATIENCE_MILLIS ? CHECKING : null
    }

    /** Forgets the verdict. Unless it is only late, the daemon is told to end its work, and its answers are dropped. */
    private void withdraw(String reason) {
        if (!current || !waiting) {
            if (verdict != null || waiting) {
                link.request([type: 'drop', job: session.key]) { Map ignored -> }
            }
            ticket++
            waiting = false
        }
        verdict = null
        excuse = reason
    }

    private Map<String, Map> shown() {
        verdict?.nodes ?: marked.collectEntries { [(it): LiveVerdictWriter.excuse(excuse)] }
    }

    /** Has the nodes brought up to date: by the session if it will, and else at the guard's next turn. */
    private void show(boolean worthSaving) {
        screenIsBehind = true
        session.repaint(worthSaving)
    }

    /** Writes the verdicts onto the nodes, without saving them, if this is a good moment. */
    private void catchUp() {
        // The session compares a file that was just saved with the map, so it must see a save before we write.
        Peon.running?.tick()
        if (!session.painting && !LiveVerdictWriter.typing) {
            screenIsBehind = !new LiveVerdictWriter(session).write(shown(), LiveVerdictWriter.excuse(excuse))
        }
    }

    private void ask(Map request, Closure answer) {
        int number = ticket
        waiting = true
        link.request(request + [map: session.key, map_file: session.map.file.absolutePath]) { Map reply ->
            SwingUtilities.invokeLater { receive(number, reply, answer) }
        }
    }

    /** Asks for the findings. They are slow, so the looks at the record go on meanwhile. */
    private void askForFindings() {
        int number = ticket
        findingsAsked = true
        Map request = [type: 'verdict', map: session.key, map_file: session.map.file.absolutePath, xml: xml]
        link.request(request + [findings: true]) { Map reply ->
            SwingUtilities.invokeLater { receiveFindings(number, reply) }
        }
    }

}
