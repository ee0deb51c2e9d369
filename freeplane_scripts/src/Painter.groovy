import groovy.transform.CompileStatic

/**
 * Writes one set of results to a whole map, a slice at a time, so that the editor stays responsive. It looks at every
 * node, so it also mends what an undo or the user has changed. Nodes that a fold hides come last.
 */
class Painter {

    private final Map<String, Map> results
    private final Map<String, List> notes
    private final Deque<Object> unfolded = new ArrayDeque<>()
    private final Deque<Object> hidden = new ArrayDeque<>()

    /**
     * Prepares to write `results`, which are by node ID. `notes` remembers which notes are known to be up to date, and
     * is kept from one painter to the next.
     */
    Painter(Object map, Map<String, Map> results, Map<String, List> notes = [:]) {
        this.results = results
        this.notes = notes
        unfolded.add(map.root)
    }

    /** Returns whether every node has been visited. */
    @CompileStatic
    boolean isDone() {
        unfolded.empty && hidden.empty
    }

    /** Visits nodes for about `millis` milliseconds, and returns whether it changed any. */
    @CompileStatic
    boolean paint(long millis) {
        long start = System.nanoTime()
        boolean changed = false
        while (!done && (System.nanoTime() - start) / 1e6d < millis) {
            changed |= visit(unfolded.empty ? hidden : unfolded)
        }
        changed
    }

    /** Writes the results of the queue's first node, and queues its children. Returns whether the node changed. */
    protected boolean visit(Deque<Object> queue) {
        Object node = queue.poll()
        List children = node.children
        if (children) {
            (node.folded ? hidden : queue).addAll(children)
        }
        Annotations.show(node, results[node.id], notes)
    }

}
