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

    /** `notes` is kept from one painter to the next: see Annotations.show. */
    Painter(Object map, Map<String, Map> results, Map<String, List> notes = [:]) {
        this.results = results
        this.notes = notes
        unfolded.add(map.root)
    }

    @CompileStatic
    boolean isDone() {
        unfolded.empty && hidden.empty
    }

    /** Works for about that long, and returns whether it changed anything. */
    @CompileStatic
    boolean paint(long millis) {
        long start = System.nanoTime()
        boolean changed = false
        while (!done && (System.nanoTime() - start) / 1e6d < millis) {
            changed |= visit(unfolded.empty ? hidden : unfolded)
        }
        changed
    }

    protected boolean visit(Deque<Object> queue) {
        Object node = queue.poll()
        List children = node.children
        if (children) {
            (node.folded ? hidden : queue).addAll(children)
        }
        Annotations.show(node, results[node.id], notes)
    }

}
