import javax.swing.JComboBox

/**
 * Writes two kinds of question into the map as attributes: assumptions, which are classes taken as given, and the test
 * case to show. They are edits of the user's, saved and undone like any other. The daemon reads them with each compile.
 */
class WhatIf {

    static final String ASSUME = 'PEON assume'
    static final String SHOW = 'PEON show'

    /**
     * Puts the daemon's `questions` to the user, and writes the chosen assumptions onto their nodes. Returns false, and
     * changes nothing, if the user cancels any of them.
     */
    static boolean addAssumptions(Object map, List<Map> questions) {
        Map<String, String> values = [:]
        for (Map question : questions) {
            JComboBox<String> box = new JComboBox<>(question.options.collect { ' ' + it.label } as String[])
            if (box.itemCount > 1 && !Dialogs.confirmed('Assume', [question.text, box], box)) {
                return false
            }
            values.putAll(question.options[box.selectedIndex].values as Map)
        }
        values.each { String id, String value ->
            Object node = map.node(id)
            if (!node.attributes.getAll(ASSUME)*.toString().contains(value)) {
                add(node, ASSUME, value)
            }
        }
        true
    }

    /** Returns the nodes that have an assumption. */
    static List assumed(Object map) {
        map.root.findAll().findAll { it.attributes.containsKey(ASSUME) }
    }

    /** Removes all assumptions, and returns whether there were any. */
    static boolean forget(Object map) {
        !assumed(map).each { it.attributes.removeAll(ASSUME) }.empty
    }

    /** Returns the number and the seed of the case that the map shows, or an empty list. */
    static List<String> shownCase(Object map) {
        (map.root.attributes.getFirst(SHOW) ?: '').toString().findAll(/\d+/)
    }

    /** Asks which case to show, and writes that onto the root. Returns false if the user cancels. */
    static boolean chooseCase(Object map) {
        List<String> old = shownCase(map)
        Map asked = new Form('Show in map')
            .whole('number', 'The number of the case. Empty removes the marks.', old[0] ?: 0, 0).optional()
            .whole('seed', 'Its seed. The previews in the notes have seed 0.', old[1] ?: 0, 0)
            .ask()
        if (asked == null) {
            return false
        }
        map.root.attributes.removeAll(SHOW)
        if (asked.number != null) {
            add(map.root, SHOW, "case ${asked.number}, seed ${asked.seed}")
        }
        true
    }

    /** Removes the assumptions and the case to show, and returns whether there were any. */
    static boolean clear(Object map) {
        forget(map) | map.root.attributes.removeAll(SHOW)
    }

    /** Adds an attribute as text, and widens the columns for it. */
    protected static void add(Object node, String name, String value) {
        node.attributes.add(name, Annotations.asText(value))
        Annotations.makeRoom(node, name, value)
    }

}
