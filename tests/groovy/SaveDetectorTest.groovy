/** Tries SaveDetector with every combination of what it remembers and what it sees. */
class SaveDetectorTest {

    private static final List<Boolean> BOTH = [false, true]
    /** The sign for a saved map that has a file, by the facts that hold. */
    private static final Map<String, String> SIGNS = [
        '': 'NONE',
        'written': 'NONE',
        'edited': 'UNPROVEN',
        'edited written': 'JUST_WRITTEN',
        'wasUnsaved': 'SAVED',
        'wasUnsaved written': 'JUST_WRITTEN',
        'wasUnsaved edited': 'SAVED',
        'wasUnsaved edited written': 'JUST_WRITTEN',
    ]

    void testEveryCombinationOfFacts() {
        List<List<Boolean>> cases = ([BOTH] * 6).combinations()
        assert cases.size() == 64
        for (List<Boolean> facts : cases) {
            def (wasUnsaved, edited, written, saved, hasFile, renamed) = facts
            String holding = [wasUnsaved: wasUnsaved, edited: edited, written: written].findAll { it.value }*.key
                .join(' ')
            String expected = 'NONE'
            if (saved && hasFile) {
                expected = renamed ? 'SAVED' : SIGNS[holding]
            }
            SaveDetector detector = new SaveDetector()
            detector.lookBriefly(!wasUnsaved, 7, false)
            String sign = detector.look(saved, edited ? 8 : 7, hasFile, renamed) { written }
            assert [facts, sign] == [facts, expected]
        }
    }

    void testOpeningAMapIsNoSave() {
        assert new SaveDetector().look(true, 0, true, false) { true } == SaveDetector.Sign.NONE
    }

    void testASaveIsSeenOnce() {
        SaveDetector detector = new SaveDetector()
        List<String> signs = [false, true, true].collect { detector.look(it, 1, true, false) { true }.name() }
        assert signs == ['NONE', 'JUST_WRITTEN', 'NONE']
    }

    void testABriefLookSeesOnlyCertainSaves() {
        List<List<Boolean>> seen = ([BOTH] * 3).combinations().findAll { wasUnsaved, saved, renamed ->
            SaveDetector detector = new SaveDetector()
            detector.lookBriefly(!wasUnsaved, 0, false)
            detector.lookBriefly(saved, 1, renamed)
        }
        assert seen as Set == [[true, true, false], [false, true, true], [true, true, true]] as Set
    }

}
