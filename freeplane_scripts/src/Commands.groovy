/**
 * The PEON menu: one method for each entry of menu.json. Each works on the map that has the selected node. The daemon
 * is the Python program that does the calculations, and a Session looks after one open map.
 */
class Commands {

    private final Peon peon
    private final Object controller

    Commands(Peon peon) {
        this.peon = peon
        controller = peon.controller
    }

    /** Shows the status again. That is enough, since any entry starts the add-on, which then connects by itself. */
    void connect() {
        peon.repeatStatus()
    }

    /** Makes the map a model, and has the daemon calculate its results, saved or not. */
    void compile() {
        session().compileNow()
    }

    /** Selects the next node with an error or a warning, and shows the message in the status bar. */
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

    /** Asks how often each class of the selected nodes occurs. */
    void setDistribution() {
        edit('distribution')
    }

    /** Asks which value or interval the selected classes stand for. */
    void setValue() {
        edit('value')
    }

    /** Asks how the selected node influences another, and draws that as an arrow. */
    void setDependency() {
        edit('dependency')
    }

    /** Asks how many instances of the selected nodes a case has. */
    void setCount() {
        edit('count')
    }

    /** Asks for a limit on the failure rate, and adds it to the map, or changes the selected requirement. */
    void addRequirement() {
        edit('requirement')
    }

    /** Writes the next cases of a test that is run elsewhere. */
    void exportNext() {
        new Bench(peon, session(), 'Export next cases').exportNext()
    }

    /** Takes in the results of such cases, and shows the verdict. */
    void importResults() {
        new Bench(peon, session(), 'Import results').importResults()
    }

    /** Opens the window that shows the whole model. */
    void overview() {
        session().overview.open(controller)
    }

    /** Takes the selected classes as given, so that every class also shows its probability in that case. */
    void assume() {
        askAboutMap('Assume', [type: 'assume', nodes: controller.selecteds*.id]) { Session session, Map reply ->
            if (WhatIf.addAssumptions(session.map, reply.questions as List)) {
                session.compileNow()
            }
        }
    }

    /** Takes back all that Assume has added. */
    void forgetAssumptions() {
        if (!WhatIf.forget(session().map)) {
            controller.statusInfo = 'This map has no assumptions.'
        } else if (session().model) {
            compile()
        }
    }

    /** Asks for a test case, and ticks its classes in the map. */
    void showInMap() {
        if (WhatIf.chooseCase(session().map)) {
            compile()
        }
    }

    /** Draws test cases into a file that the user chooses. */
    void exportCases() {
        Object map = session().map
        casesForm('Export cases', map, 1000, null).submit { Map numbers, Closure again ->
            Map file = FileChoice.toWrite('Export cases', map, 'cases', FileChoice.CASE_FORMATS, '.peon.json')
            if (file) {
                Request job = new Request(peon.link, [type: 'sample', xml: peon.sessionOf(map).text()] + numbers + file)
                job.onRefusal = again
                job.runAsJob('Export cases') { Map reply -> Dialogs.tell(reply.findings.join('\n')) }
            }
        }
    }

    /** Draws test cases, and opens a web page with a picture or a card for each. */
    void gallery() {
        Object map = session().map
        casesForm('Gallery', map, 12, WhatIf.shownCase(map)[1] ?: 0).submit { Map numbers, Closure again ->
            Pages.open(peon, map, 'Gallery', [type: 'gallery'] + numbers, again)
        }
    }

    /** Says how many test cases it takes to prove a failure rate. */
    void plan() {
        new Assessments(peon, session(), 'Plan').plan()
    }

    /** Judges a file of test results against the model. */
    void evaluate() {
        new Assessments(peon, session(), 'Evaluate').evaluate()
    }

    /** Checks whether a data set has the balance that the model asks for. */
    void conform() {
        new Assessments(peon, session(), 'Conform').conform()
    }

    /** Writes a copy of the map whose numbers are fitted to a data set, and opens it. */
    void fit() {
        new Assessments(peon, session(), 'Fit').fit()
    }

    /** Writes the report of the whole model, and opens it in the browser. */
    void report() {
        new Assessments(peon, session(), 'Report').report()
    }

    /** Removes what Plan, Evaluate, Conform or Fit has written onto the nodes. */
    void clearFindings() {
        session().showFindings(null)
    }

    /** Restyles the map as the daemon proposes, in one undo step. Only a model has bars for what that folds away. */
    void tidy() {
        askAboutMap('Tidy', [type: 'tidy']) { Session session, Map reply ->
            Looks.apply(session.map, reply)
            if (!session.model) {
                session.compileNow()
            }
        }
    }

    /** Removes all results and assumptions, so that the map is no longer a model. */
    void clearResults() {
        session().clearResults()
        WhatIf.clear(session().map)
    }

    /** Opens the daemon's template as a new, unsaved map. */
    void newModel() {
        new Request(peon.link, [type: 'template']).send { Map reply ->
            MapOpener.openUnsaved(controller, reply.xml as String) { Object map -> peon.sessionOf(map).compileNow() }
        }
    }

    /** Returns the error or else the warning that the node shows, or null. */
    protected static String problem(Object node) {
        node.attributes.getFirst(Annotations.ERROR) ?: node.attributes.getFirst(Annotations.WARNING)
    }

    /** Returns the form that asks for the number of cases and the seed. */
    private static Form casesForm(String title, Object map, int cases, Object seed) {
        Form form = new Form(title)
            .whole('cases', 'How many cases?', cases, 1)
            .whole('seed', 'Seed. The same seed gives the same cases; empty chooses one.', seed, 0).optional()
        if (WhatIf.assumed(map)) {
            form.say('Only cases that meet the assumptions are drawn. For all, choose Forget assumptions first.')
        }
        form
    }

    /** Opens the daemon's dialog of this name for the selected nodes, and compiles a model after its edits. */
    private void edit(String form) {
        Session session = session()
        ModelDialog.open(peon, session, form) { session.model ? session.compileNow() : null }
    }

    /** Returns the session of the map that has the selected node. */
    private Session session() {
        peon.sessionOf(controller.selected.map)
    }

    /** Asks about the map as it stands, and uses the reply only if the map is still the same. Ctrl+Z cancels. */
    private void askAboutMap(String entry, Map request, Closure use) {
        Session session = session()
        String xml = session.text()
        List version = session.version()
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
            if (!session.closed && session.version() == version) {
                use.call(session, reply)
            } else {
                controller.statusInfo = "The map changed meanwhile. Choose ${entry} again.".toString()
            }
        }
    }

}
