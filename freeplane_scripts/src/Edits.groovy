import javax.swing.SwingUtilities

/** Makes the edits that the daemon has worked out for a dialog. Whatever the user typed is written as text. */
class Edits {

    /** Makes all edits within one Swing event, which is one undo step. daemon/peon/forms/edits.py describes them. */
    static void apply(Object map, List<Map> edits) {
        Map<String, Object> added = [:]
        for (Map edit : edits) {
            Object node = added[edit.node] ?: map.node(edit.node as String)
            if (edit.action == 'set') {
                setAttribute(node, edit.name as String, edit.text as String)
            } else if (edit.action == 'arrow') {
                setArrow(node, map.node(edit.name as String), edit.text as String)
            } else if (edit.action == 'add') {
                node.folded = false
                added[edit.name] = node.createChild()
                added[edit.name].text = Annotations.inert(edit.text as String)
            } else if (edit.action == 'rename') {
                node.text = Annotations.inert(edit.text as String)
            } else {
                node.delete()
            }
        }
        if (added) {
            reveal(added.values().last())
        }
    }

    /** Scrolls to a new node. It is not selected, or the same menu entry would next change it in place of adding. */
    protected static void reveal(Object node) {
        SwingUtilities.invokeLater {
            Internals.attempt('scroll to the new node', Internals.SKIP) {
                Internals.modeController().controller.selection.scrollNodeToVisible(node.delegate)
            }
        }
    }

    /** Returns the arrow whose head points from `source` to `target`, whichever way it was drawn, or null. */
    protected static Object arrowBetween(Object source, Object target) {
        Closure reversed = { it.hasStartArrow() && !it.hasEndArrow() }
        source.connectorsOut.find { it.target?.id == target.id && !reversed(it) } ?:
            target.connectorsOut.find { it.target?.id == source.id && reversed(it) }
    }

    /** Leaves the node one attribute of this name, however it is spelt, or none if the text is empty. */
    protected static void setAttribute(Object node, String name, String text) {
        List<Number> rows = node.attributes.names.findIndexValues {
            it.replaceAll(/[\s_]/, '').equalsIgnoreCase(name.replace(' ', ''))
        }
        rows.drop(text ? 1 : 0).reverse().each { node.attributes.remove(it as int) }
        if (!text) {
            return
        }
        if (rows) {
            node.attributes.set(rows[0] as int, Annotations.asText(text))
        } else {
            node.attributes.add(name, Annotations.asText(text))
        }
        Internals.setColumns(node, [10 + 5 * name.size(), Math.min(240, 10 + 5 * text.size())], true)
    }

    /** Labels the arrow between two nodes, which is drawn if need be. An empty text removes it. */
    protected static void setArrow(Object source, Object target, String text) {
        Object existing = arrowBetween(source, target)
        if (text) {
            Object arrow = existing ?: source.addConnectorTo(target)
            if (existing == null) {
                arrow.startArrow = false
                arrow.endArrow = true
            }
            arrow.sourceLabel = ''
            arrow.targetLabel = ''
            arrow.middleLabel = Annotations.inert(text)
        } else if (existing != null) {
            existing.source.removeConnector(existing)
        }
    }

}
