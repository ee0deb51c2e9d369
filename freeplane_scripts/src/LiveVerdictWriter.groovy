import java.awt.KeyboardFocusManager
import javax.swing.text.JTextComponent

/**
 * Writes verdicts onto the nodes where a session would not: on a map that has been edited, or is being compiled. It
 * changes only nodes that show a verdict already, and leaves no sign by which the map would count as edited.
 */
class LiveVerdictWriter {

    private static final String VERDICT = 'PEON verdict'
    private static final int LONGEST_LINE = 32

    private final Session session

    LiveVerdictWriter(Session session) {
        this.session = session
    }

    /** Returns whether the user has an editor open in the map. Writing to a node would close it. */
    static boolean isTyping() {
        KeyboardFocusManager.currentKeyboardFocusManager.focusOwner instanceof JTextComponent && Peon.focusInMap()
    }

    /** Returns the results of a node that shows these words in place of a verdict. */
    static Map excuse(String words) {
        String line = words.take(LONGEST_LINE).replaceAll(/[^\w:.]/, ' ')
        String style = 'margin-top: 0; background-color: #e0e0e0'
        String details = "<p style=\"${style}\"><font color=\"#000000\">&#160;${line}&#160;</font></p>"
        [attributes: [(VERDICT): words], details: details]
    }

    /** Returns a node's results with ours added. The verdict comes first in the note, and last in the details. */
    static Map joined(Map results, Map ours) {
        Map all = [attributes: [:]] + (results ?: [:])
        all.attributes += ours.attributes
        all.note = [ours.note, all.note].findAll().join() ?: null
        all.details = [all.details, ours.details].findAll().join() ?: null
        all
    }

    /**
     * Makes each node that shows a verdict show its part of `ours`, or else `otherwise`. Returns false if notes had to
     * be left for later, since the user is working in one.
     */
    boolean write(Map<String, Map> ours, Map otherwise) {
        Object map = session.map
        if (!map.root.attributes.containsKey(VERDICT)) {
            return true
        }
        List nodes = map.root.findAll().findAll { it.attributes.containsKey(VERDICT) }
        boolean withNotes = !NotePanel.inUse
        boolean saved = map.saved
        int changes = Internals.changes(map)
        Internals.setSaved(map, false)
        try {
            session.history.quietly {
                nodes.each { writeNode(it, ours[it.id]?.attributes?.get(VERDICT) ? ours[it.id] : otherwise, withNotes) }
            }
        } finally {
            // A session tells an edit by Freeplane's count of changes, which can only be cleared or raised by one.
            Internals.setSaved(map, true)
            (saved ? 0 : Math.max(1, changes)).times { Internals.setSaved(map, false) }
        }
        withNotes
    }

    /** Writes one node. The root's note is left alone: it states no verdict, and has parts that others add. */
    protected void writeNode(Object node, Map ours, boolean withNote) {
        // After an undo, the results that share the note and the details with ours are not those of the last compile.
        Map all = joined(session.history.shown[node.id], ours)
        String text = ours.attributes[VERDICT]
        int row = node.attributes.names.indexOf(VERDICT)
        if (String.valueOf(node.attributes.get(row)) != text) {
            node.attributes.set(row, Annotations.asText(text))
        }
        Theme theme = Theme.ofDetails(node.map)
        String fragment = theme.adapted(all.details as String)
        String details = Details.splice(node.detailsText as String, fragment, typeOf(node, 'details'), theme.ownInk)
        if (details != node.detailsText) {
            node.detailsText = details
        }
        if (withNote && !node.root) {
            String old = node.noteText
            String note = Notes.splice(old, all.note as String, typeOf(node, 'note'))
            if (!Notes.alike(old, note)) {
                Internals.setNote(node, note)
            }
        }
    }

    private static String typeOf(Object node, String part) {
        node.hasProperty(part + 'ContentType') ? node[part + 'ContentType'] : null
    }

}
