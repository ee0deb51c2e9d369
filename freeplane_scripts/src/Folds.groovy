/**
 * Folds nodes, and limits the attributes that a map shows. Freeplane keeps neither in its undo history, so this is an
 * actor of its own there: one change that can be undone.
 */
class Folds {

    private final Object map
    private final List nodes
    private final List<String> shown
    private List<String> shownBefore
    private String viewBefore

    /** Prepares to fold the `nodes`, and to show only the attributes named in `shown`. */
    Folds(Object map, List nodes, List<String> shown) {
        this.map = map
        this.nodes = nodes.findAll { !it.folded }
        this.shown = shown
    }

    /** Makes the change, as a part of the undo step that is open. */
    void apply() {
        Internals.attempt('fold the classes', { nodes*.folded = true }) {
            Map<String, Closure> actor = [act: { act() }, undo: { undo() }, getDescription: { 'Tidy' }]
            Internals.modeController().execute(actor.asType(Internals.type('core.undo.IActor')), map.delegate)
        }
    }

    protected void act() {
        nodes.each { it.folded = true }
        Object registry = registry()
        viewBefore = registry.attributeViewType
        shownBefore = known().findAll { registry.getElement(it).visible }
        show(shown, Internals.type('features.attribute.AttributeTableLayoutModel').SHOW_SELECTED as String)
    }

    protected void undo() {
        nodes.each { it.folded = false }
        show(shownBefore, viewBefore)
    }

    /** Marks just these attributes as visible, and sets whether the map shows all, those or none. */
    private void show(List<String> names, String view) {
        Object registry = registry()
        names.findAll { !registry.containsElement(it) }.each { registry.registry(it) }
        known().each { registry.getElement(it).setVisibility(it in names) }
        registry.fireStateChanged()
        Object views = Internals.type('features.attribute.ModelessAttributeController').controller
        views.setAttributeViewType(map.delegate, view)
    }

    /** Returns the names of all attributes that the map knows. */
    private List<String> known() {
        Object registry = registry()
        (0..<registry.size()).collect { registry.getKey(it) as String }
    }

    private Object registry() {
        Internals.type('features.attribute.AttributeRegistry').getRegistry(map.delegate)
    }

}
