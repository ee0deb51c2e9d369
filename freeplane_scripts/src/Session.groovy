import javax.swing.SwingUtilities

/** One open map: notices its saves, asks for results, and shows them. It lives on the Swing thread. */
class Session {

    private static final int SLICE_MILLIS = 25

    final Object map
    final String key = UUID.randomUUID()
    boolean closed
    /** Null until the map is a model. */
    History history

    private final Link link
    private final Picture picture
    private String outcome = 'compiling...'
    private boolean chosen
    private boolean dismissed
    private int generation
    private volatile int ticket
    private Painter painter
    /** What the next poll does once the results are on the screen. */
    protected Closure next
    private Edition edition = Edition.NONE
    private Map<String, Map> results
    private final Map<String, List> notes = [:]
    private String outcomeOncePainted
    /** The findings of the last assessment. The daemon shows them only on the model that they are about. */
    private Map marks

    // The map as it was at the last look, and at the last request.
    private SavedFile disk
    private boolean dirty
    private int revision
    private List<Integer> requested

    private boolean due = true
    /** The user saved or asked, so the file may be written. Opening a map gives no such leave. */
    private boolean maySave
    private boolean fileIsBehind
    /** The state that the user has just saved. While the map is in it, the file can stand in for the map. */
    private List<Integer> justSaved
    /** The map was opened, saved or handed in, and may still show the results of an earlier state. */
    private boolean unverified = true

    Session(Object map, Link link) {
        this.map = map
        this.link = link
        picture = new Picture(link, key)
        rememberFile()
    }

    boolean isModel() {
        map.root.attributes.containsKey(Annotations.MODEL) || (!dismissed && (chosen || given()))
    }

    boolean isPainting() {
        painter != null
    }

    String getStatus() {
        !model ? 'not a model' : requested != null && overtaken() ? 'edited, save to compile' : outcome
    }

    /** Called many times a second, since Freeplane has no event for saving. */
    void poll(boolean typing) {
        if (!model) {
            keepTrack()
            return
        }
        history = history ?: Internals.history(map)
        boolean saved = noticeSave()
        if (link.up && (due || generation != link.generation)) {
            compile()
        } else if (due && unverified && link.tried) {
            requested = state()
            withdraw(link.refusal ?: 'the daemon is away')
        }
        if (saved) {
            checkFile()
        }
        if (painter != null && !typing) {
            paint()
        } else if (next != null && !typing) {
            Closure step = next
            next = null
            step.call()
        }
    }

    /** Makes the map a model, and compiles it whether saved or not. */
    void compileNow() {
        chosen = true
        dismissed = false
        due = true
        maySave = map.saved
        unverified |= overtaken()
        // Until a map is a model, an edit and its save between two polls look like somebody else's change to the file.
        if (maySave && disk.file?.file && !disk.untouched) {
            rememberFile()
            disk.confirm(text())
        }
    }

    /** Null removes them. */
    void showFindings(Map found) {
        marks = found
        if (found != null || model) {
            compileNow()
        }
    }

    /** An edit of the user's, which also ends the map's time as a model. */
    void clearResults() {
        dismissed = true
        marks = null
        ticket++
        painter = null
        new Painter(map, [:]).paint(Long.MAX_VALUE)
    }

    /** Changes whenever the user changes the map. */
    List<Integer> state() {
        [history?.revision ?: 0, Internals.changes(map)]
    }

    /**
     * What saving would write. That makes the note panel, even a hidden one, write back its text in its own markup.
     * On a saved map this is no edit, unless the user is typing there.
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

    void fail(Throwable failure) {
        Internals.report("follow a map (${failure.class.simpleName})", failure)
        painter = null
        due = false
        outcome = "results may be out of date: ${failure.message}"
    }

    protected void receive(int number, String xml, Map reply, Edition whole) {
        if (closed || number != ticket || reply.type == 'superseded') {
            return
        }
        if (reply.type == 'compile.reply') {
            picture.follow(reply.scene as String, xml)
            edition = whole
            show(whole.nodes, reply.status as String)
        } else if (reply.type == 'away') {
            due = true
        } else {
            withdraw(reply.message as String)
        }
        // The next poll would do, but this is the path that the user waits for.
        Peon.running?.tick()
    }

    /** The picture joins the results of its own compile only. */
    protected void addPicture(int number) {
        if (!closed && number == ticket) {
            startPainting()
        }
    }

    /** Runs on any thread. Without `xml`, the file was of no use, and the next poll asks the map. */
    protected void send(int number, long start, String xml, Map found, Edition known) {
        if (xml == null) {
            SwingUtilities.invokeLater { receive(number, null, Link.AWAY, null) }
            return
        }
        String bare = Notes.removedFrom(xml)
        Map request = [type: 'compile', map: key, marks: found, since: known.name]
        Closure answer = { Map reply ->
            Map usable = reply.type != 'compile.reply' || Edition.readable(reply) ? reply : Edition.UNREADABLE
            Edition whole = usable.type == 'compile.reply' ? known.after(usable) : null
            Trace.span('compile', start)
            SwingUtilities.invokeLater { receive(number, bare, usable, whole) }
        }
        link.request(request + [xml: bare]) { Map reply ->
            if (reply.code == 'refused' && number == ticket) {
                // A refusal may name a line, which must be that of the whole text.
                link.request(request + [xml: xml], answer)
            } else {
                answer.call(reply)
            }
        }
    }

    /** Runs in a turn of its own after the repainting, so that nobody waits for the save to see the results. */
    protected void finish(int number, long painted) {
        Trace.span('repaint', painted)
        if (closed || number != ticket || painter != null || overtaken()) {
            return
        }
        outcome = outcomeOncePainted
        saveResults()
        picture.fetch { addPicture(number) }
    }

    private boolean given() {
        File own = map.file
        own != null && link.models.any { String path -> new File(path).name == own.name && sameFile(path, own) }
    }

    protected static boolean sameFile(String path, File file) {
        new File(path).canonicalFile == file.canonicalFile
    }

    private void rememberFile() {
        disk = new SavedFile(map.file as File)
    }

    /** Another program may have written between the save and our look. This runs while the daemon compiles. */
    private void checkFile() {
        if (!disk.confirm(Trace.timed('serialise') { text() } as String)) {
            ticket++
            due = true
        }
    }

    private boolean overtaken() {
        requested != state()
    }

    /** Compile now may make the map a model, and must not take the user's earlier saves for somebody else's. */
    private void keepTrack() {
        if (map.saved && (dirty || map.file != disk.file)) {
            rememberFile()
        }
        dirty = !map.saved
        revision = history?.revision ?: 0
    }

    /** Returns whether the user has just saved. */
    private boolean noticeSave() {
        boolean edited = revision != history.revision
        boolean certain = dirty || map.file != disk.file
        revision = history.revision
        dirty = !map.saved
        if (dirty || map.file == null || !(certain || edited)) {
            return false
        }
        // An edit and its save can both fall between two polls.
        boolean written = map.file == disk.file && disk.justWritten
        maySave = certain || written
        justSaved = written ? state() : null
        if (maySave) {
            rememberFile()
        }
        due = true
        ticket++
        painter = null
        requested = state()
        unverified = true
        maySave
    }

    private void compile() {
        due = false
        generation = link.generation
        painter = null
        outcome = 'compiling...'
        long start = System.currentTimeMillis()
        SavedFile source = map.saved && justSaved == state() ? disk : null
        justSaved = null
        String xml = source ? null : Trace.timed('serialise') { text() }
        requested = state()
        int number = ++ticket
        Map found = marks
        Edition known = edition
        link.inBackground { send(number, start, xml ?: source.read(), found, known) }
    }

    /** Numbers that nobody can vouch for must not stay on the map. */
    private void withdraw(String why) {
        picture.follow(null, null)
        show([(map.root.id): [attributes: [(Annotations.MODEL): 'not compiled']]], "not compiled: ${why}")
    }

    private void show(Map<String, Map> nodes, String status) {
        unverified = false
        Map root = nodes[map.root.id] ?: [:]
        Map marked = root + [attributes: [(Annotations.MODEL): status] + (root.attributes ?: [:])]
        results = nodes + [(map.root.id): marked]
        outcomeOncePainted = status
        startPainting()
    }

    private void startPainting() {
        painter = new Painter(map, results + [(map.root.id): picture.addedTo(results[map.root.id])], notes)
    }

    private void paint() {
        if (overtaken()) {
            painter = null
            return
        }
        boolean saved = map.saved
        Internals.setSaved(map, false)
        try {
            Trace.timed('write') { history.quietly { fileIsBehind |= painter.paint(SLICE_MILLIS) } }
        } finally {
            if (saved) {
                Internals.setSaved(map, true)
            }
            requested = state()
        }
        if (painter.done) {
            painter = null
            int number = ticket
            long now = System.currentTimeMillis()
            Closure last = { finish(number, now) }
            // Freeplane's layout is queued by now, and queues the repainting in its turn.
            SwingUtilities.invokeLater { SwingUtilities.invokeLater { next = last; Peon.running?.tick() } }
        }
    }

    private void saveResults() {
        if (!maySave || !fileIsBehind || !map.saved || disk.file == null) {
            return
        }
        if (!disk.untouched) {
            outcome += ' (results not saved: another program changed the file)'
        } else if (!disk.file.canWrite() || Internals.readOnly(map)) {
            outcome += ' (results not saved: the file is read-only)'
        } else {
            long growth = Edition.mostBytes(results.values() + [picture.addedTo([:])])
            fileIsBehind = !Trace.timed('save') { disk.rewrite(growth) { save() } }
            outcome += fileIsBehind ? ' (results not saved: the disk is full, or the folder is read-only)' : ''
            if (!fileIsBehind || !map.saved) {
                rememberFile()
            }
            requested = state()
        }
    }

    protected boolean save() {
        boolean saved = false
        map.saved = false
        // Saving makes an open note panel write back our own text, which is no edit of the user's.
        history.quietly { saved = Internals.save(map) }
        saved
    }

}
