/** What goes to the daemon for a compile, and what is made of the answer. */
class SendingTest {

    void testChangesAreAppliedToTheEditionAskedFor() {
        Edition first = Edition.NONE.after([edition: 'a', nodes: [x: [note: '1'], y: [note: '2'], z: [note: '3']]])
        Edition second = first.after([edition: 'b', since: 'a', nodes: [x: [note: '4']], removed: ['y']])
        assert second.name == 'b'
        assert second.nodes == [x: [note: '4'], z: [note: '3']]
        assert first.nodes.keySet() == ['x', 'y', 'z'] as Set
    }

    void testAFullReplyReplacesEverything() {
        Edition first = Edition.NONE.after([edition: 'a', nodes: [x: [note: '1']]])
        Edition older = first.after([nodes: [y: [note: '2']]])
        assert older.name == null
        assert older.nodes == [y: [note: '2']]
    }

    void testOnlyNotesAreLeftOut() {
        String label = '<richcontent TYPE="NOTE"/><richcontent TYPE="NODE"><html>wind</html></richcontent>'
        String note = '<richcontent CONTENT-TYPE="xml/" TYPE="NOTE"><html>\n<p>mine</p></html></richcontent>'
        assert Notes.removedFrom("<node>${note}${label}${note}</node>") == "<node>${label}</node>"
        assert Notes.removedFrom('<richcontent TYPE="NOTE">open') == '<richcontent TYPE="NOTE">open'
    }

    void testAFileStandsInOnlyIfItIsWholeAndUnchanged() {
        File file = File.createTempFile('peon', '.mm')
        String text = '<map>\u00e4</map>\n'
        file.setText(text, 'UTF-8')
        SavedFile saved = new SavedFile(file)
        assert saved.read() == text
        file.lastModified = file.lastModified() - 60000
        assert saved.read() == null
        file.setText(text, 'ISO-8859-1')
        assert new SavedFile(file).read() == null
        file.setText('<map><node', 'UTF-8')
        assert new SavedFile(file).read() == null
        assert file.delete()
        assert saved.read() == null
    }

    void testAFileThatIsNotTheMapIsSomebodyElses() {
        File file = File.createTempFile('peon', '.mm')
        file.setText('<map>\r\n\u00e4</map>', 'ISO-8859-1')
        SavedFile saved = new SavedFile(file)
        assert saved.confirm('<map>\n\u00e4</map>')
        assert !saved.confirm('<map>\nb</map>')
        assert !saved.rewrite(0) { file.delete() }
        assert file.delete()
    }

    void testASaveThatBreaksOffIsTakenBack() {
        File file = new File(File.createTempDir(), 'site.mm')
        file.text = '<map>mine</map>'
        [true, false].each { boolean claim ->
            assert !new SavedFile(file).rewrite(100) { file.text = '<map>mi'; claim }
            assert file.text == '<map>mine</map>'
        }
        assert new SavedFile(file).rewrite(100) { file.text = '<map>more</map>'; true }
        assert file.text == '<map>more</map>'
        assert file.parentFile.list().toList() == ['site.mm']
        assert file.parentFile.deleteDir()
    }

}
