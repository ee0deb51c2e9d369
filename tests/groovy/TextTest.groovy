class TextTest {

    void testNoValueBecomesAFormulaOrHtml() {
        assert ['=1', ' =1', '<HTML>x'].collect { Annotations.inert(it) } == [': =1', ':  =1', ': <HTML>x']
        assert Annotations.inert('a = <html>') == 'a = <html>'
        assert Annotations.asText('1/3') instanceof GString
    }

    void testAFormReadsOnlyWhatIsSurelyAWholeNumber() {
        assert ['7', '1,000', '1.000.000'].collect { Form.wholeNumber(it) } == [7, 1000, 1000000]
        assert ['', '1,5', '0.100', '-3', '9' * 19].every { Form.wholeNumber(it) == null }
    }

    void testAFormReadsAShareAsPeopleWriteIt() {
        assert ['0.1%', '0,1 %', '0,001', '1E-3', '.001', '1 in 1,000', '1/1000'].every { Form.fraction(it) == 0.001d }
        assert ['', '95', '1', '100 %', '-1 %', '1/0', '1/', 'NaN', '1,000.5'].every { Form.fraction(it) == null }
    }

    void testATypedEndingWins() {
        assert ['a', 'a.CSV', 'a.mm'].collect { FileChoice.withEnding(it, ['csv', 'jsonl'], 'jsonl') } ==
            ['a.jsonl', 'a.CSV', 'a.mm.jsonl']
    }

    void testAMessageIsWrappedAndNeverHtml() {
        String text = 'word ' * 70 + 'end'
        assert Dialogs.paragraphs(text).readLines()*.size().max() <= 100
        assert Dialogs.paragraphs(text).replace('\n', ' ') == text
        assert Dialogs.paragraphs('a\n<html>b') == 'a\n <html>b'
    }

    void testEveryMenuEntryIsACommand() {
        assert Commands.declaredMethods*.name.containsAll(System.getProperty('menu').tokenize(','))
    }

    void testAFailingInternalCallFallsBack() {
        assert Internals.changes([saved: false, delegate: new Object()]) == 1
        assert Internals.changes([saved: true, delegate: new Object()]) == 0
    }

}
