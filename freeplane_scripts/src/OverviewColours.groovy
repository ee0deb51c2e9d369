import java.awt.Color

/** The colours of the Overview: a light or a dark set, whichever suits the background of the map. */
class OverviewColours {

    final Color sheet
    final Color card
    final Color edge
    final Color text
    final Color quiet
    final Color arrow
    final Color accent
    final Color bar
    final Color assumed
    final Color assumedBar
    final Color pass
    final Color fail
    final Color undecided

    OverviewColours(Color background) {
        boolean dark = Contrast.ratio(background, Color.WHITE) > Contrast.ratio(background, Color.BLACK)
        sheet = new Color(dark ? 0x1c2027 : 0xf1f4f8)
        card = new Color(dark ? 0x2a303a : 0xffffff)
        edge = new Color(dark ? 0x4a5363 : 0xc5cdd8)
        text = new Color(dark ? 0xeef1f5 : 0x18212e)
        quiet = new Color(dark ? 0xbcc5d2 : 0x4d596b)
        arrow = new Color(dark ? 0x8793a5 : 0x7a8799)
        accent = new Color(dark ? 0x86bdff : 0x0b5cad)
        bar = new Color(dark ? 0x2b5283 : 0xb5d5f7)
        assumed = new Color(dark ? 0xd2b0ff : 0x6b2fb8)
        assumedBar = new Color(dark ? 0x5a408c : 0xdac6f7)
        pass = new Color(dark ? 0x6fd694 : 0x14703a)
        fail = new Color(dark ? 0xff9a90 : 0xb3261e)
        undecided = new Color(dark ? 0xf3c55c : 0x855a00)
    }

    /** Returns the colour for the text of a verdict, which is neutral unless it starts with a verdict's word. */
    Color ofVerdict(String verdict) {
        [pass: pass, fail: fail, undecided: undecided].find { verdict =~ "^${it.key}\\b" }?.value ?: quiet
    }

    /** Returns a background with a hint of this colour, on which the colour itself can be read. */
    Color tint(Color colour) {
        Contrast.mix(card, colour, 0.12d)
    }

}
