import javax.swing.SwingUtilities

/**
 * The picture of one test case, a scene, in the note of a map's root. The daemon names the scene with each compile.
 * Drawing is slow, so the picture is asked for once the numbers are shown, and kept while that name stays the same.
 */
class Picture implements Supplement {

    private final Session session
    private final Link link
    /** The map to draw from, or null if no picture needs to be asked for. */
    private String xml
    /**
     * Which scene the last compile calls for, or null. It includes the link's count of connections
     * (`generation`), since a new daemon may draw the same scene differently.
     */
    private String wanted
    /** Which scene `html` shows. */
    private String drawn
    private String html

    Picture(Session session, Link link) {
        this.session = session
        this.link = link
    }

    /** Notes which scene the daemon has named, if any. */
    @Override
    void follow(Map reply, String compiled) {
        wanted = reply?.scene ? "${link.generation} ${reply.scene}" : null
        xml = wanted == drawn ? null : compiled
    }

    /** Adds the picture to the root's note, if it is the one that goes with these results. */
    @Override
    Map<String, Map> addedTo(Map<String, Map> results) {
        String root = session.map.root.id
        if (!wanted || wanted != drawn || !html) {
            return results
        }
        results + [(root): results[root] + [note: html + (results[root].note ?: '')]]
    }

    /** Asks for a missing picture, once for each compile. */
    @Override
    void poll(Closure arrived) {
        String scene = wanted
        if (scene && xml) {
            link.request([type: 'picture', map: session.key, xml: xml]) { Map reply ->
                SwingUtilities.invokeLater { receive(scene, reply, arrived) }
            }
        }
        xml = null
    }

    @Override
    void close() {
        follow(null, null)
    }

    /** Keeps the daemon's picture, unless a later compile calls for another scene. */
    protected void receive(String scene, Map reply, Closure arrived) {
        if (scene == wanted && reply.type == 'picture.reply') {
            drawn = scene
            html = reply.note
            if (html) {
                arrived.call()
            }
        }
    }

}
