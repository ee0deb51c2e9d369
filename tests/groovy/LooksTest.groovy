import java.awt.Color
import javax.swing.JMenu
import javax.swing.JMenuItem
import javax.swing.JPopupMenu

/** Colours and the order of the menu. */
class LooksTest {

    private static final List<String> ARROWS = ['#005a9c', '#b85400']

    void testTheRatioIsThatOfWcag() {
        assert Math.abs(Contrast.ratio(Color.BLACK, Color.WHITE) - 21) < 1e-9
        // The lightest grey that passes on white.
        assert Math.abs(Contrast.ratio(Color.decode('#767676'), Color.WHITE) - 4.54) < 0.005
    }

    void testArrowsKeepTheirColourOnWhite() {
        (ARROWS + '#808080').each { assert Contrast.against(Color.WHITE, it) == it }
    }

    void testArrowsAreReadableOnAnyBackground() {
        Random random = new Random(1)
        200.times {
            Color background = new Color(random.nextInt(1 << 24))
            ARROWS.each { assert Contrast.ratio(Color.decode(Contrast.against(background, it)), background) >= 4.5 }
        }
    }

    void testTheMenuIsSortedAndLosesNoEntry() {
        JPopupMenu popup = new JPopupMenu()
        JMenu more = new JMenu('More...')
        ['Assume', 'Mine', 'Connect'].each { popup.add(new JMenuItem(it)) }
        more.add(new JMenuItem('Tidy'))
        popup.add(more)
        2.times { new MenuOrder(['Connect', 'Tidy', '-', 'Assume']).arrange(popup) }
        List<String> shown = popup.components.collect { it instanceof JMenuItem ? it.text : '-' }
        assert shown == ['Connect', 'Tidy', '-', 'Assume', 'Mine']
    }

}
