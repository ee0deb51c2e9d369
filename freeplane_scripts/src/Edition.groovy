import groovy.transform.CompileStatic

/** One whole set of results, put together from a reply that may have only the changes. It never changes. */
@CompileStatic
class Edition {

    static final Edition NONE = new Edition(null, [:])

    /** The daemon's name for it, which the next request gives as `since`. */
    final String name
    final Map<String, Map> nodes

    Edition(String name, Map<String, Map> nodes) {
        this.name = name
        this.nodes = nodes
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
