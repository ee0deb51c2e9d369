class TextTest {

    void testNoValueBecomesAFormulaOrHtml() {
        assert ['=1', ' =1', '<HTML>x'].collect { Annotations.inert(it) } == [': =1', ':  =1', ': <HTML>x']
        assert Annotations.inert('a = <html>') == 'a = <html>'
        assert Annotations.asText('1/3') instanceof GString
    }

    void testADialogShowsANumberInFull() {
        assert [1.0e-5d, 4096L, '1/3'].collect { Dialogs.exact(it) } == ['0.00001', '4096', '1/3']
    }

    void testEveryMenuEntryIsACommand() {
        assert Commands.declaredMethods*.name.containsAll(System.getProperty('menu').tokenize(','))
    }

    void testAFailingInternalCallFallsBack() {
        assert Internals.changes([saved: false, delegate: new Object()]) == 1
        assert Internals.changes([saved: true, delegate: new Object()]) == 0
    }

}
