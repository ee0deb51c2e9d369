import javax.swing.SwingUtilities

/** One open map: notices its saves, asks for results, and shows them. It lives on the Swing thread. */
class Session {

    private static final int SLICE_MILLIS = 50
    private static final int JUST_NOW_MILLIS = 5000

    final Object map
    final String key = UUID.randomUUID()
    boolean closed

    private final Link link
    private final Picture picture
    private History history
    private String outcome = 'compiling...'
    private boolean chosen
    private boolean dismissed
    private int generation
    private int ticket
    private Painter painter
    private Map<String, Map> results
    private String outcomeOncePainted
    /** The findings of the last assessment. The daemon shows them only on the model that they are about. */
    private Map marks

    // The map as it was at the last look, and at the last request.
    private File file
    private long fileTime
    private boolean dirty
    private int revision
    private List<Integer> requested

    private boolean due = true
    /** The user saved or asked, so the file may be written. Opening a map gives no such leave. */
    private boolean maySave
    private boolean fileIsBehind
    /** The map was saved, and still shows the results of an earlier state. */
    private boolean unverified

    Session(Object map, Link link) {
        this.map = map
        this.link = link
        picture = new Picture(link, key)
        rememberFile()
    }

    boolean isModel() {
        map.root.attributes.containsKey(Annotations.MODEL) || (!dismissed && (chosen || given()))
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
        noticeSave()
        if (link.up && (due || generation != link.generation)) {
            compile()
        } else if (due && unverified) {
            withdraw('the daemon is away')
        }
        if (painter != null && !typing) {
            paint()
        }
    }

    /** Makes the map a model, and compiles it whether saved or not. */
    void compileNow() {
        chosen = true
        dismissed = false
        due = true
        maySave = map.saved
        // Until a map is a model, an edit and its save between two polls look like somebody else's change to the file.
        if (maySave && file?.file && file.lastModified() != fileTime && fileIsTheMap()) {
            rememberFile()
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

    void fail(Throwable failure) {
        Internals.report("follow a map (${failure.class.simpleName})", failure)
        painter = null
        due = false
        outcome = "results may be out of date: ${failure.message}"
    }

    protected void receive(int number, String xml, Map reply) {
        if (closed || number != ticket || reply.type == 'superseded') {
            return
        }
        if (reply.type == 'compile.reply') {
            picture.follow(reply.scene as String, xml)
            show(reply.nodes as Map, reply.status as String)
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

    private boolean given() {
        File own = map.file
        own != null && link.models.any { String path -> new File(path).name == own.name && sameFile(path, own) }
    }

    protected static boolean sameFile(String path, File file) {
        new File(path).canonicalFile == file.canonicalFile
    }

    private void rememberFile() {
        file = map.file
        fileTime = file?.lastModified() ?: 0
    }

    private boolean fileIsTheMap() {
        file.getText('UTF-8').readLines() == Internals.xml(map).readLines()
    }

    private boolean overtaken() {
        requested != state()
    }

    /** Compile now may make the map a model, and must not take the user's earlier saves for somebody else's. */
    private void keepTrack() {
        if (map.saved && (dirty || map.file != file)) {
            rememberFile()
        }
        dirty = !map.saved
        revision = history?.revision ?: 0
    }

    private void noticeSave() {
        boolean edited = revision != history.revision
        boolean certain = dirty || map.file != file
        revision = history.revision
        dirty = !map.saved
        if (dirty || map.file == null || !(certain || edited)) {
            return
        }
        // An edit and its save can both fall between two polls. An older change to the file is somebody else's.
        long time = map.file.lastModified()
        maySave = certain || (time != fileTime && Math.abs(System.currentTimeMillis() - time) < JUST_NOW_MILLIS)
        if (maySave) {
            rememberFile()
        }
        due = true
        ticket++
        painter = null
        requested = state()
        unverified = true
    }

    private void compile() {
        due = false
        generation = link.generation
        painter = null
        outcome = 'compiling...'
        String xml = Internals.xml(map)
        requested = state()
        int number = ++ticket
        link.request([type: 'compile', map: key, xml: xml, marks: marks]) { Map reply ->
            SwingUtilities.invokeLater { receive(number, xml, reply) }
        }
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
        painter = new Painter(map, results + [(map.root.id): picture.addedTo(results[map.root.id])])
    }

    private void paint() {
        if (overtaken()) {
            painter = null
            return
        }
        boolean saved = map.saved
        try {
            history.quietly { fileIsBehind |= painter.paint(SLICE_MILLIS) }
        } finally {
            if (saved) {
                map.saved = true
            }
            requested = state()
        }
        if (painter.done) {
            painter = null
            outcome = outcomeOncePainted
            saveResults()
            int number = ticket
            picture.fetch { addPicture(number) }
        }
    }

    private void saveResults() {
        if (!maySave || !fileIsBehind || !map.saved || file == null) {
            return
        }
        if (file.lastModified() != fileTime || !file.canWrite() || Internals.readOnly(map)) {
            outcome += ' (results not saved: the file is read-only, or was changed from outside)'
            return
        }
        map.saved = false
        // Saving makes an open note panel write back our own text, which is no edit of the user's.
        history.quietly { fileIsBehind = !Internals.save(map) }
        rememberFile()
        requested = state()
    }

}
