import groovy.transform.CompileStatic
import java.util.regex.Pattern

/**
 * Makes one node of a map show its results: attributes named `PEON ...`, an icon, and a part of the note and of the
 * details. It touches only what differs, and leaves the user's own attributes, icons and text alone.
 */
class Annotations {

    static final String MODEL = 'PEON model'
    static final String ERROR = 'PEON error'
    static final String WARNING = 'PEON warning'
    static final String CASE = 'PEON case'
    /** Our attributes, each with the least width of its value in points. All others are the user's. */
    static final Map<String, Integer> OURS = [
        'PEON probability': 60, 'PEON if assumed': 60, 'PEON count': 60, 'PEON count if assumed': 60, 'PEON needs': 60,
        'PEON assumption': 60, (CASE): 60, 'PEON finding': 60, (ERROR): 260, (WARNING): 260, (MODEL): 60,
        'PEON change': 60, 'PEON verdict': 60, 'PEON weak spot': 60, 'PEON sensitive': 60,
    ]

    private static final Pattern ACTIVE = ~/(?i)\s*(?:=|<html)/
    private static final int NAME_WIDTH = 92
    private static final int WIDEST_VALUE = 260
    // A column's width in points is estimated from the number of its characters.
    private static final BigDecimal POINTS_PER_NAME_CHARACTER = 5.7
    private static final BigDecimal POINTS_PER_VALUE_CHARACTER = 5.6
    private static final int VALUE_MARGIN = 8
    /** A node gets the first that applies. */
    private static final Map<String, String> ICONS = [
        (ERROR): 'button_cancel', (WARNING): 'messagebox_warning', (CASE): 'button_ok',
    ]

    /**
     * Makes the node show `results`, or none if that is null, and returns whether anything changed. Comparing notes is
     * slow, so `notes` remembers by node ID which whole note was found to hold which results.
     */
    static boolean show(Object node, Map results, Map<String, List> notes) {
        Map<String, String> wanted = (results?.attributes ?: [:]).findAll { OURS.containsKey(it.key) }
        // Not `||`: all must run. The icon comes first, since it goes by the old attributes.
        boolean changed = showIcon(node, wanted.keySet()) | showAttributes(node, wanted)
        changed |= showDetails(node, results?.details as String, notes)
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

    /**
     * Returns the text in a form that Freeplane only displays. It would run a value that starts with `=` as Groovy, and
     * render one that starts with `<html>`.
     */
    @CompileStatic
    static String inert(String text) {
        ACTIVE.matcher(text).lookingAt() ? ': ' + text : text
    }

    /**
     * Returns the text as an attribute value that stays text. Freeplane makes a number or a date of a String where it
     * can, but leaves a GString as it is.
     */
    @SuppressWarnings('UnnecessaryGString')
    static GString asText(String text) {
        "${inert(text)}"
    }

    /** Widens the node's attribute columns so that this name and text fit, up to a limit. */
    static void makeRoom(Object node, String name, String text) {
        int nameWidth = Math.max(NAME_WIDTH, (int) (POINTS_PER_NAME_CHARACTER * name.size()))
        int textWidth = VALUE_MARGIN + (int) (POINTS_PER_VALUE_CHARACTER * text.size())
        int valueWidth = Math.max(OURS[name] ?: 0, Math.min(WIDEST_VALUE, textWidth))
        Internals.setColumns(node, [nameWidth, valueWidth], true)
    }

    /** Makes `fragment` our part of the details, and returns whether they changed. `known` is as `notes` in `show`. */
    static boolean showDetails(Object node, String fragment, Map<String, List> known) {
        String old = node.detailsText
        if (!old && !fragment) {
            return false
        }
        String key = 'details of ' + node.id
        String type = node.hasProperty('detailsContentType') ? node.detailsContentType : null
        Theme theme = fragment ? Theme.ofDetails(node.map) : null
        if (known[key] == [old, fragment, type, theme]) {
            return false
        }
        String details = Details.splice(old, theme?.adapted(fragment), type, theme?.ownInk)
        if (details != old) {
            node.detailsText = details
        }
        known[key] = [node.detailsText, fragment, type, theme]
        details != old
    }

    /** Adds, changes and removes our attributes until they are the `wanted` ones. Returns whether any changed. */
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

    /** Replaces our icon by the one for the `wanted` attribute names. Returns whether it changed. */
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

    /** Returns the icon for a node with these attribute names, or null if it gets none. */
    @CompileStatic
    private static String iconFor(Collection<String> names) {
        for (String name : ICONS.keySet()) {
            if (names.contains(name)) {
                return ICONS.get(name)
            }
        }
        null
    }

    /**
     * Sets the note if it differs from `old`, and returns whether it did. A `familiar` note is as we left it, so it can
     * be compared letter by letter.
     */
    private static boolean showNote(Object node, String old, String note, boolean familiar) {
        if (familiar ? old == note : Notes.alike(old, note)) {
            return false
        }
        Internals.setNote(node, note)
        true
    }

}
