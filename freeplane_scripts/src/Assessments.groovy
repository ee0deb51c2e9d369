/** Plan, Evaluate, Conform, Fit and Report: each asks the daemon what to offer, then the user, then the daemon. */
class Assessments {

    private static final String NONE = '(none)'
    private static final int MOST_COLUMNS = 8
    private static final Map<String, String> METHODS = [
        'a fixed number of cases': 'exact', 'a sequential test, which can stop early': 'sequential',
    ]

    private final Peon peon
    private final Session session
    private final String title

    Assessments(Peon peon, Session session, String title) {
        this.peon = peon
        this.session = session
        this.title = title
    }

    void plan() {
        withChoices([:]) { Map choices ->
            Form form = new Form(title)
                .share('max_failure', 'The highest failure rate that you can accept, such as 0.1 % or 1e-4:', '1 %')
                .share('expected', 'The failure rate that you expect. Empty is half of that; 0 allows no failure:', '')
                .optional()
                .share('confidence', 'How surely must a system at the limit fail the test?', '95 %')
                .share('power', 'How surely must a system as good as you expect pass it?', '80 %')
                .choice('method', 'The kind of test:', METHODS, null)
            Map asked = groups(form, choices).ask()
            if (asked) {
                run([type: 'plan'] + asked)
            }
        }
    }

    void evaluate() {
        withData('results') { Map file, Map choices ->
            Map asked = askAboutResults(choices)
            if (asked) {
                run([type: 'evaluate'] + file + asked)
            }
        }
    }

    void conform() {
        withData('data') { Map file, Map choices ->
            Map asked = askAboutData(choices)
            if (asked) {
                run([type: 'conform'] + file + asked)
            }
        }
    }

    void report() {
        Map wanted = new Form(title)
            .say('The report describes the whole model, whatever is assumed. It can also hold:')
            .tick('results', 'Test results, with the plan and the verdict', false)
            .tick('data', 'An audit of data', false)
            .ask()
        Closure write = { Map parts -> Pages.open(peon, session.map, title, [type: 'report'] + parts) }
        if (wanted != null) {
            withPart(wanted.results, 'results', this.&askAboutResults) { Map results ->
                withPart(wanted.data, 'data', this.&askAboutData) { Map data ->
                    write.call([evaluate: results ?: null, conform: data ?: null])
                }
            }
        }
    }

    void fit() {
        withData('data') { Map file, Map choices ->
            Map asked = askWithColumns(new Form(title).say('The fitted numbers go into a copy of this map.'), choices)
            Map copy = asked ? FileChoice.toWrite('Save the fitted copy', session.map, 'fitted', [mm: 'Map'], '') : null
            if (copy && peon.controller.openMindMaps.any { it.file && Session.sameFile(copy.file, it.file) }) {
                Dialogs.tell("I can't write ${copy.file}, because it is open. Close it, or choose another name.")
            } else if (copy) {
                run([type: 'fit'] + file + asked + copy)
            }
        }
    }

    protected static Map<String, String> options(List<String> names) {
        [(NONE): null] + names.collectEntries { [it, it] }
    }

    protected static Form groups(Form form, Map choices) {
        List<String> names = choices.variables
        names ? form.choice('by', 'Every class of this must pass by itself:', options(names), null) : form
    }

    protected Map askAboutResults(Map choices) {
        List<String> all = choices.columns
        Closure named = { String pattern -> all.find { it.toLowerCase(Locale.ROOT) ==~ pattern } }
        String outcome = named('outcome|result|passed')
        Form form = new Form(title)
            .choice('outcome', 'The column that says whether a case passed:', options(all), outcome)
            .choice('truth', 'Or the column with the truth:', options(all), outcome ? null : named('.*truth'))
            .choice('predicted', 'and that with the prediction:', options(all), outcome ? null : named('predict.*'))
            .share('max_failure', 'The highest acceptable failure rate, such as 1 %. Empty gives no verdict:', '')
            .optional()
            .share('confidence', 'The confidence:', '95 %')
            .demand('Choose the outcome, or else both truth and prediction.') { Map values ->
                values.outcome ? !values.truth && !values.predicted : values.truth && values.predicted
            }
        askWithColumns(groups(form, choices), choices)
    }

    protected Map askAboutData(Map choices) {
        String label = 'The share of rows that may be in the wrong class without a complaint:'
        askWithColumns(new Form(title).share('tolerance', label, '1 %'), choices)
    }

    /** Hands `use` a file and the answers about it, or nothing if the part is not wanted. Cancel ends it all. */
    protected void withPart(boolean wanted, String what, Closure ask, Closure use) {
        if (!wanted) {
            use.call([:])
            return
        }
        withData(what) { Map file, Map choices ->
            Map asked = ask.call(choices)
            if (asked) {
                use.call(file + asked)
            }
        }
    }

    /** Adds what any data file needs, and asks for the columns that match nothing if the user wants that. */
    protected Map askWithColumns(Form form, Map choices) {
        List<String> others = choices.columns - choices.matched.keySet()
        List<String> lacking = choices.variables - choices.matched.values()
        form.choice('count', 'If a row stands for many cases, the column with their number:', options(others), null)
        String matched = choices.matched.keySet().join(', ') ?: 'none'
        form.say("Columns that match the model: ${matched.size() > 60 ? matched.take(60) + '...' : matched}")
        if (others && lacking) {
            form.tick('more', 'Match other columns next', !choices.matched)
        }
        Map asked = form.ask()
        if (!asked?.remove('more')) {
            return asked
        }
        List<String> spare = others - [asked.outcome, asked.predicted, asked.count]
        // Whichever list is shorter gets the rows.
        boolean byColumn = spare.size() < lacking.size()
        Form matching = new Form(title + ': columns')
            .say(byColumn ? 'What does each of these columns hold?' : 'Which column holds each of these?')
        List<String> rows = byColumn ? spare : lacking
        rows.take(MOST_COLUMNS).each { matching.choice(it, ' ' + it, options(byColumn ? lacking : spare), null) }
        if (rows.size() > MOST_COLUMNS) {
            matching.say("For ${rows.size() - MOST_COLUMNS} more, name the columns in the file as the nodes are named.")
        }
        matching.demand('Choose each only once.') { Map values ->
            values.values().findAll().countBy { it }.every { it.value == 1 }
        }
        Map pairs = rows ? matching.ask()?.findAll { it.value } : [:]
        pairs == null ? null : asked + [columns: byColumn ? pairs.collectEntries { [it.value, it.key] } : pairs]
    }

    protected void withChoices(Map file, Closure use) {
        new Request(peon.link, [type: 'choices', xml: session.text()] + file).runAsJob(title, use)
    }

    protected void run(Map request) {
        if (session.closed) {
            return
        }
        new Request(peon.link, request + [xml: session.text()]).runAsJob(title) { Map reply ->
            if (request.file) {
                File copy = new File(request.file as String)
                MapOpener.open(peon.controller, copy) { Object map -> show(peon.sessionOf(map), reply) }
            } else {
                show(session, reply)
            }
        }
    }

    protected void show(Session marked, Map reply) {
        if (reply.marks) {
            marked.showFindings(reply.marks as Map)
        }
        Report.show(title, reply)
    }

    protected void withData(String what, Closure use) {
        String path = FileChoice.toRead("${title}: choose the ${what}", session.map)
        if (path) {
            withChoices([data: path]) { Map choices -> use.call([data: path], choices) }
        }
    }

}
