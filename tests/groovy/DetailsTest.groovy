/** Results in a node's details. tests/mindmap/test_details.py expects the same checksums of the daemon. */
class DetailsTest {

    static final String OWN = '<html><head></head><body><p>mine &amp; <b>bold</b></p></body></html>'
    static final String BARS = '<table><tr><td>fog &amp; \u00f6</td><td>3 %</td></tr></table>'

    void testAddsReplacesAndRemovesOurPartOnly() {
        [OWN, null].each { String own ->
            String second = Details.splice(Details.splice(own, '<p>one</p>'), '<div>two</div>')
            assert second.contains('two') && !second.contains('one')
            assert Details.splice(second, null) == own
        }
    }

    void testWritesTheSameAsTheDaemon() {
        assert Details.splice(null, BARS).contains('<div data-peon="4jqj2qjiqk4i" ')
    }

    void testMarkupThatFreeplaneHasRewrittenIsStillOurs() {
        String rewritten = Details.splice(OWN, BARS).replace('<td>', '\n <td valign="top">\n')
            .replace('\u00f6', '&#246;')
        assert Details.splice(rewritten, BARS) == rewritten
        assert Details.splice(rewritten, null) == OWN
    }

    void testKeepsWhatTheUserTypesIntoOurPart() {
        String typed = Details.splice(null, BARS).replace('</table>', '</table><p>ask <i>Ann</i></p>')
        assert Details.splice(Details.splice(typed, BARS), null).contains('<body><p>ask <i>Ann</i></p></body>')
    }

    void testLeavesAloneWhatCannotHoldHtml() {
        assert Details.splice('plain', BARS) == 'plain'
        assert Details.splice(OWN, BARS, 'markdown') == OWN
        String formula = OWN.replace('mine', '=1')
        assert Details.splice(formula, BARS) == formula
    }

    void testOurPartIsNeverAFormula() {
        String details = Details.splice(null, '<p>=1</p>')
        assert !Notes.formula(details)
        assert Details.splice(details, null) == null
    }

}
