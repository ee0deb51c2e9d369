import groovy.transform.CompileStatic

/**
 * One whole set of results for a map, by node ID. To save time, the daemon sends only what has changed since an edition
 * that the add-on already has; `after` puts the two together. An edition never changes.
 */
@CompileStatic
class Edition {

    static final Edition NONE = new Edition(null, [:])
    /** Takes the place of a reply that is not `readable`. */
    static final Map UNREADABLE = [
        type: 'error',
        message: 'The add-on cannot read the answer. Close Freeplane, and start both with "peon edit".',
    ].asImmutable()
    private static final int BYTES_PER_NODE = 1000

    /** The daemon's name for this edition, which the next request gives as `since`. */
    final String name
    final Map<String, Map> nodes

    Edition(String name, Map<String, Map> nodes) {
        this.name = name
        this.nodes = nodes
    }

    /** Returns whether a reply to a compile has the shape that this add-on knows. */
    static boolean readable(Map reply) {
        reply.status instanceof String && reply.nodes instanceof Map &&
            ((Map) reply.nodes).values().every { it instanceof Map }
    }

    /** Returns a generous guess at how many bytes these results of nodes add to a map's file. */
    static long mostBytes(Collection<Map> results) {
        long bytes = 0
        for (Map result : results) {
            bytes += BYTES_PER_NODE + 2 * (lengthOf(result.get('note')) + lengthOf(result.get('details')))
        }
        bytes
    }

    /** Returns the edition that results from `reply`, which answers a request that named this edition. */
    Edition after(Map reply) {
        Map<String, Map> all = [:]
        if (reply.since != null) {
            all.putAll(nodes)
            (reply.removed as List).each { all.remove(it) }
        }
        all.putAll(reply.nodes as Map<String, Map>)
        new Edition(reply.edition as String, all)
    }

    private static int lengthOf(Object html) {
        html == null ? 0 : html.toString().length()
    }

}
