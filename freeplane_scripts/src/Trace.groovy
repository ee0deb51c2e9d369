import java.awt.Dialog
import java.awt.KeyEventDispatcher
import java.awt.KeyboardFocusManager
import java.awt.event.KeyEvent
import java.lang.management.ManagementFactory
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

    /** Runs `work`, and returns its result. If that took a while, it logs how long, and the thread's CPU time. */
    @groovy.transform.CompileStatic
    static Object timed(String what, Closure work) {
        if (!TIMING) {
            return work.call()
        }
        long start = System.currentTimeMillis()
        long cpu = ManagementFactory.threadMXBean.currentThreadCpuTime
        Object result = work.call()
        long end = System.currentTimeMillis()
        if (end - start >= PROBE_MILLIS) {
            long millis = (long) ((ManagementFactory.threadMXBean.currentThreadCpuTime - cpu) / 1e6d)
            Peon.LOG.info("PEON span ${what} ${start} ${end} cpu ${millis}".toString())
        }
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

    /** Logs something that a test waits for, and that neither the status bar nor the file shows. */
    static void event(String what) {
        if (ON) {
            SwingUtilities.invokeLater { Peon.LOG.info("PEON ${what}") }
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
