/** Writes one set of results to a whole map, a slice at a time, so that the editor stays responsive. */
class Painter {

    private final Map<String, Map> results
    private final Deque<Object> ahead = new ArrayDeque<>()

    Painter(Object map, Map<String, Map> results) {
        this.results = results
        ahead.add(map.root)
    }

    boolean isDone() {
        ahead.empty
    }

    /** Works for about that long, and returns whether it changed anything. */
    boolean paint(long millis) {
        long start = System.nanoTime()
        boolean changed = false
        while (!ahead.empty && (System.nanoTime() - start).intdiv(1000000) < millis) {
            Object node = ahead.poll()
            changed |= Annotations.show(node, results[node.id])
            ahead.addAll(node.children)
        }
        changed
    }

}
