/**
 * The menu entries Plan, Evaluate, Conform, Fit and Report. Each asks the daemon for `choices`, shows a form, sends
 * the user's answers to the daemon, and shows the result.
 *
 * `choices` has the model's `variables`, the `columns` of the chosen file, and in `matched` the variable of each column
 * whose name the daemon recognised. A form's keys are those of the request in docs/protocol.md.
 */
class Assessments {

    private static final String NONE = '(none)'
    private static final String FOUND = '(let PEON look for it)'
    private static final String INDEPENDENT = '(none: each row stands alone)'
    private static final int MOST_COLUMNS = 8
    private static final int MOST_LISTED_CHARACTERS = 60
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

    /** Asks for the failure rate to prove, and shows how many test cases that takes. */
    void plan() {
        withChoices([:]) { Map choices ->
            Form form = new Form(title)
                .share('max_failure', 'The highest failure rate that you can accept, such as 0.1 % or 1e-4:', '1 %')
                .share('expected', 'The failure rate that you expect. Empty is half of that; 0 allows no failure:', '')
                .optional()
                .share('confidence', 'How surely must a system at the limit fail the test?', '95 %')
                .share('power', 'How surely must a system as good as you expect pass it?', '80 %')
                .choice('method', 'The kind of test:', METHODS, null)
            Map answers = addGroupChoice(form, choices).ask()
            if (answers) {
                run([type: 'plan'] + answers)
            }
        }
    }

    /** Asks for a file of test results, and shows the failure rate and the verdict. */
    void evaluate() {
        assessFile('evaluate', 'results', this.&askAboutResults)
    }

    /** Asks for a file of labelled data, and shows whether its classes occur as often as the model says. */
    void conform() {
        assessFile('conform', 'data', this.&askAboutData)
    }

    /** Asks what the report should hold besides the model, then writes and opens it. */
    void report() {
        Map wanted = new Form(title)
            .say('The report describes the whole model, whatever is assumed. It can also hold:')
            .tick('results', 'Test results, with the plan and the verdict', false)
            .tick('data', 'An audit of data', false)
            .ask()
        Closure write = { Map parts -> Pages.open(peon, session.map, title, [type: 'report'] + parts) }
        if (wanted != null) {
            withFileAndAnswers(wanted.results, 'results', this.&askAboutResults) { Map results ->
                withFileAndAnswers(wanted.data, 'data', this.&askAboutData) { Map data ->
                    write.call([evaluate: results ?: null, conform: data ?: null])
                }
            }
        }
    }

    /** Asks for a file of labelled data, and opens a copy of the map whose numbers are estimated from it. */
    void fit() {
        withData('data') { Map file, Map choices ->
            Map answers = askWithColumns(new Form(title).say('The fitted numbers go into a copy of this map.'), choices)
            if (!answers) {
                return
            }
            Map copy = FileChoice.toWrite('Save the fitted copy', session.map, 'fitted', [mm: 'Map'], '')
            if (copy && peon.controller.openMindMaps.any { it.file && Session.sameFile(copy.file, it.file) }) {
                Dialogs.tell("I can't write ${copy.file}, because it is open. Close it, or choose another name.")
            } else if (copy) {
                run([type: 'fit'] + file + answers + copy)
            }
        }
    }

    /** Returns the entries of a drop-down list: "(none)", and then these names. */
    protected static Map<String, String> options(List<String> names) {
        [(NONE): null] + names.collectEntries { [it, it] }
    }

    /** Adds the choice of a variable whose every class must pass, if the model has variables. */
    protected static Form addGroupChoice(Form form, Map choices) {
        List<String> names = choices.variables
        names ? form.choice('by', 'Every class of this must pass by itself:', options(names), null) : form
    }

    /** Asks where the results are, for the limit, and how the rows came about. Returns that, or null on Cancel. */
    protected Map askAboutResults(Map choices) {
        List<String> all = choices.columns
        Closure named = { String pattern -> all.find { it.toLowerCase(Locale.ROOT) ==~ pattern } }
        String outcome = named('outcome|result|passed')
        Map<String, String> drives = [(FOUND): null, (INDEPENDENT): 'none'] +
            (all - choices.matched.keySet()).collectEntries { [it, it] }
        Form form = new Form(title)
            .choice('outcome', 'The column that says whether a case passed:', options(all), outcome)
            .tick('marksFailures', 'That column marks failures: 1 or true means failed', false)
            .choice('truth', 'Or the column with the truth:', options(all), outcome ? null : named('.*truth'))
            .choice('predicted', 'and that with the prediction:', options(all), outcome ? null : named('predict.*'))
            .share('max_failure', 'The highest acceptable failure rate, such as 1 %. Empty gives no verdict:', '')
            .optional()
            .share('confidence', 'The confidence:', '95 %')
            .choice('case', 'The column of drives or scenes, whose rows belong together:', drives, null)
            .tick('representative', 'The rows are independent draws from the domain', false)
            .demand('Choose the column that marks failures.') { Map values -> values.outcome || !values.marksFailures }
            .demand('Choose the outcome, or else both truth and prediction.') { Map values ->
                values.outcome ? !values.truth && !values.predicted : values.truth && values.predicted
            }
        Map answers = askWithColumns(addGroupChoice(form, choices), choices)
        if (answers?.remove('marksFailures')) {
            answers.failure = answers.remove('outcome')
        }
        answers
    }

    /** Asks how far the data may stray from the model. Returns the answers, or null on Cancel. */
    protected Map askAboutData(Map choices) {
        String label = 'The share of rows that may be in the wrong class without a complaint:'
        askWithColumns(new Form(title).share('tolerance', label, '1 %'), choices)
    }

    /** Asks for a file, shows the form of `ask` for it, and runs the request of this type. */
    protected void assessFile(String type, String what, Closure ask) {
        withFileAndAnswers(true, what, ask) { Map answers -> run([type: type] + answers) }
    }

    /**
     * Asks for a file, shows the form of `ask` for it, and calls `use` with the file and the answers in one map.
     * If the file is not `wanted`, `use` gets an empty map at once. After Cancel it is not called.
     */
    protected void withFileAndAnswers(boolean wanted, String what, Closure ask, Closure use) {
        if (!wanted) {
            use.call([:])
            return
        }
        withData(what) { Map file, Map choices ->
            Map answers = ask.call(choices)
            if (answers) {
                use.call(file + answers)
            }
        }
    }

    /**
     * Adds the questions that any data file needs to the form, and shows it. If the user wants, a second form then
     * matches the remaining columns to variables. Returns all answers, or null on Cancel.
     */
    protected Map askWithColumns(Form form, Map choices) {
        List<String> others = choices.columns - choices.matched.keySet()
        List<String> lacking = choices.variables - choices.matched.values()
        form.choice('count', 'If a row stands for many cases, the column with their number:', options(others), null)
        String matched = choices.matched.keySet().join(', ') ?: 'none'
        if (matched.size() > MOST_LISTED_CHARACTERS) {
            matched = matched.take(MOST_LISTED_CHARACTERS) + '...'
        }
        form.say("Columns that match the model: ${matched}")
        if (others && lacking) {
            form.tick('more', 'Match other columns next', !choices.matched)
        }
        Map answers = form.ask()
        if (!answers?.remove('more')) {
            return answers
        }
        List<String> spare = others - [answers.outcome, answers.predicted, answers.count, answers['case']]
        Map columns = askToMatch(spare, lacking)
        columns == null ? null : answers + [columns: columns]
    }

    /** Asks which `spare` columns hold the `lacking` variables. Returns the column by variable, or null on Cancel. */
    protected Map askToMatch(List<String> spare, List<String> lacking) {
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
        pairs && byColumn ? pairs.collectEntries { [it.value, it.key] } : pairs
    }

    /** Asks the daemon what a form can offer for this map and `file`, and calls `use` with the reply. */
    protected void withChoices(Map file, Closure use) {
        new Request(peon.link, [type: 'choices', xml: session.text()] + file).runAsJob(title, use)
    }

    /** Sends the request with the map's text, and shows the reply: on the map that it wrote, or else on this one. */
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

    /** Puts the reply's findings on the nodes of the `marked` map, and shows its text in a window. */
    protected void show(Session marked, Map reply) {
        if (reply.marks) {
            marked.showFindings(reply.marks as Map)
        }
        Report.show(title, reply)
    }

    /** Lets the user choose a data file, and calls `use` with its request key and the choices for it. */
    protected void withData(String what, Closure use) {
        String path = FileChoice.toRead("${title}: choose the ${what}", session.map)
        if (path) {
            withChoices([data: path]) { Map choices -> use.call([data: path], choices) }
        }
    }

}
