import java.awt.Color

/** The colours of a map's styles. The daemon chooses its colours for a white map, and this adapts them. */
@groovy.transform.EqualsAndHashCode
class Theme {

    /** The colours of bars and their lines, and that of a bar's empty part, as in the daemon's annotation/bars.py. */
    private static final List<String> INKS = ['#2f74b5', '#b85400', '#7b3fb0', '#c01c28', '#666666']
    private static final String TRACK = '#e3e8ee'
    private static final double TRACK_STRENGTH = 0.15
    private static final double DARK_FILL_STRENGTH = 0.25

    final Color background
    final Color text

    Theme(Color background, Color text) {
        this.background = background
        this.text = text
    }

    /** Returns the map's own background, and the colour of its plain nodes' text. */
    static Theme ofNodes(Object map) {
        new Theme(Internals.background(map), styled(map, 'DEFAULT_STYLE', 'getColor') ?: Color.BLACK)
    }

    /** Returns the colours in which the map shows details. */
    static Theme ofDetails(Object map) {
        Color behind = styled(map, 'DETAILS_STYLE', 'getBackgroundColor')
        Color text = styled(map, 'DETAILS_STYLE', 'getColor') ?: Color.BLACK
        new Theme(behind?.alpha ? behind : Internals.background(map), text)
    }

    /** Returns the theme's text colour, or a lighter or darker one if it would be hard to read. */
    String getInk() {
        Contrast.readable(background, text)
    }

    /** Returns the colour that our text needs, or null if the theme's will do. */
    String getOwnInk() {
        ink == Contrast.code(text) ? null : ink
    }

    /** Returns results for a node's details in colours that suit this theme. */
    String adapted(String fragment) {
        if (background == Color.WHITE) {
            return fragment
        }
        Map<String, String> colors = INKS.collectEntries { [it, Contrast.against(background, it)] }
        colors[TRACK] = Contrast.code(Contrast.mix(background, Color.decode(ink), TRACK_STRENGTH))
        fragment.replaceAll(/(?<=color=")#\w{6}/) { String code -> colors[code] ?: code }
    }

    /** Returns a node's pale fill as a tint of this theme's background, on which the theme's text can be read. */
    String fill(String code) {
        Color pale = Color.decode(code)
        if (Contrast.ratio(text, Color.BLACK) > Contrast.ratio(text, Color.WHITE)) {
            return Contrast.readable(text, Contrast.mix(background, deepened(pale), DARK_FILL_STRENGTH))
        }
        boolean light = Contrast.ratio(background, Color.BLACK) > Contrast.ratio(background, Color.WHITE)
        Closure<Integer> tinted = { String channel -> (pale[channel] * background[channel]).intdiv(255) as int }
        Contrast.readable(text, light ? new Color(tinted('red'), tinted('green'), tinted('blue')) : pale)
    }

    /** Returns a line's colour that stands out from this theme's background as `code` does from white. */
    String line(String code) {
        Contrast.readable(background, background, Contrast.ratio(Color.decode(code), Color.WHITE))
    }

    /** Returns a colour of one of the map's built-in styles, or null. Newer versions ask whether a node is selected. */
    protected static Color styled(Object map, String style, String getter) {
        Internals.attempt('read the colours of the map', Internals.SKIP) {
            Class styles = Internals.type('features.styles.MapStyleModel')
            Object node = styles.getExtension(map.delegate).getStyleNodeSafe(styles."${style}")
            Class controller = Internals.type('features.nodestyle.NodeStyleController')
            Object colors = Internals.modeController().getExtension(controller)
            List<Class[]> signatures = colors.metaClass.respondsTo(colors, getter)*.nativeParameterTypes
            Class option = signatures.find { it.size() == 2 }?.last()
            option?.enum ? colors."${getter}"(node, option.FOR_UNSELECTED_NODE) : colors."${getter}"(node)
        } as Color
    }

    /** Returns a stronger colour of the same hue. */
    private static Color deepened(Color pale) {
        float[] hsb = Color.RGBtoHSB(pale.red, pale.green, pale.blue, null)
        Color.getHSBColor(hsb[0], Math.min(1f, 4 * hsb[1]) as float, hsb[2])
    }

}
