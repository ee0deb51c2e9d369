import groovy.transform.CompileStatic

/**
 * A socket to the daemon on this computer, which speaks just enough of ZeroMQ's wire protocol to need no library: ZMTP
 * 3.0 as a DEALER, with the NULL mechanism and no heartbeats. A message is a list of frames, each of some bytes.
 */
@CompileStatic
class Zmtp implements Closeable {

    static final int MAX_FRAME = 64 << 20
    private static final int MAX_FRAMES = 8
    private static final int GREETING_BYTES = 64
    private static final int MAJOR_VERSION_OFFSET = 10
    private static final int MAX_SHORT_FRAME = 255
    // These are the bits of a frame's first byte.
    private static final int MORE = 1
    private static final int LONG = 2
    private static final int COMMAND = 4

    private final Socket socket = new Socket(java.net.Proxy.NO_PROXY)
    private DataInputStream input
    private DataOutputStream output

    /** Connects and exchanges greetings. The timeout, in milliseconds, holds for every read until `waitForever`. */
    void connect(int port, int timeout) {
        socket.connect(new InetSocketAddress('127.0.0.1', port), timeout)
        socket.tcpNoDelay = true
        socket.soTimeout = timeout
        input = new DataInputStream(new BufferedInputStream(socket.inputStream))
        output = new DataOutputStream(new BufferedOutputStream(socket.outputStream))
        // The greeting is the signature, the version 3.0 and the word NULL, filled up with zeros.
        output.write(Arrays.copyOf('ff00000000000000007f03004e554c4c'.decodeHex(), GREETING_BYTES))
        output.flush()
        byte[] greeting = new byte[GREETING_BYTES]
        input.readFully(greeting)
        if (greeting[0] != (byte) -1 || greeting[MAJOR_VERSION_OFFSET] < 3) {
            throw new IOException('The peer does not speak ZMTP 3.')
        }
        write(COMMAND, '\5READY\13Socket-Type\0\0\0\6DEALER'.getBytes('US-ASCII'))
        output.flush()
        // libzmq drops a peer whose first message comes before its own READY has gone out.
        read(input.readUnsignedByte())
    }

    /** Ends the timeout, since a daemon may be silent for any time between two replies. */
    void waitForever() {
        socket.soTimeout = 0
    }

    /** Sends the frames as one message. */
    void send(List<byte[]> frames) {
        for (int i = 0; i < frames.size(); i++) {
            write(i < frames.size() - 1 ? MORE : 0, frames[i])
        }
        output.flush()
    }

    /** Waits for the next message, and returns its frames. The protocol's own commands are skipped. */
    List<byte[]> receive() {
        List<byte[]> frames = []
        while (frames.size() < MAX_FRAMES) {
            int flags = input.readUnsignedByte()
            byte[] frame = read(flags)
            if ((flags & COMMAND) == 0) {
                frames.add(frame)
                if ((flags & MORE) == 0) {
                    return frames
                }
            }
        }
        throw new IOException('A message has too many frames.')
    }

    @Override
    void close() {
        socket.close()
    }

    /** Writes one frame: its flags, its length and its bytes. */
    private void write(int flags, byte[] frame) {
        if (frame.length > MAX_SHORT_FRAME) {
            output.writeByte(flags | LONG)
            output.writeLong(frame.length)
        } else {
            output.writeByte(flags)
            output.writeByte(frame.length)
        }
        output.write(frame)
    }

    /** Reads the rest of a frame whose first byte was `flags`. */
    private byte[] read(int flags) {
        long size = (flags & LONG) == 0 ? (long) input.readUnsignedByte() : input.readLong()
        if (size < 0 || size > MAX_FRAME) {
            throw new IOException('A frame is too large.')
        }
        byte[] frame = new byte[(int) size]
        input.readFully(frame)
        frame
    }

}
