import groovy.json.JsonSlurper
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.CountDownLatch
import java.util.concurrent.LinkedBlockingQueue

/**
 * The connection to the daemon, the Python program that does the calculations. A thread keeps it up, with the port and
 * the key from the daemon's connection file. No map is sent before a signed reply has shown who is listening. Every
 * request gets one answer, on one of the link's threads: the daemon's, or one of type `away`.
 */
class Link {

    static final int PROTOCOL = 1
    static final Map AWAY = [type: 'away'].asImmutable()
    private static final int RETRY_MILLIS = 250
    private static final int GREETING_MILLIS = 3000

    /** Counts the connections made, so that others can tell a new daemon from the last one. */
    volatile int generation
    /** Whether a daemon has answered the greeting, and is still connected. */
    volatile boolean up
    /** Why a daemon that is there cannot be used, or null. */
    volatile String refusal
    /** The paths of the maps that were given to `peon edit`. */
    volatile List<String> models = []

    private final File connectionFile
    private final Map<Long, Closure> waiting = new ConcurrentHashMap<>()
    private final LinkedBlockingQueue<Closure> outbox = new LinkedBlockingQueue<>()
    private final CountDownLatch attempted = new CountDownLatch(1)
    private volatile Zmtp socket
    private volatile Signer signer
    private volatile String client
    private long sequence

    Link(File connectionFile) {
        this.connectionFile = connectionFile
    }

    /** Starts the threads that connect and send, and returns this link. */
    Link start() {
        Thread.startDaemon('PEON receiver') { keepConnected() }
        Thread.startDaemon('PEON sender') { keepSending() }
        this
    }

    /** Returns once `up` tells whether there is a daemon. */
    void awaitFirstAttempt() {
        attempted.await()
    }

    /** Returns whether the first attempt to connect has ended, one way or the other. */
    boolean isTried() {
        attempted.count == 0
    }

    /** Queues the message and returns at once. `answer` is called later, with the reply. */
    void request(Map message, Closure answer) {
        outbox.put { transmit(message, answer) }
    }

    /** Queues work that must not hold up the Swing thread. It must throw nothing. */
    void inBackground(Closure work) {
        outbox.put(work)
    }

    /** Works through the queue for as long as Freeplane runs. */
    protected void keepSending() {
        while (true) {
            outbox.take().call()
        }
    }

    /** Signs and sends one message, and keeps `answer` for its reply. If it can't be sent, `answer` hears so now. */
    protected void transmit(Map message, Closure answer) {
        Zmtp current = socket
        long number = ++sequence
        waiting[number] = answer
        if (!up) {
            waiting.remove(number)?.call(AWAY)
            return
        }
        List<byte[]> frames = signer.seal(message + [protocol: PROTOCOL, client: client, sequence: number])
        if (frames[1].length > Zmtp.MAX_FRAME) {
            waiting.remove(number)?.call([type: 'error', message: 'The map is larger than 64 MiB. Split it.'])
            return
        }
        try {
            current.send(frames)
        } catch (IOException ignored) {
            current.close()
            waiting.remove(number)?.call(AWAY)
        }
    }

    /** Connects whenever there is a connection file, for as long as Freeplane runs. */
    protected void keepConnected() {
        while (true) {
            if (connectionFile.file) {
                converse()
            } else {
                refusal = null
            }
            attempted.countDown()
            Thread.sleep(RETRY_MILLIS)
        }
    }

    /**
     * Connects, and hands each reply to its request until the connection ends. Whatever a stale file or a stranger on
     * the port causes, the cure is the same: try again.
     */
    @SuppressWarnings('CatchException')
    private void converse() {
        socket = new Zmtp()
        try {
            greet(new JsonSlurper().parseText(connectionFile.getText('UTF-8')) as Map)
            while (true) {
                Map reply = signer.open(socket.receive())
                if (reply?.client == client) {
                    waiting.remove(reply.sequence as Long)?.call(reply)
                }
            }
        } catch (Exception failure) {
            up = false
            refusal = failure instanceof ProtocolException ? failure.message : null
            socket.close()
            waiting.keySet().toList().each { Long number -> waiting.remove(number)?.call(AWAY) }
        }
    }

    /** Connects, and checks with a ping that the peer has the key and speaks our version of the protocol. */
    private void greet(Map connection) {
        signer = new Signer(connection.key as String)
        client = UUID.randomUUID()
        socket.connect(connection.port as int, GREETING_MILLIS)
        socket.send(signer.seal([protocol: PROTOCOL, type: 'ping', client: client, sequence: 0]))
        Map reply = signer.open(socket.receive())
        if (reply?.client != client) {
            throw new IOException('The peer does not have the key.')
        }
        if (reply.type != 'ping.reply') {
            throw new ProtocolException(reply.message as String)
        }
        socket.waitForever()
        models = connection.models.toList()
        generation++
        up = true
        attempted.countDown()
    }

}
