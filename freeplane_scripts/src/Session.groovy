import javax.swing.SwingUtilities

/**
 * Looks after one open map: sends it to the daemon when it is saved, writes the results onto its nodes ("painting"),
 * and saves those. A map takes part only if it is a model. Everything runs on the Swing thread.
 *
 * CompileCycle decides whether to compile and to paint. CompileRequest sends, Painter writes, and MapFile saves.
 */
class Session {

    /** The user's last word on whether the map is a model: Compile now chooses it, and Clear results dismisses it. */
    enum Choice {

        NONE, CHOSEN, DISMISSED

    }

    private static final int SLICE_MILLIS = 50

    final Object map
    /** The name by which the daemon tells this map from the others. */
    final String key = UUID.randomUUID()
    /** Keeps the results out of the undo history. It is null until the map is a model. */
    History history
    final Overview overview

    /** Whether the next slice of work waits until Freeplane has drawn the last one. */
    protected boolean drawing

    private final Link link
    private final List<Supplement> supplements
    private final CompileCycle cycle = new CompileCycle()
    private final MapFile file
    private final Painter painter

    private Choice choice = Choice.NONE
    /** The findings of the last assessment. The daemon shows them only on the model that they are about. */
    private Map findings
    private Edition edition = Edition.NONE
    private Map<String, Map> results
    /** Whether `results` are the mark "not compiled". That is true of the map whatever the user does to it next. */
    private boolean withdrawn
    /** Whether results are being painted, checked or saved. */
    private boolean painting
    /** Whether what is being painted has to reach the file. */
    private boolean worthSaving
    /** How often the user had undone or redone when the last results came. */
    private int undone
    /** How many of the map's unsaved changes are our own writes, or folds. */
    private int ownChanges
    /** The counts of folds and of unsaved changes when the version was last asked for. */
    private int foldsSeen
    private int changesSeen
    /** The ticket of the last compile whose results were shown in full. */
    private Integer finished
    /** The ticket of the compile that `results` are from. */
    private int shownTicket = -1
    private String outcome = 'compiling...'
    private String outcomeOncePainted

    // The parts only keep the session for later, and all of this runs on one thread.
    @SuppressWarnings('ThisReferenceEscapesConstructor')
    Session(Object map, Link link) {
        this.map = map
        this.link = link
        file = new MapFile(this)
        painter = new Painter(map)
        overview = new Overview(this, link)
        supplements = [new LiveVerdict(this, link), overview, new Picture(this, link), new HeatMaps(this, link)]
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
        painting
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
            file.followPlainMap()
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
        } else if (withdrawn && history.undone != undone) {
            // The undo has brought back the numbers that were withdrawn.
            paintResults()
        }
        // This runs while the daemon compiles.
        if (saved && !file.confirm()) {
            cycle.dropAnswers()
            cycle.retry()
        }
        if (painting && !drawing && !typing) {
            paintOn()
        } else if (!painting && finished != null && cycle.accepts(finished)) {
            Trace.timed('supplements') { supplements*.poll { repaint(true) } }
        }
    }

    /** Makes the map a model, and compiles it whether saved or not. */
    void compileNow() {
        choice = Choice.CHOSEN
        cycle.asked(version())
        file.handIn()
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
        withdrawn = false
        cycle.dropAnswers()
        stopPainting()
        supplements*.close()
        painter.forget()
        Painter.clear(map)
    }

    /** Notes that the user has closed the map, so that late answers are dropped. */
    void close() {
        cycle.close()
        supplements*.close()
    }

    /** Returns a value that changes whenever the user changes the map, but not by results or by folding. */
    List<Integer> version() {
        int folds = history?.folds ?: 0
        int changes = Internals.changes(map)
        // Freeplane counts a fold as one change or as none, depending on a preference.
        int byFolding = Math.max(0, Math.min(folds - foldsSeen, changes - changesSeen))
        ownChanges = map.saved ? 0 : ownChanges + byFolding
        foldsSeen = folds
        changesSeen = changes
        [history?.edits ?: 0, changes - ownChanges]
    }

    /** Returns the XML that saving would write. */
    String text() {
        staySaved { Peon.running.sparingFront { Internals.xml(map) } }
    }

    /**
     * Runs `work`, which has Freeplane write out some map, and returns its result. That makes the note panel, even a
     * hidden one, write back its text in its own markup. On a saved map this is no edit, unless the user types there.
     */
    Object staySaved(Closure work) {
        if (!map.saved || history == null || NotePanel.inUse) {
            return work.call()
        }
        Object result = null
        history.quietly { result = work.call() }
        if (!map.saved) {
            map.saved = true
        }
        result
    }

    /** Logs a failure of `poll`, stops the work in hand, and warns in the status bar. */
    void fail(Throwable failure) {
        Internals.report("follow a map (${failure.class.simpleName})", failure)
        stopPainting()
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

    /**
     * Paints what a supplement has to add, unless a newer compile is under way. With `lasting`, the map is then saved.
     */
    protected void repaint(boolean lasting) {
        if (cycle.accepts(shownTicket)) {
            startPainting(lasting)
            tickSoon()
        }
    }

    /** Returns whether the two name the same file, by whatever route. */
    protected static boolean sameFile(String path, File file) {
        new File(path).canonicalFile == file.canonicalFile
    }

    /** Polls once the events that are waiting have had their turn, which is sooner than the timer would. */
    protected static void tickSoon() {
        SwingUtilities.invokeLater { Peon.running?.tick() }
    }

    /** Returns whether the map's file is one of those that were given to `peon edit`. */
    private boolean givenToDaemon() {
        File own = map.file
        own != null && link.models.any { String path -> new File(path).name == own.name && sameFile(path, own) }
    }

    /** Calls for a compile if the map has come to count as saved. Returns whether the user is known to have saved. */
    private boolean noticeSave() {
        SaveDetector.Sign sign = file.look()
        if (sign == SaveDetector.Sign.NONE) {
            return false
        }
        stopPainting()
        cycle.saved(version())
        sign != SaveDetector.Sign.UNPROVEN
    }

    /** Sends the map to the daemon. Just after a save it reads the file instead, which spares the Swing thread. */
    private void compile() {
        cycle.started(link.generation)
        withdrawn = false
        stopPainting()
        outcome = 'compiling...'
        CompileRequest request = new CompileRequest(key: key, marks: findings, known: edition)
        SavedFile source = file.takeJustSaved()
        String xml = source ? null : Trace.timed('serialise') { text() }
        int ticket = cycle.sent(version())
        request.awaited = { ticket == cycle.ticket }
        request.answer = { String compiled, Map reply, Edition whole -> receive(ticket, compiled, reply, whole) }
        // If the file is of no use, the answer has the next poll ask the map.
        request.send(link) { xml ?: source.read() }
    }

    /** Replaces all results by the mark "not compiled". Numbers that nobody can vouch for must not stay on the map. */
    private void withdraw(String why) {
        supplements*.follow(null, null)
        withdrawn = true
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
        paintResults()
    }

    private void paintResults() {
        if (history.undone != undone) {
            undone = history.undone
            painter.forget()
        }
        painter.checkAll()
        startPainting(true)
    }

    private void startPainting(boolean lasting) {
        worthSaving = lasting || (painting && worthSaving)
        painting = true
        painter.show(supplemented())
    }

    private void stopPainting() {
        painting = false
        painter.stop()
    }

    private Map<String, Map> supplemented() {
        Map<String, Map> all = results
        for (Supplement supplement : supplements) {
            all = supplement.addedTo(all)
        }
        all
    }

    /** Takes the next step towards results that are shown and saved, unless the user has edited since. */
    private void paintOn() {
        if (!withdrawn && !cycle.mayWrite(version())) {
            stopPainting()
        } else if (painter.stage == Painter.Stage.DONE) {
            finish()
        } else {
            Painter.Stage stage = painter.stage
            Trace.timed(stage == Painter.Stage.CHECK ? 'check' : 'write') { paintSlice() }
            if (stage != Painter.Stage.CHECK && stage != painter.stage) {
                awaitDrawing(stage)
            } else {
                tickSoon()
            }
        }
    }

    /** Paints for a moment. A saved map still counts as saved. */
    protected void paintSlice() {
        boolean saved = map.saved
        boolean unedited = cycle.mayWrite(version())
        int before = Internals.changes(map)
        Internals.setSaved(map, false)
        try {
            history.beginShowing(results)
            history.quietly {
                if (painter.paint(SLICE_MILLIS) && worthSaving) {
                    file.fallBehind()
                }
            }
        } finally {
            if (saved) {
                Internals.setSaved(map, true)
            }
            ownChanges += Internals.changes(map) - before
            if (unedited) {
                cycle.tieResultsTo(version())
            }
        }
    }

    /** Holds back the next stage until Freeplane has drawn this one, so that nobody waits for the rest. */
    private void awaitDrawing(Painter.Stage stage) {
        drawing = true
        long start = System.currentTimeMillis()
        Closure goOn = {
            Trace.span("drawn ${stage}", start)
            drawing = false
            Peon.running?.tick()
        }
        // Freeplane's layout is queued by now, and queues the repainting in its turn.
        SwingUtilities.invokeLater { SwingUtilities.invokeLater(goOn) }
    }

    /** Saves the painted results, and lets the supplements work. */
    private void finish() {
        painting = false
        if (!cycle.accepts(shownTicket)) {
            return
        }
        finished = shownTicket
        if (worthSaving && cycle.mayWrite(version())) {
            outcome = outcomeOncePainted
            String obstacle = file.saveIfDue(supplemented().values())
            cycle.tieResultsTo(version())
            outcome += obstacle ? " (results not saved: ${obstacle})" : ''
        }
        tickSoon()
    }

}
