/** Tries every state of SaveGuard with every event, and checks when the file is written. */
class SaveGuardTest {

    private static final Map<String, Closure> EVENTS = [
        permit: { it.permit() },
        forbid: { it.forbid() },
        resultsChanged: { it.resultsChanged() },
        saveWorks: { it.saveIfDue(true, { SaveGuard.FileCondition.WRITABLE }) { true } },
        saveFails: { it.saveIfDue(true, { SaveGuard.FileCondition.WRITABLE }) { false } },
    ]
    /** The events that lead a new guard into each state. */
    private static final Map<String, List<String>> ROUTES = [
        LOCKED: [], LOCKED_BEHIND: ['resultsChanged'], PERMITTED: ['permit'], SAVE_DUE: ['permit', 'resultsChanged'],
    ]
    /** For each state, the state after each of EVENTS, in their order. */
    private static final Map<String, String> TRANSITIONS = [
        LOCKED: 'PERMITTED LOCKED LOCKED_BEHIND LOCKED LOCKED',
        LOCKED_BEHIND: 'SAVE_DUE LOCKED_BEHIND LOCKED_BEHIND LOCKED_BEHIND LOCKED_BEHIND',
        PERMITTED: 'PERMITTED LOCKED SAVE_DUE PERMITTED PERMITTED',
        SAVE_DUE: 'SAVE_DUE LOCKED_BEHIND SAVE_DUE PERMITTED SAVE_DUE',
    ]

    void testEveryStateWithEveryEvent() {
        assert TRANSITIONS.keySet() == SaveGuard.State.values()*.name() as Set
        TRANSITIONS.each { String from, String expected ->
            List<String> reached = EVENTS.values().collect { Closure event ->
                SaveGuard guard = guardIn(from)
                event.call(guard)
                guard.state.name()
            }
            assert [from, reached] == [from, expected.tokenize()]
        }
    }

    void testOnlyADueSaveOfASavedMapToAWritableFileWrites() {
        List<List> writes = []
        List<List> complaints = []
        List<List> cases = [ROUTES.keySet(), [true, false], SaveGuard.FileCondition.values().toList()].combinations()
        cases.each { String state, boolean saved, SaveGuard.FileCondition file ->
            SaveGuard guard = guardIn(state)
            List facts = [state, saved, file.name()]
            String obstacle = guard.saveIfDue(saved, { file }) { writes.add(facts) }
            if (obstacle != null) {
                complaints.add(facts + obstacle)
            }
            assert writes.contains(facts) || guard.state.name() == state
        }
        assert cases.size() == 32
        assert writes == [['SAVE_DUE', true, 'WRITABLE']]
        assert complaints == [
            ['SAVE_DUE', true, 'CHANGED_BY_OTHERS', 'another program changed the file'],
            ['SAVE_DUE', true, 'READ_ONLY', 'the file is read-only'],
        ]
    }

    void testAFailedSaveIsReportedAndCanBeMadeGood() {
        SaveGuard guard = guardIn('SAVE_DUE')
        assert EVENTS.saveFails.call(guard) == 'the disk is full, or the folder is read-only'
        assert EVENTS.saveWorks.call(guard) == null
        assert guard.state.name() == 'PERMITTED'
    }

    void testAPermissionThatEndsDuringTheSaveStaysEnded() {
        SaveGuard guard = guardIn('SAVE_DUE')
        guard.saveIfDue(true, { SaveGuard.FileCondition.WRITABLE }) { guard.forbid(); true }
        assert guard.state.name() == 'LOCKED'
    }

    protected static SaveGuard guardIn(String state) {
        SaveGuard guard = new SaveGuard()
        ROUTES[state].each { EVENTS[it].call(guard) }
        assert guard.state.name() == state
        guard
    }

}
