import java.awt.Color
import java.awt.Component
import java.awt.Container
import javax.swing.JLabel

/** The requirements and the colours of the Overview. */
class OverviewTest {

    private static final String NAME = '<html><b>Children</b>'

    void testAVerdictIsShownInWordsAndInColourWhileItHolds() {
        OverviewColours colours = new OverviewColours(Color.WHITE)
        OverviewPanel panel = panelOf(colours)
        Map expected = [
            'pass: at most 0.4 %': colours.pass, 'fail: 3 %': colours.fail, 'undecided': colours.undecided,
            'passed over': colours.quiet, 'no results yet': colours.quiet,
        ]
        expected.each { String verdict, Color colour ->
            panel.showState('', true, [ID_1: [attributes: ['PEON verdict': verdict]]])
            assert labels(panel).findAll { it.text in verdict.split(': ') }*.foreground.unique() == [colour]
        }
        panel.showState('', true, [ID_1: [attributes: ['PEON verdict': 'pass']]])
        panel.showState('Out of date.', true, null)
        assert labels(panel).find { it.text == 'pass' }.foreground == colours.quiet
        panel.showState('No numbers.', false, null)
        assert !labels(panel).any { it.text.contains('pass') }
    }

    void testTheNameOfARequirementStaysText() {
        OverviewPanel panel = panelOf(new OverviewColours(Color.WHITE))
        panel.showState('', true, [ID_1: [:]])
        assert labels(panel).find { it.text == NAME }.getClientProperty('html') == null
    }

    void testAllTextIsReadableOnLightAndDarkMaps() {
        [Color.WHITE, Color.BLACK].each { Color background ->
            OverviewColours colours = new OverviewColours(background)
            assert Contrast.ratio(colours.sheet, background) < 1.5
            [colours.pass, colours.fail, colours.undecided, colours.assumed, colours.quiet].each {
                assert Contrast.ratio(it, colours.tint(it)) >= 4.5
            }
            [[colours.text, colours.quiet], [colours.sheet, colours.bar, colours.assumedBar]].combinations().each {
                assert Contrast.ratio(it[0] as Color, it[1] as Color) >= 4.5
            }
        }
    }

    private static OverviewPanel panelOf(OverviewColours colours) {
        OverviewPanel panel = new OverviewPanel(null, colours)
        Map drawing = [
            title_height: 22, row_height: 17, boxes: [], arrows: [], view: [assumed: [], bars: [:]],
            requirements: [[node: 'ID_1', name: NAME, limit: 'at most 1 % may fail']],
        ]
        panel.showDrawing(drawing, false)
        panel
    }

    private static List<JLabel> labels(Component part) {
        part instanceof JLabel ? [part] : (part as Container).components.collectMany { labels(it) }
    }

}
