import groovy.transform.CompileStatic

/** A ZeroMQ DEALER on the loopback address: ZMTP 3.0 with the NULL mechanism, and no heartbeats. */
@CompileStatic
class Zmtp implements Closeable {

    static final int MAX_FRAME = 64 << 20
    private static final int MAX_FRAMES = 8
    private static final int MORE = 1
    private static final int LONG = 2
    private static final int COMMAND = 4

    private final Socket socket = new Socket(java.net.Proxy.NO_PROXY)
    private DataInputStream input
    private DataOutputStream output

    /** The timeout, in milliseconds, holds for every read until `waitForever`. */
    void connect(int port, int timeout) {
        socket.connect(new InetSocketAddress('127.0.0.1', port), timeout)
        socket.tcpNoDelay = true
        socket.soTimeout = timeout
        input = new DataInputStream(new BufferedInputStream(socket.inputStream))
        output = new DataOutputStream(new BufferedOutputStream(socket.outputStream))
        output.write(Arrays.copyOf('ff00000000000000007f03004e554c4c'.decodeHex(), 64))
        output.flush()
        byte[] greeting = new byte[64]
        input.readFully(greeting)
        if (greeting[0] != (byte) -1 || greeting[10] < 3) {
            throw new IOException('The peer does not speak ZMTP 3.')
        }
        write(COMMAND, '\5READY\13Socket-Type\0\0\0\6DEALER'.getBytes('US-ASCII'))
        output.flush()
        // libzmq drops a peer whose first message comes before its own READY has gone out.
        read(input.readUnsignedByte())
    }

    void waitForever() {
        socket.soTimeout = 0
    }

    void send(List<byte[]> frames) {
        for (int i = 0; i < frames.size(); i++) {
            write(i < frames.size() - 1 ? MORE : 0, frames[i])
        }
        output.flush()
    }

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

    private void write(int flags, byte[] frame) {
        if (frame.length > 255) {
            output.writeByte(flags | LONG)
            output.writeLong(frame.length)
        } else {
            output.writeByte(flags)
            output.writeByte(frame.length)
        }
        output.write(frame)
    }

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
