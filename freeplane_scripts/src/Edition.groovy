import groovy.transform.CompileStatic

/** One whole set of results, put together from a reply that may have only the changes. It never changes. */
@CompileStatic
class Edition {

    static final Edition NONE = new Edition(null, [:])
    static final Map UNREADABLE = [
        type: 'error',
        message: 'The add-on cannot read the answer. Close Freeplane, and start both with "peon edit".',
    ].asImmutable()
    private static final int BYTES_PER_NODE = 1000

    /** The daemon's name for it, which the next request gives as `since`. */
    final String name
    final Map<String, Map> nodes

    Edition(String name, Map<String, Map> nodes) {
        this.name = name
        this.nodes = nodes
    }

    /** Whether a reply to a compile has the shape that we know. */
    static boolean readable(Map reply) {
        reply.status instanceof String && reply.nodes instanceof Map &&
            ((Map) reply.nodes).values().every { it instanceof Map }
    }

    /** A generous guess at what these results of nodes add to a file. */
    static long mostBytes(Collection<Map> results) {
        long bytes = 0
        for (Map result : results) {
            bytes += BYTES_PER_NODE + 2 * String.valueOf(result.get('note')).length()
        }
        bytes
    }

    /** `reply` answers a request that named this edition. */
    Edition after(Map reply) {
        Map<String, Map> all = [:]
        if (reply.since != null) {
            all.putAll(nodes)
            (reply.removed as List).each { all.remove(it) }
        }
        all.putAll(reply.nodes as Map<String, Map>)
        new Edition(reply.edition as String, all)
    }

}
