import javax.swing.SwingUtilities

/** The PEON menu: one method for each entry of menu.json. */
class Commands {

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

    void tidy() {
        Session session = session()
        String xml = Internals.xml(session.map)
        List state = session.state()
        ask([type: 'tidy', map: session.key, xml: xml]) { Map reply ->
            if (!session.closed && session.state() == state) {
                Looks.apply(session.map, reply)
            } else {
                controller.statusInfo = 'The map changed meanwhile. Choose Tidy again.'
            }
        }
    }

    void clearResults() {
        session().clearResults()
    }

    void newModel() {
        ask([type: 'template']) { Map reply ->
            InputStream template = new ByteArrayInputStream(reply.xml.getBytes('UTF-8'))
            peon.sessionOf(controller.mapLoader(template).unsetMapLocation().withView().mindMap).compileNow()
        }
    }

    protected static String problem(Object node) {
        node.attributes.getFirst(Annotations.ERROR) ?: node.attributes.getFirst(Annotations.WARNING)
    }

    private Session session() {
        peon.sessionOf(controller.selected.map)
    }

    private void compileIf(boolean edited) {
        if (edited && session().model) {
            compile()
        }
    }

    /** Sends a request and hands its reply to `use` on the Swing thread, or tells the user why there is none. */
    private void ask(Map request, Closure use) {
        Link link = peon.link
        Thread.startDaemon('PEON request') {
            // This very entry may have started the add-on.
            link.awaitFirstAttempt()
            link.request(request) { Map reply ->
                SwingUtilities.invokeLater {
                    if (reply.type == request.type + '.reply') {
                        use.call(reply)
                    } else if (reply.type != 'superseded') {
                        Dialogs.tell("I can't do that: ${reply.message ?: link.refusal ?: Peon.AWAY + '.'}")
                    }
                }
            }
        }
    }

}
