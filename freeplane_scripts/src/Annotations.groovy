import groovy.transform.CompileStatic
import java.util.regex.Pattern

/**
 * Makes the nodes of one map show their results: attributes named `PEON ...`, an icon, and a part of the note and of
 * the details. It touches only what differs, and leaves the user's own attributes, icons and text alone.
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

    // Comparing HTML is slow, so these remember by node ID which whole text was found to hold which results.
    private final Map<String, List> knownNotes = [:]
    private final Map<String, List> knownDetails = [:]
    /** The colours of the details, and that of our text in them. Finding them takes longer than most writes. */
    private Theme theme
    private String ink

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

    /** Reads the map's colours, which the user may have changed. Call it before each batch of writes. */
    void followTheme(Object map) {
        Theme present = Theme.ofDetails(map)
        if (present != theme) {
            theme = present
            ink = present.ownInk
        }
    }

    /** Makes the node show `results` but for their note, or none if that is null. Returns whether it changed. */
    boolean showInMap(Object node, Map results) {
        Map<String, String> wanted = oursIn(results)
        List<String> names = node.attributes.names
        // Not `||`: all must run.
        showIcon(node, iconFor(names), iconFor(wanted.keySet())) | showAttributes(node, names, wanted) |
            showDetails(node, results?.details as String)
    }

    /** Makes `fragment` our part of the note, and returns whether it changed. */
    boolean showNote(Object node, String fragment) {
        String old = node.noteText
        if (!old && !fragment) {
            return false
        }
        String type = node.hasProperty('noteContentType') ? node.noteContentType : null
        List last = knownNotes.get(node.id)
        if (last == [old, fragment, type]) {
            return false
        }
        String note = Notes.splice(old, fragment, type)
        // A note that is as we left it can be compared letter by letter.
        boolean changed = last != null && last[0] == old ? old != note : !Notes.alike(old, note)
        if (changed) {
            Internals.setNote(node, note)
        }
        knownNotes.put(node.id, [node.noteText, fragment, type])
        changed
    }

    /** Returns those of the results' attributes that are ours to write. */
    @CompileStatic
    private static Map<String, String> oursIn(Map results) {
        Map<String, String> ours = new LinkedHashMap<>((Map<String, String>) results?.get('attributes') ?: [:])
        ours.keySet().retainAll(OURS.keySet())
        ours
    }

    /** Makes our attributes, among the node's `names`, the `wanted` ones. Returns whether any changed. */
    private static boolean showAttributes(Object node, List<String> names, Map<String, String> wanted) {
        Object rows = node.attributes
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
        for (String name : wanted.keySet()) {
            if (!names.contains(name)) {
                rows.add(name, asText(wanted[name]))
                makeRoom(node, name, wanted[name])
                changed = true
            }
        }
        changed
    }

    /** Replaces our `old` icon by this one. Either may be null. Returns whether anything changed. */
    private static boolean showIcon(Object node, String old, String icon) {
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

    /** Makes `fragment` our part of the details, and returns whether they changed. */
    private boolean showDetails(Object node, String fragment) {
        String old = node.detailsText
        if (!old && !fragment) {
            return false
        }
        String type = node.hasProperty('detailsContentType') ? node.detailsContentType : null
        if (knownDetails.get(node.id) == [old, fragment, type, theme]) {
            return false
        }
        String details = Details.splice(old, fragment ? theme.adapted(fragment) : null, type, ink)
        if (details != old) {
            node.detailsText = details
        }
        knownDetails.put(node.id, [node.detailsText, fragment, type, theme])
        details != old
    }

}
