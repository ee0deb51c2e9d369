import javax.swing.ProgressMonitor
import javax.swing.SwingUtilities
import javax.swing.Timer as RequestTimer

/**
 * One request of a menu entry to the daemon, the Python program that does the calculations. The editor never waits for
 * it, and the user is told if it fails.
 */
class Request {

    private static final int POLL_MILLIS = 300
    private static final int STEPS = 1000

    /** Runs first when the answer comes, whether that is a reply or a failure. */
    Closure onAnswer = Internals.SKIP

    /** If set, this gets the message of a failure, in place of a window that shows it. */
    Closure onRefusal

    private final Link link
    private final Map message

    Request(Link link, Map message) {
        this.link = link
        this.message = message
    }

    /** Sends the request, and hands a successful reply to `use`, on the Swing thread. */
    void send(Closure use) {
        exchange(message) { Map reply -> settle(reply, use) }
    }

    /** Sends a request for long work, shows its progress with a Cancel button, and then hands the reply to `use`. */
    void runAsJob(String title, Closure use) {
        // A key of its own, so that a second job does not supersede this one.
        String job = UUID.randomUUID()
        ProgressMonitor monitor = new ProgressMonitor(Dialogs.window(), title, null, 0, STEPS)
        monitor.millisToDecideToPopup = 1500
        monitor.millisToPopup = 0
        RequestTimer timer = new RequestTimer(POLL_MILLIS, null)
        timer.addActionListener {
            exchange([type: monitor.canceled ? 'cancel' : 'progress', job: job]) { Map reply ->
                if (timer.running && reply.done != null) {
                    // The monitor ignores a value that has not risen, and closes at its maximum.
                    monitor.progress = 1 + (int) (reply.done * (STEPS - 2))
                }
            }
        }
        timer.start()
        exchange(message + [map: job]) { Map reply ->
            boolean cancelled = monitor.canceled
            timer.stop()
            monitor.close()
            if (!cancelled || reply.type != 'error') {
                settle(reply, use)
            }
        }
    }

    /** Sends any message in the background, and hands whatever comes back to `answer`, on the Swing thread. */
    protected void exchange(Map request, Closure answer) {
        Link connection = link
        Thread.startDaemon('PEON request') {
            // This very entry may have started the add-on.
            connection.awaitFirstAttempt()
            connection.request(request) { Map reply -> SwingUtilities.invokeLater { answer.call(reply) } }
        }
    }

    /** Hands a successful reply to `use`, and shows a failure. One that a newer request has replaced is dropped. */
    protected void settle(Map reply, Closure use) {
        onAnswer.call()
        if (reply.type == message.type + '.reply') {
            use.call(reply)
        } else if (reply.type != 'superseded') {
            String why = "I can't do that: ${reply.message ?: link.refusal ?: Peon.AWAY + '.'}"
            onRefusal ? onRefusal.call(why) : Dialogs.tell(why)
        }
    }

}
