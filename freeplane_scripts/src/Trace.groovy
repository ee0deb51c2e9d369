import java.awt.Dialog
import java.awt.KeyEventDispatcher
import java.awt.KeyboardFocusManager
import java.awt.event.KeyEvent
import javax.swing.SwingUtilities

/**
 * Writes to Freeplane's log for those who test the add-on, and is silent otherwise. `-Dorg.peon.trace=true` logs what
 * the tests wait for, and `-Dorg.peon.timing=true` what the benchmark measures.
 */
class Trace {

    private static final boolean ON = System.getProperty('org.peon.trace') == 'true'
    private static final boolean TIMING = System.getProperty('org.peon.timing') == 'true'
    private static final int PROBE_MILLIS = 5

    /** Logs that something took from `start` until now. */
    static void span(String what, long start) {
        if (TIMING) {
            Peon.LOG.info("PEON span ${what} ${start} ${System.currentTimeMillis()}")
        }
    }

    /** Runs `work`, logs how long it took, and returns its result. */
    static Object timed(String what, Closure work) {
        long start = System.currentTimeMillis()
        Object result = work.call()
        span(what, start)
        result
    }

    /** Logs how long the Swing thread keeps others waiting, whoever is the cause. */
    static void watchStalls() {
        if (!TIMING) {
            return
        }
        Thread.startDaemon('PEON stalls') {
            while (true) {
                long start = System.currentTimeMillis()
                SwingUtilities.invokeAndWait(Internals.SKIP)
                if (System.currentTimeMillis() - start > 4 * PROBE_MILLIS) {
                    span('stall', start)
                }
                Thread.sleep(PROBE_MILLIS)
            }
        }
    }

    /** Logs a new status. That is queued behind the repainting of the map, so the time is when results are seen. */
    static void status(String status) {
        if (ON) {
            SwingUtilities.invokeLater { Peon.LOG.info("PEON at ${System.currentTimeMillis()}: ${status}") }
        }
    }

    /**
     * Makes the Pause key log who has the focus. Keys keep their order, so a test then knows that all keys before it
     * have been handled.
     */
    static void answerPause() {
        if (!ON) {
            return
        }
        KeyboardFocusManager keyboard = KeyboardFocusManager.currentKeyboardFocusManager
        int answers = 0
        Closure dispatch = { KeyEvent event ->
            if (event.keyCode == KeyEvent.VK_PAUSE && event.ID == KeyEvent.KEY_RELEASED) {
                SwingUtilities.invokeLater {
                    Object window = keyboard.focusedWindow
                    String place = window instanceof Dialog ? window.title : window == null ? '' : 'the map'
                    Peon.LOG.info("PEON focus ${++answers} on ${keyboard.focusOwner?.getClass()?.name} in ${place}")
                }
            }
            event.keyCode == KeyEvent.VK_PAUSE
        }
        keyboard.addKeyEventDispatcher(dispatch as KeyEventDispatcher)
    }

}
