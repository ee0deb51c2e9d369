import groovy.transform.CompileStatic

/**
 * Writes results onto the nodes of a map, a slice at a time, so that the editor stays responsive.
 *
 * It remembers what it has written, and begins with the nodes whose results are new, the visible ones first. After a
 * compile it goes on to check every node, and so mends what an undo or the user has changed.
 */
class Painter {

    /** So few nodes are written in one slice, in whatever order. */
    private static final int FEW = 40

    private final Object map
    /** The results that each node was last seen to show, by node ID. */
    private final Map<String, Map> written = [:]
    /** Which notes are known to be up to date. */
    private final Map<String, List> notes = [:]
    /** The IDs of the nodes whose results differ from those `written`. */
    private final Set<String> news = [] as LinkedHashSet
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
        for (Map.Entry<String, Map> entry : newResults.entrySet()) {
            if (!Objects.equals(entry.value, written.get(entry.key))) {
                news.add(entry.key)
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
        [news, visible, unchecked]*.clear()
    }

    /** Returns whether some new results have yet to be written. */
    @CompileStatic
    boolean hasNews() {
        !news.empty
    }

    /** Returns whether nothing is left to write or to check. */
    @CompileStatic
    boolean isDone() {
        news.empty && unchecked.empty
    }

    /** Writes new results, or else checks nodes, for about `millis` milliseconds. Returns whether it changed any. */
    @CompileStatic
    boolean paint(long millis) {
        long start = System.nanoTime()
        boolean writing = hasNews()
        boolean changed = false
        while ((writing ? hasNews() : !done) && (System.nanoTime() - start) / 1e6d < millis) {
            changed |= writing ? writeNext() : checkNext()
        }
        changed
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
        news.remove(id) && write(id, node ?: map.node(id))
    }

    /** Checks the next node, and queues its children. Returns whether the node changed. */
    protected boolean checkNext() {
        Object node = unchecked.poll()
        unchecked.addAll(node.children)
        write(node.id, node)
    }

    /** Makes the node show its results, and returns whether that changed it. `node` is null if it has been deleted. */
    private boolean write(String id, Object node) {
        Map wanted = results.get(id)
        boolean changed = node != null && Annotations.show(node, wanted, notes)
        if (wanted == null) {
            written.remove(id)
        } else {
            written.put(id, wanted)
        }
        changed
    }

}
