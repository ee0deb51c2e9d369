import java.awt.Color

/** Keeps arrows, labels and bars readable on a map of any colour, by the contrast ratio of WCAG 2. */
class Contrast {

    private static final double LEAST_RATIO = 4.5
    private static final int STEPS = 20

    /** Returns `code`, mixed with just enough white or black to stand out from `background` as it does from white. */
    static String against(Color background, String code) {
        Color color = Color.decode(code)
        readable(background, color, Math.min(LEAST_RATIO, ratio(color, Color.WHITE)))
    }

    /** Returns the code of `color`, mixed with just enough white or black to have the `wanted` contrast. */
    static String readable(Color background, Color color, double wanted = LEAST_RATIO) {
        Color pole = [Color.WHITE, Color.BLACK].max { ratio(it, background) }
        code(mix(color, pole, (0..STEPS).find { ratio(mix(color, pole, it / STEPS), background) >= wanted } / STEPS))
    }

    /** Returns a colour as `#rrggbb`. */
    static String code(Color color) {
        String.format('#%06x', color.RGB & 0xffffff)
    }

    /** Returns the contrast ratio of two colours, from 1 for equal ones to 21 for black and white. */
    static double ratio(Color one, Color other) {
        List<Double> both = [luminance(one), luminance(other)]
        (both.max() + 0.05d) / (both.min() + 0.05d)
    }

    /** Returns the colour that lies `share` of the way from `one` to `other`. */
    static Color mix(Color one, Color other, double share) {
        Closure channel = { String name -> Math.round(one[name] + share * (other[name] - one[name])) as int }
        new Color(channel('red') as int, channel('green') as int, channel('blue') as int)
    }

    /** Converts an sRGB channel, from 0 to 255, to an amount of light from 0 to 1. The constants are WCAG's. */
    protected static double linear(int channel) {
        double value = channel / 255d
        value <= 0.04045d ? value / 12.92d : Math.pow((value + 0.055d) / 1.055d, 2.4d)
    }

    /** Returns how bright the colour looks, from 0 for black to 1 for white. The weights are WCAG's. */
    private static double luminance(Color color) {
        0.2126d * linear(color.red) + 0.7152d * linear(color.green) + 0.0722d * linear(color.blue)
    }

}
