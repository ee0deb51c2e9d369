import javax.swing.SwingUtilities

/**
 * Looks after one open map: sends it to the daemon when it is saved, writes the results onto its nodes ("painting"),
 * and saves those. A map takes part only if it is a model. Everything but `send` runs on the Swing thread.
 *
 * This class gathers the facts from Freeplane, and acts. SaveDetector tells whether the user has saved, CompileCycle
 * whether to compile and to paint, and SaveGuard whether to overwrite the file.
 */
class Session {

    /** The user's last word on whether the map is a model: Compile now chooses it, and Clear results dismisses it. */
    enum Choice {

        NONE, CHOSEN, DISMISSED

    }

    private static final int SLICE_MILLIS = 25

    final Object map
    /** The name by which the daemon tells this map from the others. */
    final String key = UUID.randomUUID()
    /** Keeps the results out of the undo history. It is null until the map is a model. */
    History history
    final Overview overview

    /** What the next poll does once the results are on the screen. */
    protected Closure afterRepaint

    private final Link link
    private final List<Supplement> supplements
    private final SaveDetector detector = new SaveDetector()
    private final CompileCycle cycle = new CompileCycle()
    private final SaveGuard guard = new SaveGuard()
    /** What is known of each node's note, kept from one painter to the next. */
    private final Map<String, List> notes = [:]

    private Choice choice = Choice.NONE
    private SavedFile disk
    /** The version that the user has just saved. While the map is in it, the file can be read in place of the map. */
    private List<Integer> justSaved
    /** The findings of the last assessment. The daemon shows them only on the model that they are about. */
    private Map findings
    private Edition edition = Edition.NONE
    private Map<String, Map> results
    private Painter painter
    /** The ticket of the last compile whose results were shown in full. */
    private Integer finished
    /** The ticket of the compile that `results` are from. */
    private int shownTicket = -1
    private String outcome = 'compiling...'
    private String outcomeOncePainted

    Session(Object map, Link link) {
        this.map = map
        this.link = link
        overview = new Overview(this, link)
        supplements = [new LiveVerdict(this, link), overview, new Picture(this, link)]
        rememberFile()
    }

    /** Returns whether the map is a model: its root says so, the user chose it, or it was given to `peon edit`. */
    boolean isModel() {
        if (map.root.attributes.containsKey(Annotations.MODEL)) {
            return true
        }
        choice == Choice.CHOSEN || (choice == Choice.NONE && givenToDaemon())
    }

    /** Returns whether some results have yet to be written onto the nodes. */
    boolean isPainting() {
        painter != null
    }

    boolean isClosed() {
        cycle.state == CompileCycle.State.CLOSED
    }

    /** Returns what the status bar says about this map. */
    String getStatus() {
        if (!model) {
            return 'not a model'
        }
        cycle.editedSince(version()) ? 'edited, save to compile' : outcome
    }

    /** Does the next piece of work, many times a second. While the user is `typing`, nothing is painted or saved. */
    void poll(boolean typing) {
        if (!model) {
            followPlainMap()
            return
        }
        history = history ?: Internals.history(map)
        boolean saved = noticeSave()
        CompileCycle.Step step = cycle.nextStep(link.up, link.generation, link.tried)
        if (step == CompileCycle.Step.COMPILE) {
            compile()
        } else if (step == CompileCycle.Step.WITHDRAW) {
            cycle.tieResultsTo(version())
            withdraw(link.refusal ?: 'the daemon is away')
        }
        if (saved) {
            checkFile()
        }
        if (painter != null && !typing) {
            paint()
        } else if (afterRepaint != null && !typing) {
            Closure work = afterRepaint
            afterRepaint = null
            work.call()
        }
        if (painter == null && finished != null && cycle.accepts(finished)) {
            supplements*.poll { repaint() }
        }
    }

    /** Makes the map a model, and compiles it whether saved or not. */
    void compileNow() {
        choice = Choice.CHOSEN
        cycle.asked(version())
        if (!map.saved) {
            guard.forbid()
            return
        }
        guard.permit()
        // Until a map is a model, an edit and its save between two polls look like somebody else's change to the file.
        if (disk.file?.file && !disk.untouched) {
            rememberFile()
            disk.confirm(text())
        }
    }

    /** Shows the findings of an assessment on the nodes, by way of a compile. Null removes them. */
    void showFindings(Map newFindings) {
        findings = newFindings
        if (newFindings != null || model) {
            compileNow()
        }
    }

    /** Removes all results, as an edit of the user's. The map is then no longer a model. */
    void clearResults() {
        choice = Choice.DISMISSED
        findings = null
        cycle.dropAnswers()
        painter = null
        supplements*.close()
        new Painter(map, [:]).paint(Long.MAX_VALUE)
    }

    /** Notes that the user has closed the map, so that late answers are dropped. */
    void close() {
        cycle.close()
        supplements*.close()
    }

    /** Returns a value that changes whenever the user changes the map. */
    List<Integer> version() {
        [history?.revision ?: 0, Internals.changes(map)]
    }

    /**
     * Returns the XML that saving would write. That makes the note panel, even a hidden one, write back its text in its
     * own markup. On a saved map this is no edit, unless the user is typing there.
     */
    String text() {
        if (!map.saved || history == null || NotePanel.inUse) {
            return Internals.xml(map)
        }
        String xml = null
        history.quietly { xml = Internals.xml(map) }
        if (!map.saved) {
            map.saved = true
        }
        xml
    }

    /** Logs a failure of `poll`, stops the work in hand, and warns in the status bar. */
    void fail(Throwable failure) {
        Internals.report("follow a map (${failure.class.simpleName})", failure)
        painter = null
        cycle.stopAsking()
        outcome = "results may be out of date: ${failure.message}"
    }

    /** Takes the daemon's reply to a compile of `xml`. `whole` has all results, of which a reply may have only part. */
    protected void receive(int ticket, String xml, Map reply, Edition whole) {
        if (!cycle.accepts(ticket) || reply.type == 'superseded') {
            return
        }
        if (reply.type == 'compile.reply') {
            supplements*.follow(reply, xml)
            edition = whole
            show(whole.nodes, reply.status as String)
        } else if (reply.type == 'away') {
            cycle.retry()
        } else {
            withdraw(reply.message as String)
        }
        // The next poll would do, but this is the path that the user waits for.
        Peon.running?.tick()
    }

    /** Paints the results again with what a supplement has to add, unless a newer compile is under way. */
    protected void repaint() {
        if (cycle.accepts(shownTicket)) {
            startPainting()
        }
    }

    /** Asks for a compile, on any thread. Without `xml`, the file was of no use, and the next poll asks the map. */
    protected void send(int ticket, long start, String xml, Map marks, Edition known) {
        if (xml == null) {
            SwingUtilities.invokeLater { receive(ticket, null, Link.AWAY, null) }
            return
        }
        String withoutNotes = Notes.removedFrom(xml)
        Map request = [type: 'compile', map: key, marks: marks, moves: true, since: known.name]
        Closure answer = { Map reply ->
            Map usable = reply.type != 'compile.reply' || Edition.readable(reply) ? reply : Edition.UNREADABLE
            Edition whole = usable.type == 'compile.reply' ? known.after(usable) : null
            Trace.span('compile', start)
            SwingUtilities.invokeLater { receive(ticket, withoutNotes, usable, whole) }
        }
        link.request(request + [xml: withoutNotes]) { Map reply ->
            if (reply.code == 'refused' && ticket == cycle.ticket) {
                // A refusal may name a line, which must be that of the whole text.
                link.request(request + [xml: xml], answer)
            } else {
                answer.call(reply)
            }
        }
    }

    /** Saves the painted results, and lets the supplements work. It runs after the repaint, so nobody waits for the save. */
    protected void finish(int ticket, long paintedAt) {
        Trace.span('repaint', paintedAt)
        if (!cycle.accepts(ticket) || painter != null || !cycle.mayWrite(version())) {
            return
        }
        outcome = outcomeOncePainted
        String obstacle = guard.saveIfDue(map.saved, { inspectFile() }) { rewriteFile() }
        if (obstacle) {
            outcome += " (results not saved: ${obstacle})"
        }
        finished = ticket
    }

    /** Returns whether the two name the same file, by whatever route. */
    protected static boolean sameFile(String path, File file) {
        new File(path).canonicalFile == file.canonicalFile
    }

    /** Finds out whether the map's file can be overwritten without loss. */
    protected SaveGuard.FileCondition inspectFile() {
        if (disk.file == null) {
            return SaveGuard.FileCondition.ABSENT
        }
        if (!disk.untouched) {
            return SaveGuard.FileCondition.CHANGED_BY_OTHERS
        }
        boolean readOnly = !disk.file.canWrite() || Internals.readOnly(map)
        readOnly ? SaveGuard.FileCondition.READ_ONLY : SaveGuard.FileCondition.WRITABLE
    }

    /** Overwrites the file with the map and its results, beside a spare copy. Returns whether that succeeded. */
    protected boolean rewriteFile() {
        long growth = Edition.mostBytes(supplemented().values())
        boolean written = Trace.timed('save') { disk.rewrite(growth) { save() } }
        // A save that broke off has left the map unsaved, and the spare copy in the place of the file.
        if (written || !map.saved) {
            rememberFile()
        }
        cycle.tieResultsTo(version())
        written
    }

    /** Has Freeplane save the map, and returns whether it did. */
    protected boolean save() {
        boolean saved = false
        map.saved = false
        // Saving makes an open note panel write back our own text, which is no edit of the user's.
        history.quietly { saved = Internals.save(map) }
        saved
    }

    /** Returns whether the map's file is one of those that were given to `peon edit`. */
    private boolean givenToDaemon() {
        File file = map.file
        file != null && link.models.any { String path -> new File(path).name == file.name && sameFile(path, file) }
    }

    /** Takes the file as it is now for the map's own, so that a later change to it can be told. */
    private void rememberFile() {
        disk = new SavedFile(map.file as File)
    }

    /** Compiles again if another program wrote between the save and our look. This runs while the daemon compiles. */
    private void checkFile() {
        if (!disk.confirm(Trace.timed('serialise') { text() } as String)) {
            cycle.dropAnswers()
            cycle.retry()
        }
    }

    /** Follows the saves of a map that is no model. If it becomes one, they must not count as somebody else's. */
    private void followPlainMap() {
        if (detector.lookBriefly(map.saved, history?.revision ?: 0, map.file != disk.file)) {
            rememberFile()
        }
    }

    /** Calls for a compile if the map has come to count as saved. Returns whether the user is known to have saved. */
    private boolean noticeSave() {
        File file = map.file
        SavedFile known = disk
        SaveDetector.Sign sign = detector.look(map.saved, history.revision, file != null, file != known.file) {
            known.justWritten
        }
        if (sign == SaveDetector.Sign.NONE) {
            return false
        }
        justSaved = sign == SaveDetector.Sign.JUST_WRITTEN ? version() : null
        painter = null
        cycle.saved(version())
        if (sign == SaveDetector.Sign.UNPROVEN) {
            guard.forbid()
            return false
        }
        guard.permit()
        rememberFile()
        true
    }

    /** Sends the map to the daemon. Just after a save it reads the file instead, which spares the Swing thread. */
    private void compile() {
        cycle.started(link.generation)
        painter = null
        outcome = 'compiling...'
        long start = System.currentTimeMillis()
        SavedFile source = map.saved && justSaved == version() ? disk : null
        justSaved = null
        String xml = source ? null : Trace.timed('serialise') { text() }
        int ticket = cycle.sent(version())
        Map marks = findings
        Edition known = edition
        link.inBackground { send(ticket, start, xml ?: source.read(), marks, known) }
    }

    /** Replaces all results by the mark "not compiled". Numbers that nobody can vouch for must not stay on the map. */
    private void withdraw(String why) {
        supplements*.follow(null, null)
        show([(map.root.id): [attributes: [(Annotations.MODEL): 'not compiled']]], "not compiled: ${why}")
    }

    /** Starts to paint these results by node ID. The root also gets the attribute that marks the map as a model. */
    private void show(Map<String, Map> nodes, String status) {
        cycle.answered()
        Map root = nodes[map.root.id] ?: [:]
        Map marked = root + [attributes: [(Annotations.MODEL): status] + (root.attributes ?: [:])]
        results = nodes + [(map.root.id): marked]
        shownTicket = cycle.ticket
        outcomeOncePainted = status
        startPainting()
    }

    private void startPainting() {
        painter = new Painter(map, supplemented(), notes)
    }

    private Map<String, Map> supplemented() {
        Map<String, Map> all = results
        for (Supplement supplement : supplements) {
            all = supplement.addedTo(all)
        }
        all
    }

    /** Writes one slice of the results, unless the user has edited since. A saved map still counts as saved. */
    private void paint() {
        if (!cycle.mayWrite(version())) {
            painter = null
            return
        }
        boolean saved = map.saved
        Internals.setSaved(map, false)
        try {
            Trace.timed('write') {
                history.quietly {
                    if (painter.paint(SLICE_MILLIS)) {
                        guard.resultsChanged()
                    }
                }
            }
        } finally {
            if (saved) {
                Internals.setSaved(map, true)
            }
            cycle.tieResultsTo(version())
        }
        if (painter.done) {
            painter = null
            int ticket = cycle.ticket
            long now = System.currentTimeMillis()
            Closure last = { finish(ticket, now) }
            // Freeplane's layout is queued by now, and queues the repainting in its turn.
            SwingUtilities.invokeLater { SwingUtilities.invokeLater { afterRepaint = last; Peon.running?.tick() } }
        }
    }

}
