import groovy.transform.CompileStatic
import java.util.regex.Pattern

/** Makes one node show its results, and touches only what differs. */
class Annotations {

    static final String MODEL = 'PEON model'
    static final String ERROR = 'PEON error'
    static final String WARNING = 'PEON warning'
    static final String CASE = 'PEON case'
    /** Our attributes, each with the least width of its value in points. All others are the user's. */
    static final Map<String, Integer> OURS = [
        'PEON probability': 60, 'PEON if assumed': 60, 'PEON count': 60, 'PEON count if assumed': 60,
        'PEON assumption': 60, (CASE): 60, 'PEON finding': 60, (ERROR): 260, (WARNING): 260, (MODEL): 60,
    ]

    private static final Pattern ACTIVE = ~/(?i)\s*(?:=|<html)/
    private static final int NAME_WIDTH = 92
    private static final int WIDEST_VALUE = 260
    /** A node gets the first that applies. */
    private static final Map<String, String> ICONS = [
        (ERROR): 'button_cancel', (WARNING): 'messagebox_warning', (CASE): 'button_ok',
    ]

    /**
     * Returns whether anything changed. Comparing notes is slow, so `notes` remembers by node ID which whole note was
     * found to hold which fragment.
     */
    static boolean show(Object node, Map results, Map<String, List> notes) {
        Map<String, String> wanted = (results?.attributes ?: [:]).findAll { OURS.containsKey(it.key) }
        // Not `||`: all must run. The icon comes first, since it goes by the old attributes.
        boolean changed = showIcon(node, wanted.keySet()) | showAttributes(node, wanted)
        String fragment = results?.note
        String old = node.noteText
        if (old || fragment) {
            String type = node.hasProperty('noteContentType') ? node.noteContentType : null
            List last = notes[node.id]
            if (last != [old, fragment, type]) {
                changed |= showNote(node, old, Notes.splice(old, fragment, type), last != null && last[0] == old)
                notes[node.id] = [node.noteText, fragment, type]
            }
        }
        changed
    }

    /** Freeplane runs a value that starts with `=` as Groovy, and renders one that starts with `<html>`. */
    @CompileStatic
    static String inert(String text) {
        ACTIVE.matcher(text).lookingAt() ? ': ' + text : text
    }

    /** Freeplane makes a number or a date of a String where it can. It leaves a GString as it is. */
    @SuppressWarnings('UnnecessaryGString')
    static GString asText(String text) {
        "${inert(text)}"
    }

    static void makeRoom(Object node, String name, String text) {
        int value = Math.max(OURS[name] ?: 0, Math.min(WIDEST_VALUE, 8 + (int) (5.6 * text.size())))
        Internals.setColumns(node, [Math.max(NAME_WIDTH, (int) (5.7 * name.size())), value], true)
    }

    private static boolean showAttributes(Object node, Map<String, String> wanted) {
        Object rows = node.attributes
        List<String> names = rows.names
        boolean changed = false
        for (int row = names.size() - 1; row >= 0; row--) {
            String name = names[row]
            if (!OURS.containsKey(name)) {
                continue
            }
            if (!wanted.containsKey(name) || names.indexOf(name) < row) {
                rows.remove(row)
                changed = true
            } else if (String.valueOf(rows.get(row)) != inert(wanted[name])) {
                rows.set(row, asText(wanted[name]))
                makeRoom(node, name, wanted[name])
                changed = true
            }
        }
        for (String name : wanted.keySet() - names) {
            rows.add(name, asText(wanted[name]))
            makeRoom(node, name, wanted[name])
            changed = true
        }
        changed
    }

    private static boolean showIcon(Object node, Collection<String> wanted) {
        String old = iconFor(node.attributes.names)
        String icon = iconFor(wanted)
        if (!old && !icon) {
            return false
        }
        int position = node.icons.icons.lastIndexOf(old)
        if (old == icon && position >= 0) {
            return false
        }
        if (position >= 0) {
            node.icons.remove(position)
        }
        if (icon) {
            node.icons.add(icon)
        }
        true
    }

    @CompileStatic
    private static String iconFor(Collection<String> names) {
        for (String name : ICONS.keySet()) {
            if (names.contains(name)) {
                return ICONS.get(name)
            }
        }
        null
    }

    /** A `familiar` note is as we left it, so it holds another fragment and needs no close look. */
    private static boolean showNote(Object node, String old, String note, boolean familiar) {
        if (familiar ? old == note : Notes.alike(old, note)) {
            return false
        }
        Internals.setNote(node, note)
        true
    }

}
