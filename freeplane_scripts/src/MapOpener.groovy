import javax.swing.Timer as FocusTimer

/**
 * Opens a map in a tab of its own, in front. A menu or dialog that closes gives the focus back to the old map some
 * events later, and Freeplane shows the map that has the focus. So the new one opens only when that is over.
 */
class MapOpener {

    private static final int LOOK_MILLIS = 100
    private static final int QUIET_LOOKS = 3
    private static final int MOST_LOOKS = 10

    /** Opens the file, and hands the open map to `use`. */
    static void open(Object controller, File file, Closure use) {
        whenFocusIsBack { use.call(controller.mapLoader(file).withView().mindMap) }
    }

    /**
     * Opens `xml` as a map without a file, and hands it to `use`. It is read from a temporary file, since Freeplane
     * 1.9.14 and later load no stream.
     */
    static void openUnsaved(Object controller, String xml, Closure use) {
        whenFocusIsBack {
            File file = File.createTempFile('peon-', '.mm')
            try {
                file.setText(xml, 'UTF-8')
                Object map = controller.mapLoader(file).unsetMapLocation().withView().mindMap
                Internals.forgetTemplate(map)
                use.call(map)
            } finally {
                file.delete()
            }
        }
    }

    /** Runs `work` once the focus has stayed in a map for a moment, or after about a second at the latest. */
    protected static void whenFocusIsBack(Closure work) {
        int looks = 0
        int quiet = 0
        FocusTimer timer = new FocusTimer(LOOK_MILLIS, null)
        // Each wait starts after the last look, so that a busy Swing thread does not use the looks up at once.
        timer.repeats = false
        timer.addActionListener {
            quiet = Peon.focusInMap() ? quiet + 1 : 0
            if (quiet < QUIET_LOOKS && ++looks < MOST_LOOKS) {
                timer.restart()
            } else {
                work.call()
            }
        }
        timer.start()
    }

}
