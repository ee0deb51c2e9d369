/** The menu entries Export next cases and Import results, for a system that is tested on a bench or a track. */
class Bench {

    private final Peon peon
    private final Session session
    private final String title

    Bench(Peon peon, Session session, String title) {
        this.peon = peon
        this.session = session
        this.title = title
    }

    /** Asks for the test's name, a number and a file, and writes the next cases that have no result. */
    void exportNext() {
        withTests { List<String> names, String latest ->
            String initial = names ? names.last() : 'bench'
            Form form = new Form(title)
                .say('A CSV file gets empty columns for the results. Fill them in, then choose Import results.')
            if (latest) {
                form.say("A new test takes the place of \u201c${latest}\u201d on the map. Both records are kept.")
            }
            form.field('name', 'The test. A changed system needs a new name:', initial, 'a name') { it ?: null }
                .whole('cases', 'How many cases? Empty gives about enough to decide.', null, 1).optional()
                .submit { Map answers, Closure again ->
                    Map file = FileChoice.toWrite(title, session.map, 'next', FileChoice.CASE_FORMATS, '')
                    if (file) {
                        run([type: 'next'] + answers + file, again)
                    }
                }
        }
    }

    /** Asks for a file with results, and for its test if there are several. Records them, and shows the verdict. */
    void importResults() {
        withTests { List<String> names, String latest ->
            String data = names ? FileChoice.toRead("${title}: choose the file", session.map) : null
            if (!names) {
                Dialogs.tell('No cases are waiting for results. Choose Export next cases first.')
            } else if (data && names.size() == 1) {
                run([type: 'results', data: data, name: names[0]], null)
            } else if (data) {
                new Form(title)
                    .choice('name', 'The test that they belong to:', names.collectEntries { [it, it] }, names.last())
                    .submit { Map answers, Closure again -> run([type: 'results', data: data] + answers, again) }
            }
        }
    }

    /** Calls `use` with the names of the map's tests that are run elsewhere, and of its latest test of all. */
    protected void withTests(Closure use) {
        if (session.map.file == null) {
            Dialogs.tell('Save the map first. Its tests are recorded beside it.')
            return
        }
        Map map = [map: session.key, xml: session.text(), map_file: session.map.file.absolutePath]
        new Request(peon.link, [type: 'tests'] + map).send { Map reply -> use.call(reply.names, reply.latest) }
    }

    /** Sends the request with the map, and shows the verdict. `again` gets the message if the daemon refuses. */
    protected void run(Map message, Closure again) {
        Map map = [xml: session.text(), map_file: session.map.file.absolutePath]
        Request request = new Request(peon.link, message + map)
        request.onRefusal = again
        request.runAsJob(title) { Map reply -> Report.show(title, reply) }
    }

}
