class NotesTest {

    static final String OWN = '<html><head></head><body><p>mine &amp; <b>bold</b></p></body></html>'

    void testAddsReplacesAndRemovesOurPartOnly() {
        [[OWN, null], ['plain\ntext', null], ['# Markdown', 'markdown'], [null, null]].each { String own, String type ->
            String first = Notes.splice(own, '<p>one</p>', type)
            String second = Notes.splice(first, '<p>two</p>', type)
            assert first.contains('one')
            assert second == first.replace('one', 'two')
            assert Notes.splice(second, null, type) == own
        }
    }

    void testKeepsTextBelowOurPart() {
        String note = Notes.splice(OWN, '<p>one</p>').replace('</body>', '<p>below</p></body>')
        assert Notes.splice(note, null) == OWN.replace('</body>', '<p>below</p></body>')
    }

    void testFindsMarkersThatTheEditorHasRewrapped() {
        String note = Notes.splice(OWN, '<p>one</p>').replace(' results', '\n   results').replace('<p>-', '<p>\n -')
        assert Notes.splice(note, null) == OWN
    }

    void testAMarkerWithoutItsPartnerTakesNoText() {
        String own = OWN.replace('<body>', "<body><p>${Notes.START}</p>")
        assert Notes.splice(own, null) == own
        assert Notes.splice(Notes.splice(own, '<p>one</p>'), null) == own
    }

    void testAClassMayBeNamedLikeAMarker() {
        assert Notes.splice(Notes.splice(OWN, "<p>${Notes.END}</p><p>more</p>"), null) == OWN
    }

    void testLeavesAFormulaAlone() {
        ['=1 + 1', '<html><body><p>\n &#61;node.text</p></body></html>'].each { String formula ->
            assert Notes.splice(formula, '<p>one</p>') == formula
        }
    }

    void testOnlyTheFirstCharacterOfTheTextMakesAFormula() {
        String head = '<html><head><style>p {}</style></head><body>'
        assert ['<p>=1</p>', '<p>&nbsp;</p> <b>\n=1</b>'].every { Notes.formula(head + it) }
        assert !['<p>a=1</p>', '<p>&lt;=1</p>', '<p title="=">--</p>', ''].any { Notes.formula(head + it) }
    }

    void testDashesOfTheUsersAreNoMarker() {
        String own = OWN.replace('<body>', '<body><P>--- a</P><p>b --- c</p>')
        String note = Notes.splice(own, '<p>--- one</p>')
        assert Notes.splice(note, null) == own
        assert Notes.splice(note.replace('<p>--- PEON', '<P>--- PEON'), null) == own
    }

    void testOnlyItsTextMakesANoteDiffer() {
        String note = Notes.splice(OWN, '<table><tr><td>1</td><td>23</td></tr></table>')
        assert Notes.alike(note, note.replace('<td>', '\n  <td valign="top">\n'))
        assert !Notes.alike(note, note.replace('1</td><td>2', '12</td><td>'))
        assert !Notes.alike(note, null)
    }

    void testAPlainNoteGetsNoCaptionWithoutItsPicture() {
        String fragment = '<p><img src="data:image/png;base64,AAAA"><br>Case 0</p><p>one</p>'
        assert Notes.splice('mine', fragment) == Notes.splice('mine', '<p>one</p>')
        assert Notes.splice(OWN, fragment).contains(fragment)
    }

    void testAPlainNoteGetsPlainText() {
        String note = Notes.splice('mine', '<table><tr><td>a &lt; b</td><td>&#246; &amp;lt;</td></tr></table>')
        assert note.readLines() == ['mine', '', Notes.START, 'a < b\t\u00f6 &lt;', Notes.END]
    }

}
