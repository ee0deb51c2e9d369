import javax.swing.JComboBox

/**
 * Writes what the user asks to see into the map, as an edit of theirs: it is saved and undone like any other.
 * The daemon reads it with each compile. Each method returns whether it changed the map.
 */
class WhatIf {

    static final String ASSUME = 'PEON assume'
    static final String SHOW = 'PEON show'

    /** `questions` are the daemon's. Cancelling any of them changes nothing. */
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

    static List assumed(Object map) {
        map.root.findAll().findAll { it.attributes.containsKey(ASSUME) }
    }

    static boolean forget(Object map) {
        !assumed(map).each { it.attributes.removeAll(ASSUME) }.empty
    }

    /** Its number and its seed, or an empty list. */
    static List<String> shownCase(Object map) {
        (map.root.attributes.getFirst(SHOW) ?: '').toString().findAll(/\d+/)
    }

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

    static boolean clear(Object map) {
        forget(map) | map.root.attributes.removeAll(SHOW)
    }

    protected static void add(Object node, String name, String value) {
        node.attributes.add(name, Annotations.asText(value))
        Annotations.makeRoom(node, name, value)
    }

}
