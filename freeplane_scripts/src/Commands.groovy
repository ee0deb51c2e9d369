/** The PEON menu: one method for each entry of menu.json. */
class Commands {

    private static final Map<String, String> CASE_FORMATS = [csv: 'CSV', jsonl: 'JSON Lines', parquet: 'Parquet']

    private final Peon peon
    private final Object controller

    Commands(Peon peon) {
        this.peon = peon
        controller = peon.controller
    }

    /** Any entry starts the add-on, which then connects by itself. */
    void connect() {
        peon.repeatStatus()
    }

    void compile() {
        session().compileNow()
    }

    void nextProblem() {
        List nodes = controller.findAll()
        int here = nodes*.id.indexOf(controller.selected.id) + 1
        Object next = (nodes.drop(here) + nodes.take(here)).find { problem(it) }
        if (next == null) {
            controller.statusInfo = 'No node shows a problem.'
            return
        }
        next.pathToRoot.findAll { it.id != next.id && it.folded }.each { it.folded = false }
        controller.select(next)
        controller.centerOnNode(next)
        controller.statusInfo = problem(next)
    }

    void setDistribution() {
        compileIf(Dialogs.distribution(controller.selecteds))
    }

    void setValue() {
        compileIf(Dialogs.value(controller.selecteds))
    }

    void setDependency() {
        compileIf(Dialogs.dependency(controller.selecteds))
    }

    void assume() {
        askAboutMap('Assume', [type: 'assume', nodes: controller.selecteds*.id]) { Session session, Map reply ->
            if (WhatIf.addAssumptions(session.map, reply.questions as List)) {
                session.compileNow()
            }
        }
    }

    void forgetAssumptions() {
        if (WhatIf.forget(session().map)) {
            compileIf(true)
        } else {
            controller.statusInfo = 'This map has no assumptions.'
        }
    }

    void showInMap() {
        if (WhatIf.chooseCase(session().map)) {
            compile()
        }
    }

    void exportCases() {
        Object map = session().map
        Map numbers = askForCases('Export cases', map, 1000, null)
        Map file = numbers ? FileChoice.toWrite('Export cases', map, 'cases', CASE_FORMATS, '.peon.json') : null
        if (file) {
            new Request(peon.link, [type: 'sample', xml: peon.sessionOf(map).text()] + numbers + file)
                .runAsJob('Export cases') { Map reply -> Dialogs.tell(reply.findings.join('\n')) }
        }
    }

    void gallery() {
        Object map = session().map
        Map numbers = askForCases('Gallery', map, 12, WhatIf.shownCase(map)[1] ?: 0)
        if (numbers) {
            Pages.open(peon, map, 'Gallery', [type: 'gallery'] + numbers)
        }
    }

    void plan() {
        new Assessments(peon, session(), 'Plan').plan()
    }

    void evaluate() {
        new Assessments(peon, session(), 'Evaluate').evaluate()
    }

    void conform() {
        new Assessments(peon, session(), 'Conform').conform()
    }

    void fit() {
        new Assessments(peon, session(), 'Fit').fit()
    }

    void report() {
        new Assessments(peon, session(), 'Report').report()
    }

    void clearFindings() {
        session().showFindings(null)
    }

    void tidy() {
        askAboutMap('Tidy', [type: 'tidy']) { Session session, Map reply -> Looks.apply(session.map, reply) }
    }

    void clearResults() {
        session().clearResults()
        WhatIf.clear(session().map)
    }

    void newModel() {
        ask([type: 'template']) { Map reply ->
            MapOpener.openUnsaved(controller, reply.xml as String) { Object map -> peon.sessionOf(map).compileNow() }
        }
    }

    protected static String problem(Object node) {
        node.attributes.getFirst(Annotations.ERROR) ?: node.attributes.getFirst(Annotations.WARNING)
    }

    private static Map askForCases(String title, Object map, int cases, Object seed) {
        Form form = new Form(title)
            .whole('cases', 'How many cases?', cases, 1)
            .whole('seed', 'Seed. The same seed gives the same cases; empty chooses one.', seed, 0).optional()
        if (WhatIf.assumed(map)) {
            form.say('Only cases that meet the assumptions are drawn. For all, choose Forget assumptions first.')
        }
        form.ask()
    }

    private Session session() {
        peon.sessionOf(controller.selected.map)
    }

    private void compileIf(boolean edited) {
        if (edited && session().model) {
            compile()
        }
    }

    private void ask(Map request, Closure use) {
        new Request(peon.link, request).send(use)
    }

    /** Asks about the map as it stands, and uses the reply only if the map is still the same. Ctrl+Z cancels. */
    private void askAboutMap(String entry, Map request, Closure use) {
        Session session = session()
        String xml = session.text()
        List state = session.state()
        boolean cancelled = false
        Closure cancel = {
            cancelled = true
            controller.statusInfo = "${entry} was cancelled.".toString()
        }
        Internals.awaitEdit(session.map, session.history, cancel)
        Request asking = new Request(peon.link, request + [map: session.key, xml: xml])
        asking.onAnswer = {
            if (cancel.is(session.history?.awaited)) {
                Internals.awaitEdit(session.map, session.history, null)
            }
        }
        asking.send { Map reply ->
            if (cancelled) {
                return
            }
            if (!session.closed && session.state() == state) {
                use.call(session, reply)
            } else {
                controller.statusInfo = "The map changed meanwhile. Choose ${entry} again.".toString()
            }
        }
    }

}
