/** Tries every state of CompileCycle with every event, and checks when results may be written onto the map. */
class CompileCycleTest {

    private static final List<Integer> VERSION = [1, 0]
    private static final List<Integer> EDITED = [2, 1]
    private static final int CONNECTION = 1
    private static final Map<String, Closure> EVENTS = [
        saved: { it.saved(EDITED) },
        askedAfterEdit: { it.asked(EDITED) },
        askedAgain: { it.asked([1, 0]) },
        retry: { it.retry() },
        started: { it.started(CONNECTION) },
        stopAsking: { it.stopAsking() },
        answered: { it.answered() },
        sent: { it.sent(EDITED) },
        dropAnswers: { it.dropAnswers() },
        tieResultsTo: { it.tieResultsTo(EDITED) },
        close: { it.close() },
    ]
    /** The events that lead into each state, after a first request. */
    private static final Map<String, List<String>> ROUTES = [
        UNVERIFIED_DUE: ['retry'], UNVERIFIED: [], DUE: ['answered', 'retry'], SETTLED: ['answered'], CLOSED: ['close'],
    ]
    /** For each state, the events that leave it, and where to. Every other event must keep the state. */
    private static final Map<String, Map<String, String>> TRANSITIONS = [
        UNVERIFIED_DUE: [started: 'UNVERIFIED', stopAsking: 'UNVERIFIED', answered: 'DUE', close: 'CLOSED'],
        UNVERIFIED: [
            saved: 'UNVERIFIED_DUE', askedAfterEdit: 'UNVERIFIED_DUE', askedAgain: 'UNVERIFIED_DUE',
            retry: 'UNVERIFIED_DUE', answered: 'SETTLED', close: 'CLOSED',
        ],
        DUE: [
            saved: 'UNVERIFIED_DUE', askedAfterEdit: 'UNVERIFIED_DUE', started: 'SETTLED', stopAsking: 'SETTLED',
            close: 'CLOSED',
        ],
        SETTLED: [
            saved: 'UNVERIFIED_DUE', askedAfterEdit: 'UNVERIFIED_DUE', askedAgain: 'DUE', retry: 'DUE', close: 'CLOSED',
        ],
        CLOSED: [:],
    ]

    void testEveryStateWithEveryEvent() {
        assert TRANSITIONS.keySet() == CompileCycle.State.values()*.name() as Set
        afterEveryEvent { String from, String event, CompileCycle cycle, int ticket ->
            assert [from, event, cycle.state.name()] == [from, event, TRANSITIONS[from][event] ?: from]
        }
    }

    void testWhichEventsDropAnAnswerThatIsUnderWay() {
        afterEveryEvent { String from, String event, CompileCycle cycle, int ticket ->
            boolean dropped = from == 'CLOSED' || event in ['saved', 'sent', 'dropAnswers', 'close']
            assert [from, event, cycle.accepts(ticket)] == [from, event, !dropped]
        }
    }

    void testResultsAreWrittenOnlyOntoTheirOwnVersionOfAnOpenMap() {
        afterEveryEvent { String from, String event, CompileCycle cycle, int ticket ->
            List expected = event in ['saved', 'sent', 'tieResultsTo'] ? [EDITED] : [VERSION]
            List writable = [VERSION, EDITED].findAll { cycle.mayWrite(it) }
            assert [from, event, writable] == [from, event, from == 'CLOSED' || event == 'close' ? [] : expected]
        }
    }

    void testTheStepOfEveryStateWithEveryDaemon() {
        // The daemon is the same, is a new one, is away, or has not been looked for yet.
        List<List> daemons = [[true, CONNECTION, true], [true, 2, true], [false, 2, true], [false, 0, false]]
        Map<String, String> steps = ROUTES.keySet().collectEntries { String state ->
            [state, daemons.collect { up, number, tried -> cycleIn(state).nextStep(up, number, tried) }.join(' ')]
        }
        assert steps == [
            UNVERIFIED_DUE: 'COMPILE COMPILE WITHDRAW WAIT',
            UNVERIFIED: 'WAIT COMPILE WAIT WAIT',
            DUE: 'COMPILE COMPILE WAIT WAIT',
            SETTLED: 'WAIT COMPILE WAIT WAIT',
            CLOSED: 'WAIT WAIT WAIT WAIT',
        ]
    }

    void testAMapIsEditedOnlyAfterItsFirstRequest() {
        CompileCycle cycle = new CompileCycle()
        assert cycle.state == CompileCycle.State.UNVERIFIED_DUE
        assert !cycle.mayWrite(VERSION)
        assert !cycle.editedSince(VERSION)
        assert cycle.accepts(cycle.sent(VERSION))
        assert !cycle.editedSince([1, 0])
        assert cycle.editedSince(EDITED)
    }

    protected static CompileCycle cycleIn(String state) {
        CompileCycle cycle = new CompileCycle()
        cycle.started(CONNECTION)
        cycle.sent(VERSION)
        ROUTES[state].each { EVENTS[it].call(cycle) }
        assert cycle.state.name() == state
        cycle
    }

    /** Calls `check` with each state and event, the cycle after that event, and the ticket from before it. */
    private static void afterEveryEvent(Closure check) {
        for (String state : ROUTES.keySet()) {
            for (String event : EVENTS.keySet()) {
                CompileCycle cycle = cycleIn(state)
                int ticket = cycle.ticket
                EVENTS[event].call(cycle)
                check.call(state, event, cycle, ticket)
            }
        }
    }

}
