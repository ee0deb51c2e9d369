/** Random edits, results, undos and redos on rows that, like Freeplane's attributes, are undone by position. */
class HistoryTest {

    final List<String> rows = []
    final History history = new History()
    final Handler handler = history.wrap(new Steps(), Handler, Actor)

    void testUndoAndRedoSeeOnlyTheUsersEdits() {
        Random random = new Random(1)
        List<List<String>> states = [[]]
        int now = 0
        2000.times { int step ->
            int choice = random.nextInt(5)
            if (choice == 0) {
                handler.forceNewTransaction()
                change('user', step, random)
                states = states.take(++now) + [users()]
            } else if (choice == 1) {
                history.quietly { change('PEON', step, random) }
            } else if (choice == 2) {
                handler.redo()
                now = Math.min(now + 1, states.size() - 1)
            } else if (random.nextBoolean()) {
                handler.undo()
                now = Math.max(now - 1, 0)
            }
            assert users() == states[now]
            assert [handler.canUndo(), handler.canRedo()] == [now > 0, now < states.size() - 1]
        }
    }

    void testUndoAndRedoTellWhichResultsAreShown() {
        List<Map> results = [[first: [:]], [second: [:]], [third: [:]]]
        results.eachWithIndex { Map next, int step ->
            handler.forceNewTransaction()
            change('user', step, new Random(1))
            history.beginShowing(next)
        }
        List<Map> seen = ['undo', 'undo', 'undo', 'redo', 'redo', 'redo'].collect { String direction ->
            handler."${direction}"()
            history.shown
        }
        assert seen == [results[1], results[0], [:], [:], results[0], results[1]]
    }

    void testResultsAreNoEdit() {
        history.quietly { change('PEON', 0, new Random(1)) }
        assert history.revision == 0
        change('user', 1, new Random(1))
        assert history.revision == 1
    }

    void testFoldsAreCountedApart() {
        change('user', 0, new Random(1))
        handler.addActor([getDescription: { 'setFoldingState' }] as Actor)
        assert [history.revision, history.edits] == [2, 1]
    }

    List<String> users() {
        rows.findAll { it.startsWith('user') }
    }

    void change(String owner, int step, Random random) {
        int at = rows.findIndexOf { it.startsWith(owner) }
        boolean removes = at >= 0 && random.nextBoolean()
        int row = removes ? at : random.nextInt(rows.size() + 1)
        String text = removes ? rows[row] : owner + step
        Closure add = { rows.add(row, text) }
        Closure remove = { assert rows.remove(row) == text }
        Actor actor = [act: removes ? remove : add, undo: removes ? add : remove, getDescription: { 'row' }] as Actor
        actor.act()
        handler.addActor(actor)
    }

}

interface Actor {

    void act()
    void undo()
    String getDescription()

}

interface Handler {

    void addActor(Actor actor)
    void forceNewTransaction()
    boolean canUndo()
    boolean canRedo()
    void undo()
    void redo()

}

class Steps implements Handler {

    final List<List<Actor>> done = []
    final List<List<Actor>> undone = []
    boolean fresh = true

    void addActor(Actor actor) {
        undone.clear()
        if (fresh) {
            done << []
        }
        fresh = false
        done.last() << actor
    }

    void forceNewTransaction() {
        fresh = true
    }

    boolean canUndo() {
        done
    }

    boolean canRedo() {
        undone
    }

    void undo() {
        undone << done.remove(done.size() - 1)
        undone.last().reverse()*.undo()
    }

    void redo() {
        done << undone.remove(undone.size() - 1)
        done.last()*.act()
    }

}
