import javax.swing.SwingUtilities

/**
 * Carries out the menu entry Tidy: sets the colours, fonts, shapes and folds that the daemon proposes for the nodes
 * and arrows, as one undo step. A look is a table of such settings, with lengths in points.
 */
class Looks {

    private static final String COMPACT_LAYOUT = 'auto_compact_layout'
    private static final Map<String, Closure> NODE = [
        color: { node, value -> node.style.textColorCode = value },
        background: { node, value -> node.style.backgroundColorCode = value },
        bold: { node, value -> node.style.font.bold = value },
        italic: { node, value -> node.style.font.italic = value },
        font_size: { node, value -> node.style.font.size = value as int },
        shape: { node, value -> Internals.setShape(node, value) },
        min_width: { node, value -> node.style.setMinNodeWidth(value + ' pt') },
        max_width: { node, value -> node.style.setMaxNodeWidth(value + ' pt') },
        hgap: { node, value -> node.setHorizontalShift(value + ' pt') },
        vgap: { node, value -> node.setMinimalDistanceBetweenChildren(value + ' pt') },
        edge_color: { node, value -> node.style.edge.colorCode = value },
        edge_style: { node, value -> node.style.edge.setType(value as String) },
        left: { node, value -> Internals.setLeft(node, value) },
    ]
    private static final Map<String, Closure> CONNECTOR = [
        color: { arrow, value -> arrow.colorCode = value },
        width: { arrow, value -> arrow.width = value as int },
        dash: { arrow, value -> arrow.dashArray = value ? value as int[] : null },
        font_size: { arrow, value -> arrow.labelFontSize = value as int },
        shape: { arrow, value -> arrow.setShape(value as String) },
    ]

    /** Restyles every node and arrow that the reply names and the map still has. */
    static void apply(Object map, Map reply) {
        Theme theme = Theme.ofNodes(map)
        Closure<Map> themed = { String fill, String edge ->
            [background: theme.fill(fill), color: Contrast.code(theme.text), edge_color: edge ? theme.line(edge) : null]
        }.memoize()
        reply.nodes.each { String id, Map look ->
            restyleNode(map.node(id), look + themed(look.background, look.edge_color))
        }
        reply.connectors.each { Map look ->
            List arrows = map.node(look.node)?.connectorsOut?.findAll { it.target?.id == look.destination }
            String color = Contrast.against(theme.background, look.color as String)
            restyleConnector(arrows?.getAt(look.index as int), look + [color: color])
        }
        if (reply.attributes != null) {
            List folded = reply.nodes.findAll { it.value.folded }.collect { map.node(it.key) }.findAll { it != null }
            new Folds(map, folded, reply.attributes as List<String>).apply()
        }
        endCompactLayout(map)
        SwingUtilities.invokeLater { centre(map) }
    }

    /** Some themes of Freeplane 1.13 have a layout that stretches a node to the width of its widest sibling. */
    protected static void endCompactLayout(Object map) {
        Internals.attempt('switch off the automatic compact layout', Internals.SKIP) {
            Object styles = Internals.modeController().getExtension(Internals.type('features.styles.MapStyle'))
            if (styles.getProperty(map.delegate, COMPACT_LAYOUT) == 'true') {
                styles.setProperty(map.delegate, COMPACT_LAYOUT, 'false')
            }
        }
    }

    /** Scrolls the root to the middle of the window, since the map now has two sides. */
    protected static void centre(Object map) {
        Object controller = Peon.running.controller
        if (Internals.identity(controller.selected.map).is(Internals.identity(map))) {
            controller.centerOnNode(map.root)
        }
    }

    /** Gives a node its look, including the widths of its attribute columns. */
    protected static void restyleNode(Object node, Map look) {
        if (node == null) {
            return
        }
        restyle(node, look, NODE)
        if (look.name_width && look.value_width) {
            Internals.setColumns(node, [look.name_width, look.value_width], false)
        }
    }

    /** Gives an arrow its look, including its curve. */
    protected static void restyleConnector(Object arrow, Map look) {
        if (arrow == null) {
            return
        }
        restyle(arrow, look, CONNECTOR)
        // The daemon only breaks a label into lines. One that is spread over the arrow's three labels stays.
        if (arrow.middleLabel != look.label && arrow.middleLabel == look.label?.replace('\n', ' ')) {
            arrow.middleLabel = look.label
        }
        if (look.start_inclination && look.end_inclination) {
            arrow.setInclination(pixels(look.start_inclination), pixels(look.end_inclination))
        }
    }

    /** Applies each setting of the look. One that this Freeplane lacks is logged and left out. */
    private static void restyle(Object target, Map look, Map<String, Closure> setters) {
        for (String key : setters.keySet().findAll { look[it] != null }) {
            Closure setter = setters[key]
            Internals.attempt("set ${key}", Internals.SKIP) { setter.call(target, look[key]) }
        }
    }

    /** Converts lengths from points to pixels. */
    private static List<Integer> pixels(List<Number> points) {
        double scale = Internals.pixelsPerPoint()
        points.collect { Math.round(it * scale) as int }
    }

}
