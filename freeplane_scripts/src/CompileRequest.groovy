import javax.swing.SwingUtilities

/** One request to compile a map. It is put together and sent off the Swing thread, and answered on it. */
class CompileRequest {

    /** The name by which the daemon tells the map from the others. */
    String key
    /** The findings to show, or null. */
    Map marks
    /** The results that the add-on has already. */
    Edition known
    /** Returns whether the answer still counts. Any thread may ask. */
    Closure<Boolean> awaited
    /** Takes the text that was compiled, the reply, and all results, of which the reply may have only part. */
    Closure answer

    private final long start = System.currentTimeMillis()

    /** Sends the text that `read` returns. If that is null, the answer is that of a daemon that is away. */
    void send(Link link, Closure<String> read) {
        link.inBackground { transmit(link, read.call()) }
    }

    protected void transmit(Link link, String xml) {
        if (xml == null) {
            deliver(null, Link.AWAY)
            return
        }
        String withoutNotes = Notes.removedFrom(xml)
        Map request = [type: 'compile', map: key, marks: marks, moves: true, since: known.name]
        link.request(request + [xml: withoutNotes]) { Map reply ->
            if (reply.code == 'refused' && awaited.call()) {
                // A refusal may name a line, which must be that of the whole text.
                link.request(request + [xml: xml]) { Map second -> deliver(withoutNotes, second) }
            } else {
                deliver(withoutNotes, reply)
            }
        }
    }

    protected void deliver(String xml, Map reply) {
        Map usable = reply.type != 'compile.reply' || Edition.readable(reply) ? reply : Edition.UNREADABLE
        Edition whole = usable.type == 'compile.reply' ? known.after(usable) : null
        Trace.span('compile', start)
        SwingUtilities.invokeLater { answer.call(xml, usable, whole) }
    }

}
