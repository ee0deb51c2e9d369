/**
 * The menu entries Plan, Evaluate, Conform, Fit and Report. Each asks the daemon for `choices`, shows a form, sends
 * the user's answers to the daemon, and shows the result.
 *
 * `choices` has the model's `variables`, the `columns` of the chosen file, and in `matched` the variable of each column
 * whose name the daemon recognised. A form's keys are those of the request in docs/development/protocol.md.
 *
 * An asker is a closure that shows a form, and returns its answers or null. It takes the daemon's refusal of the last
 * answers, or null, and the form keeps what was typed.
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

    /** Shows how many test cases it takes to prove the map's requirements, or a failure rate that it asks for. */
    void plan() {
        withChoices([:]) { Map choices ->
            Form form = new Form(title)
            if (choices.requirements) {
                form.say(stated(choices, 'planned'))
                    .share('max_failure', 'Another limit, to plan for that instead, such as 0.1 % or 1e-4:', '')
                    .optional()
            } else {
                form.share('max_failure', 'The highest failure rate that you can accept, such as 0.1 % or 1e-4:', '1 %')
            }
            form.share('expected', 'The failure rate that you expect. Empty is half the limit; 0 allows none:', '')
                .optional()
                .share('confidence', 'Confidence: how surely must a system at the limit fail the test?', '95 %')
                .share('power', 'Power: how surely must a system as good as you expect pass it?', '80 %')
                .choice('method', 'The kind of test:', METHODS, null)
            addGroupChoice(form, choices).submit { Map answers, Closure again -> run([type: 'plan'] + answers, again) }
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
        new Form(title)
            .say('The report describes the whole model, whatever is assumed. It can also hold:')
            .tick('results', 'Test results, with the plan and the verdict', false)
            .tick('data', 'An audit of data', false)
            .submit { Map wanted, Closure again ->
                withAsker(wanted.results, 'results', this.&askAboutResults) { Closure askResults ->
                    keepAsking(askResults, null) { Map results, Closure resultsAgain ->
                        Closure refused = results ? resultsAgain : again
                        withAsker(wanted.data, 'data', this.&askAboutData) { Closure askData ->
                            keepAsking(askData, null) { Map data, Closure dataAgain ->
                                Map request = [type: 'report', evaluate: results ?: null, conform: data ?: null]
                                Pages.open(peon, session.map, title, request, data && !results ? dataAgain : refused)
                            }
                        }
                    }
                }
            }
    }

    /** Asks for a file of labelled data, and opens a copy of the map whose numbers are estimated from it. */
    void fit() {
        Closure asker = { askWithColumns(new Form(title).say('The fitted numbers go into a copy of this map.'), it) }
        withAsker(true, 'data', asker) { Closure ask ->
            keepAsking(ask, null) { Map answers, Closure again ->
                Map copy = FileChoice.toWrite('Save the fitted copy', session.map, 'fitted', [mm: 'Map'], '')
                if (copy && peon.controller.openMindMaps.any { it.file && Session.sameFile(copy.file, it.file) }) {
                    again.call("I can't write ${copy.file}, because it is open. Choose another name.".toString())
                } else if (copy) {
                    run([type: 'fit'] + answers + copy, again)
                }
            }
        }
    }

    /** Calls `use` with the asker's answers, and with a closure that asks again after a refusal. Not after Cancel. */
    protected static void keepAsking(Closure ask, String refusal, Closure use) {
        Map answers = ask.call(refusal)
        if (answers != null) {
            use.call(answers) { String message -> keepAsking(ask, message, use) }
        }
    }

    /** Returns the sentence that says what is done with the map's requirements. */
    protected static String stated(Map choices, String done) {
        int number = choices.requirements.size()
        "The map's ${number == 1 ? 'requirement is' : number + ' requirements are'} ${done}."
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

    /** Asks where the results are, for the limit, and how the rows came about. Returns the asker. */
    protected Closure askAboutResults(Map choices) {
        List<String> all = choices.columns
        Closure named = { String pattern -> all.find { it.toLowerCase(Locale.ROOT) ==~ pattern } }
        boolean required = choices.requirements
        String outcome = required ? null : named('outcome|result|passed')
        Closure guessed = { String pattern -> outcome || required ? null : named(pattern) }
        String limit = required ? 'To judge by another limit instead, give it, such as 1 %:' :
            'The highest acceptable failure rate, such as 1 %. Empty gives no verdict:'
        Map<String, String> drives = [(FOUND): null, (INDEPENDENT): 'none'] +
            (all - choices.matched.keySet()).collectEntries { [it, it] }
        Form form = new Form(title)
        if (required) {
            form.say(stated(choices, 'judged, by the Outcome unless you choose a column'))
        }
        form.choice('outcome', 'The column that says whether a case passed:', options(all), outcome)
            .tick('marksFailures', 'That column marks failures: 1 or true means failed', false)
            .choice('truth', 'Or the column with the truth:', options(all), guessed('.*truth'))
            .choice('predicted', 'and that with the prediction:', options(all), guessed('predict.*'))
            .share('max_failure', limit, '').optional()
            .share('confidence', 'Confidence:', '95 %')
            .choice('case', 'The column of drives or scenes, whose rows belong together:', drives, null)
            .tick('representative', 'The rows are independent draws from the domain', false)
            .demand('Choose the column that marks failures.') { Map values -> values.outcome || !values.marksFailures }
            .demand('Choose the outcome, or else both truth and prediction.') { Map values ->
                boolean none = !values.truth && !values.predicted
                boolean known = values.outcome || (required && values.max_failure == null)
                none ? known : !values.outcome && values.truth && values.predicted
            }
        Closure ask = askWithColumns(addGroupChoice(form, choices), choices)
        return { String refusal ->
            Map answers = ask.call(refusal)
            if (answers?.remove('marksFailures')) {
                answers.failure = answers.remove('outcome')
            }
            answers
        }
    }

    /** Asks how far the data may stray from the model. Returns the asker. */
    protected Closure askAboutData(Map choices) {
        String label = 'The share of rows that may be in the wrong class without a complaint:'
        askWithColumns(new Form(title).share('tolerance', label, '1 %'), choices)
    }

    /** Asks for a file, shows the form of `asker` for it, and runs the request of this type. */
    protected void assessFile(String type, String what, Closure asker) {
        withAsker(true, what, asker) { Closure ask ->
            keepAsking(ask, null) { Map answers, Closure again -> run([type: type] + answers, again) }
        }
    }

    /**
     * Asks for a file, has `asker` make an asker from its choices, and calls `use` with one that adds the file to the
     * answers. If no file is `wanted`, the answers are empty and nothing is asked.
     */
    protected void withAsker(boolean wanted, String what, Closure asker, Closure use) {
        String path = wanted ? FileChoice.toRead("${title}: choose the ${what}", session.map) : null
        if (!wanted) {
            use.call { [:] }
        } else if (path) {
            withChoices([data: path]) { Map choices ->
                Closure ask = asker.call(choices)
                use.call { String refusal -> ask.call(refusal)?.plus([data: path]) }
            }
        }
    }

    /**
     * Adds the questions that any data file needs to the form, and returns its asker. If the user wants, a second form
     * then matches the remaining columns to variables.
     */
    protected Closure askWithColumns(Form form, Map choices) {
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
        Map<List, Closure> matchings = [:].withDefault { askToMatch(it as List, lacking) }
        return { String refusal ->
            Map answers = form.ask(refusal)
            if (!answers?.remove('more')) {
                return answers
            }
            List<String> spare = others - [answers.outcome, answers.predicted, answers.count, answers['case']]
            Map columns = matchings[spare].call()
            columns == null ? null : answers + [columns: columns]
        }
    }

    /** Returns a closure that asks which `spare` columns hold the `lacking` variables, and returns them by variable. */
    protected Closure askToMatch(List<String> spare, List<String> lacking) {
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
        return {
            Map pairs = rows ? matching.ask()?.findAll { it.value } : [:]
            pairs && byColumn ? pairs.collectEntries { [it.value, it.key] } : pairs
        }
    }

    /** Asks the daemon what a form can offer for this map and `file`, and calls `use` with the reply. */
    protected void withChoices(Map file, Closure use) {
        new Request(peon.link, [type: 'choices', xml: session.text()] + file).runAsJob(title, use)
    }

    /** Sends the request, and shows the reply on the map that it wrote, or else on this one. `again` gets a refusal. */
    protected void run(Map request, Closure again) {
        if (session.closed) {
            return
        }
        Request job = new Request(peon.link, request + [xml: session.text()])
        job.onRefusal = again
        job.runAsJob(title) { Map reply ->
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

}
