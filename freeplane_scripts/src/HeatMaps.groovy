import java.awt.Component
import java.awt.Point
import javax.swing.SwingUtilities

/**
 * The heat maps of a large model, which would be most of its file. The daemon leaves them out of a compile.
 * A node gets its heat map when the user selects it or points at it, until the next compile.
 */
class HeatMaps implements Supplement {

    private static final int MOST_KEPT = 8

    private final Session session
    private final Link link
    /** The HTML by node ID, the oldest first. */
    private final Map<String, String> kept = [:]
    /** The nodes whose heat maps the last compile has left out, or null until the daemon has named them. */
    private Set<String> offered
    /** The map of the last compile, or null if there is nothing to ask for. */
    private String xml
    /** The nodes that were last asked for. */
    private List<String> asked

    HeatMaps(Session session, Link link) {
        this.session = session
        this.link = link
    }

    /** Returns the ID of the node under the mouse pointer in the map that is in front, or null. */
    static String pointedAt() {
        Internals.attempt('find the node under the pointer', Internals.SKIP) {
            Component view = Internals.modeController().controller.mapViewManager.mapViewComponent
            Point place = view?.getMousePosition(true)
            Component part = place == null ? null : SwingUtilities.getDeepestComponentAt(view, place.@x, place.@y)
            // A node's view also spans its children and the space between them, so only a part inside it counts.
            Object nodeView = part == null || part.class.simpleName == 'NodeView' ? null :
                SwingUtilities.getAncestorOfClass(Internals.type('view.swing.map.NodeView'), part)
            nodeView == null ? null : (nodeView.hasProperty('node') ? nodeView.node : nodeView.model).ID
        }
    }

    /** Drops all heat maps, since they belong to the compile before. */
    @Override
    void follow(Map reply, String compiled) {
        kept.clear()
        asked = null
        offered = null
        xml = compiled
    }

    @Override
    Map<String, Map> addedTo(Map<String, Map> results) {
        if (!kept) {
            return results
        }
        results + kept.collectEntries { String id, String html ->
            Map own = results[id] ?: [attributes: [:]]
            [(id): own + [note: (own.note ?: '') + html]]
        }
    }

    /** Asks for the missing heat maps of the nodes that the user looks at. Those are no reason to save the map. */
    @Override
    void poll(Closure changed) {
        Object selected = xml ? Peon.running.controller.selected : null
        if (selected == null || !Internals.identity(selected.map).is(Internals.identity(session.map))) {
            return
        }
        List<String> missing = [selected.id, pointedAt()].unique().findAll { String id ->
            id != null && !kept.containsKey(id) && (offered == null || offered.contains(id))
        }
        if (missing && missing != asked) {
            asked = missing
            link.request([type: 'heat_maps', map: session.key, xml: xml, nodes: missing]) { Map reply ->
                SwingUtilities.invokeLater { receive(missing, reply) }
            }
        }
    }

    @Override
    void close() {
        follow(null, null)
    }

    /** Shows the daemon's heat maps, unless a later request or compile has overtaken them. */
    protected void receive(List<String> nodes, Map reply) {
        if (!nodes.is(asked) || reply.type != 'heat_maps.reply') {
            return
        }
        offered = new HashSet<String>(reply.offered as List)
        xml = offered ? xml : null
        if (reply.notes) {
            kept.putAll(reply.notes as Map)
            kept.keySet().retainAll(kept.keySet().toList().takeRight(MOST_KEPT) + reply.notes.keySet())
            session.repaint(false)
            reply.notes.keySet().each { String id -> Trace.event("shows the heat map of ${id}") }
        }
    }

}
