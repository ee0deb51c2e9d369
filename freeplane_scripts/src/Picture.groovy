import javax.swing.SwingUtilities

/** The scene in the root's note. It is asked for once the numbers are shown, and kept while it stays the same. */
class Picture {

    private final Link link
    private final String mapKey
    private String xml
    /** Which scene the last compile calls for, or null for none. A new daemon may draw it differently. */
    private String wanted
    private String drawn
    private String html

    Picture(Link link, String mapKey) {
        this.link = link
        this.mapKey = mapKey
    }

    /** `scene` is what the daemon answered to a compile of `compiled`. */
    void follow(String scene, String compiled) {
        wanted = scene ? "${link.generation} ${scene}" : null
        xml = wanted == drawn ? null : compiled
    }

    /** The root's results, with the picture if it is the one that goes with them. */
    Map addedTo(Map results) {
        wanted && wanted == drawn && html ? results + [note: html + (results.note ?: '')] : results
    }

    /** Asks for a missing picture, once for each compile. Calls `arrived` on the Swing thread if there is one. */
    void fetch(Closure arrived) {
        String scene = wanted
        if (scene && xml) {
            link.request([type: 'picture', map: mapKey, xml: xml]) { Map reply ->
                SwingUtilities.invokeLater { receive(scene, reply, arrived) }
            }
        }
        xml = null
    }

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
