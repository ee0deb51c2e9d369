import java.awt.Point
import javax.swing.SwingUtilities
import javax.swing.Timer as OverviewTimer

/**
 * The Overview of one map: it fetches the drawing after each compile, asks the daemon about each click, and knows
 * whether the numbers still hold. While its panel is closed, it asks for nothing.
 */
class Overview implements Supplement {

    static final String VERDICT = 'PEON verdict'
    private static final int WATCH_MILLIS = 200

    private final Session session
    private final Link link
    private Object controller
    private OverviewPanel panel
    private OverviewTimer watch
    /** The node that was selected when the panel opened, and where it stood in the map's window. */
    private String anchor
    private Point anchorPlace
    /** The daemon's reply to the last compile, and the map that it is about. Null while the results are withdrawn. */
    private Map compiled
    private String xml
    private Map<String, Map> shownResults = [:]
    /** The daemon's last drawing, and whether it is that of the last compile. */
    private Map drawing
    private boolean current
    private boolean due
    /** The classes that are assumed here, each as the path of its variable and its name. */
    private List<List<String>> assumed = []
    /** Why the daemon gave no numbers, or null. */
    private String refusal
    /** Count the requests of each kind, since only the answer to the latest is shown. */
    private int drawings
    private int clicks

    Overview(Session session, Link link) {
        this.session = session
        this.link = link
    }

    /** Shows the panel beside the map, with all of the model in view. */
    void open(Object scriptController) {
        controller = scriptController
        if (panel == null) {
            anchor = controller.selected.id
            anchorPlace = Internals.attempt('note where the map stands', Internals.SKIP) { selectedPlace() } as Point
            panel = new OverviewPanel(this, new OverviewColours(Internals.background(session.map)))
            watch = new OverviewTimer(WATCH_MILLIS, null)
            watch.addActionListener { Internals.attempt('follow the map in the Overview', Internals.SKIP) { look() } }
            watch.start()
            drawing = null
            current = false
        }
        due = !current
        if (!session.model) {
            session.compileNow()
        }
        panel.canvas.fit()
        look()
        fetch()
        // The map has lost half of its room, and perhaps the selected node with it.
        controller.centerOnNode(controller.selected)
    }

    @Override
    void follow(Map reply, String text) {
        compiled = reply
        xml = text
        current = false
        due = true
        refusal = null
        drawings++
    }

    /** Adds nothing, but notes the verdicts and the marks that the nodes are about to get. */
    @Override
    Map<String, Map> addedTo(Map<String, Map> results) {
        shownResults = results
        results
    }

    @Override
    void poll(Closure changed) {
        fetch()
    }

    @Override
    void close() {
        follow(null, null)
        dismiss()
    }

    /** Closes the panel, and scrolls the map back to where it stood, unless the user has gone to another node. */
    void leave() {
        dismiss()
        SwingUtilities.invokeLater {
            if (controller.selected.id == anchor && anchorPlace != null) {
                Internals.attempt('scroll the map back', { controller.centerOnNode(session.map.root) }) { scrollBack() }
            } else {
                controller.centerOnNode(controller.selected)
            }
        }
    }

    /** Closes the panel, and forgets the clicks. */
    void dismiss() {
        watch?.stop()
        OverviewDock.remove(panel)
        panel = null
        drawings++
        clicks++
    }

    /** Assumes a class, or takes that back. */
    void toggle(String path, String name) {
        List<String> pair = [path, name]
        suppose(pair in assumed ? assumed.findAll { it != pair } : assumed + [pair])
    }

    /** Shows all bars under these assumptions. It does not edit the map. */
    void suppose(List<List<String>> pairs) {
        if (drawing == null || !compiled?.ok) {
            return
        }
        assumed = pairs
        int number = ++clicks
        long start = System.currentTimeMillis()
        link.request([type: 'suppose', map: session.key, key: drawing.key, assumed: pairs]) { Map reply ->
            SwingUtilities.invokeLater { receiveView(number, reply, start) }
        }
    }

    /** Selects the node in the map, and unfolds what hides it. */
    void goTo(String id) {
        Object node = session.map.node(id)
        if (node == null) {
            return
        }
        OverviewDock.widen(false)
        node.pathToRoot.findAll { it.id != id && it.folded }.each { it.folded = false }
        controller.select(node)
        controller.centerOnNode(node)
        panel.canvas.repaint()
    }

    /** Returns the IDs of the selected node and of those above it, up to the root. */
    List<String> selectedPath() {
        controller.selected?.pathToRoot*.id?.reverse() ?: []
    }

    protected Object mapViews() {
        org.freeplane.features.mode.Controller.currentController.mapViewManager
    }

    /** Returns where the selected node stands in the map's window. */
    protected Point selectedPlace() {
        SwingUtilities.convertPoint(mapViews().selectedComponent, 0, 0, mapViews().mapViewComponent.parent)
    }

    protected void scrollBack() {
        Point now = selectedPlace()
        mapViews().mapViewComponent.scrollBy((int) (now.x - anchorPlace.x), (int) (now.y - anchorPlace.y))
    }

    /** Shows the panel if its map is in front, and says whether its numbers hold. */
    protected void look() {
        Object selected = controller.selected
        if (selected == null || !Internals.identity(selected.map).is(Internals.identity(session.map))) {
            OverviewDock.remove(panel)
            return
        }
        OverviewDock.show(panel)
        if (current) {
            drawing.requirements.each { Map requirement -> refreshBounds(requirement.node as String) }
        }
        panel.showState(doubt(), link.up && compiled?.ok && refusal == null, current ? shownResults : null)
    }

    /** While a test runs, new bounds of the same verdict are written onto the node without passing `addedTo`. */
    protected void refreshBounds(String id) {
        String known = shownResults[id]?.attributes?.get(VERDICT)
        String written = known ? session.map.node(id)?.attributes?.getFirst(VERDICT) : null
        if (written && written != known && written.find(/\w+/) == known.find(/\w+/)) {
            shownResults += [(id): [attributes: [(VERDICT): written]]]
        }
    }

    protected void receiveDrawing(int number, int clicksBefore, Map reply) {
        if (number != drawings) {
            return
        }
        if (reply.type == 'overview.reply') {
            List<List<String>> meanwhile = clicks == clicksBefore ? null : assumed
            boolean first = drawing == null
            drawing = reply
            current = true
            refusal = null
            assumed = reply.view.assumed
            clicks++
            panel.showDrawing(reply, first)
            if (meanwhile != null) {
                suppose(meanwhile)
            }
        } else {
            refusal = reply.message ?: 'the daemon is away.'
        }
        look()
    }

    protected void receiveView(int number, Map reply, long start) {
        if (number != clicks) {
            return
        }
        if (reply.view == null) {
            // The daemon is away, or has forgotten the model. A new drawing brings the answer, or the reason.
            current = false
            due = true
            fetch()
            return
        }
        panel.showView(reply.view as Map)
        // The repainting is queued by now, so this runs once the bars are on the screen.
        SwingUtilities.invokeLater { Trace.span('click', start) }
    }

    /** Returns why the numbers may not be those of the map as it stands, or an empty text. */
    private String doubt() {
        if (!link.up) {
            return "No numbers: ${link.refusal ?: Peon.AWAY}."
        }
        String status = session.status
        if (compiled != null && !compiled.ok) {
            return 'No numbers: the model has errors. Choose Next problem, mend it, and save.'
        }
        if (refusal != null || status.startsWith('not ')) {
            return "No numbers: ${refusal ?: status}"
        }
        if (status.startsWith('edited')) {
            return 'Out of date: the map was edited. Save it to bring these numbers up to date.'
        }
        if (current && status.startsWith(compiled.status as String)) {
            return ''
        }
        drawing == null ? 'Drawing the model...' : 'Out of date: the new numbers are not here yet.'
    }

    /** Asks for the drawing, once for each compile. */
    private void fetch() {
        if (panel == null || !due || !compiled?.ok) {
            return
        }
        due = false
        int number = ++drawings
        int clicksBefore = clicks
        Map earlier = drawing == null ? [:] : [stated: drawing.stated, assumed: assumed]
        link.request([type: 'overview', map: session.key, xml: xml] + earlier) { Map reply ->
            SwingUtilities.invokeLater { receiveDrawing(number, clicksBefore, reply) }
        }
    }

}
