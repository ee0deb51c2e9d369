import javax.swing.SwingUtilities

/**
 * The picture of one test case, a scene, in the note of a map's root. The daemon names the scene with each compile.
 * Drawing is slow, so the picture is asked for once the numbers are shown, and kept while that name stays the same.
 */
class Picture {

    private final Link link
    private final String mapKey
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

    Picture(Link link, String mapKey) {
        this.link = link
        this.mapKey = mapKey
    }

    /** Notes which `scene` the daemon named for the map with the XML `compiled`. Null means no picture. */
    void follow(String scene, String compiled) {
        wanted = scene ? "${link.generation} ${scene}" : null
        xml = wanted == drawn ? null : compiled
    }

    /** Returns the root's results, with the picture in their note if it is the one that goes with them. */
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
