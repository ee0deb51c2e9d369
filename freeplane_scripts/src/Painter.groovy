import groovy.transform.CompileStatic

/**
 * Writes results onto the nodes of a map, a slice at a time, so that the editor stays responsive.
 *
 * It remembers what it has written, and begins with the nodes whose results are new, the visible ones first. Their
 * notes come second, since Freeplane is slow to take a note, and shows it only on demand. After a compile the painter
 * goes on to check every node, and so mends what an undo or the user has changed.
 */
class Painter {

    /** What the painter does next. */
    enum Stage {

        NODES, NOTES, CHECK, DONE

    }

    /** So few nodes are written in one slice, in whatever order. */
    private static final int FEW = 40

    private final Object map
    /** The results that each node was last seen to show, by node ID. */
    private final Map<String, Map> written = [:]
    private final Annotations annotations = new Annotations()
    /** The IDs of the nodes whose results differ from those `written`. */
    private final Set<String> news = [] as LinkedHashSet
    /** The IDs of the nodes of which only the note is still to be written. */
    private final Set<String> newNotes = [] as LinkedHashSet
    /** The nodes that are still to be searched for `news`. No fold hides them. */
    private final Deque<Object> visible = new ArrayDeque<>()
    /** The nodes that are still to be checked, each with all below it. */
    private final Deque<Object> unchecked = new ArrayDeque<>()
    private Map<String, Map> results = [:]

    Painter(Object map) {
        this.map = map
    }

    /** Removes all results from the map at once. */
    static void clear(Object map) {
        Painter painter = new Painter(map)
        painter.checkAll()
        painter.paint(Long.MAX_VALUE)
    }

    /** Prepares to write these results, which are by node ID, where they are new. A check under way goes on. */
    @CompileStatic
    void show(Map<String, Map> newResults) {
        results = newResults
        news.clear()
        newNotes.clear()
        for (Map.Entry<String, Map> entry : newResults.entrySet()) {
            Map old = written.get(entry.key)
            if (!Objects.equals(entry.value, old)) {
                (old != null && withNote(entry.value, null) == withNote(old, null) ? newNotes : news).add(entry.key)
            }
        }
        for (String id : written.keySet()) {
            if (!newResults.containsKey(id)) {
                news.add(id)
            }
        }
        visible.clear()
        if (news.size() > FEW) {
            visible.add(root())
        }
    }

    /** Prepares to check every node, once the new results are written. */
    void checkAll() {
        unchecked.clear()
        unchecked.add(root())
    }

    /** Forgets what it has written, since an undo or a redo has taken that back. */
    void forget() {
        written.clear()
    }

    /** Drops the work that is left. */
    void stop() {
        [news, newNotes, visible, unchecked]*.clear()
    }

    @CompileStatic
    Stage getStage() {
        if (!news.empty) {
            return Stage.NODES
        }
        if (!newNotes.empty) {
            return Stage.NOTES
        }
        unchecked.empty ? Stage.DONE : Stage.CHECK
    }

    /** Works on the present stage for about `millis` milliseconds. Returns whether it changed any node. */
    @CompileStatic
    boolean paint(long millis) {
        long start = System.nanoTime()
        annotations.followTheme(map)
        Stage begun = stage
        boolean changed = false
        while (begun != Stage.DONE && stage == begun && (System.nanoTime() - start) / 1e6d < millis) {
            changed |= begun == Stage.NODES ? writeNext() : begun == Stage.NOTES ? writeNextNote() : checkNext()
        }
        changed
    }

    /** Returns a node's `results` with another note. */
    @CompileStatic
    protected static Map withNote(Map results, Object note) {
        Map mixed = new HashMap(results)
        mixed.put('note', note)
        mixed
    }

    protected Object root() {
        map.root
    }

    /** Looks at the next visible node, or else writes any that has new results. Returns whether a node changed. */
    protected boolean writeNext() {
        Object node = visible.poll()
        if (node != null && !node.folded) {
            visible.addAll(node.children)
        }
        String id = node == null ? news.first() : node.id
        if (!news.remove(id)) {
            return false
        }
        node = node ?: map.node(id)
        Map wanted = results.get(id)
        String oldNote = written.get(id)?.note
        if (node == null || wanted == null || wanted.note == oldNote) {
            return write(id, node, wanted)
        }
        newNotes.add(id)
        written.put(id, withNote(wanted, oldNote))
        annotations.showInMap(node, wanted)
    }

    protected boolean writeNextNote() {
        String id = newNotes.first()
        newNotes.remove(id)
        write(id, map.node(id), results.get(id))
    }

    /** Checks the next node, and queues its children. Returns whether the node changed. */
    protected boolean checkNext() {
        Object node = unchecked.poll()
        unchecked.addAll(node.children)
        String id = node.id
        write(id, node, results.get(id))
    }

    /** Makes the node show these results, and returns whether it changed. `node` is null if it has been deleted. */
    private boolean write(String id, Object node, Map wanted) {
        boolean changed = node != null &&
            (annotations.showInMap(node, wanted) | annotations.showNote(node, wanted?.note as String))
        if (wanted == null) {
            written.remove(id)
        } else {
            written.put(id, wanted)
        }
        changed
    }

}
