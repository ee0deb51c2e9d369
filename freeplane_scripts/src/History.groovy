import groovy.transform.CompileStatic
import java.awt.event.ActionEvent
import java.awt.event.ActionListener
import java.lang.reflect.InvocationHandler
import java.lang.reflect.InvocationTargetException
import java.lang.reflect.Method

/**
 * Stands in front of a map's undo handler, so that results never are an undo step and never upset one.
 *
 * Freeplane undoes attributes and icons by position, so a step is only right on the very state that it left. Our
 * writes since the last step are therefore kept `loose`, and taken back before any undo or redo. When the user edits
 * on, they ride along at the start of that step, and become loose again once it is undone.
 */
@CompileStatic
class History implements InvocationHandler {

    /** Counts the user's edits, undos and redos. */
    int revision
    /** Counts those of the edits that only fold or unfold a node. */
    int folds
    /** Counts the undos and redos alone. Each takes back the results that were written since the last edit. */
    int undone
    /** Cancels a menu entry that waits for the daemon before it edits. That entry is what Ctrl+Z takes back. */
    Closure awaited
    /** The compile's results that the nodes show, by node ID. An undo brings back the earlier ones. */
    protected Map<String, Map> shown = [:]

    protected List<Object> loose = []
    private Object handler
    private Class actorType
    private boolean writing
    /** While undoing, an open note panel writes our text back in its own markup. That must not become a step. */
    private boolean moving
    private boolean commitAtOnce

    /** Returns a count that rises with each edit, undo and redo, but not with a fold. */
    int getEdits() {
        revision - folds
    }

    /**
     * Returns an undo handler to put in the place of `original`. The types are Freeplane's interfaces for an undo
     * handler and for an actor, which is one change that can be undone.
     */
    Object wrap(Object original, Class handlerType, Class actorType) {
        this.handler = Objects.requireNonNull(original)
        this.actorType = actorType
        implement(handlerType, this)
    }

    /**
     * Freeplane ends a script's transaction some events after the script, and ignores a Ctrl+Z that is queued before
     * them. This has it end the open one as soon as the script returns.
     */
    void commitWithoutDelay() {
        commitAtOnce = true
    }

    /** Runs `writes` as the add-on's own writing, which is neither an edit of the user's nor an undo step. */
    void quietly(Closure writes) {
        NotePanel.supplyImages()
        writing = true
        try {
            writes.call()
        } finally {
            writing = false
        }
    }

    /** Notes that the writes to come are those of these results. */
    void beginShowing(Map<String, Map> results) {
        if (!results.is(shown)) {
            loose.add(new ResultChange(history: this, before: shown, after: results))
            shown = results
        }
    }

    /** Receives every call that Freeplane makes to the undo handler, and passes on those that need no change. */
    @Override
    Object invoke(Object proxy, Method method, Object[] arguments) {
        switch (method.name) {
            case 'addActor':
                add(arguments[0])
                return null
            case 'undo':
            case 'redo':
                move(method.name)
                return null
            case 'delayedCommit':
                send(handler, commitAtOnce ? 'commit' : 'delayedCommit')
                commitAtOnce = false
                return null
            case 'getUndoAction':
                return new UndoMenuAction(history: this, direction: 'undo')
            case 'getRedoAction':
                return new UndoMenuAction(history: this, direction: 'redo')
            case 'isUndoActionRunning':
                return moving || send(handler, method.name)
        }
        try {
            return method.invoke(handler, arguments)
        } catch (InvocationTargetException failure) {
            throw failure.cause
        }
    }

    /** Calls a method by name, since Freeplane's classes are not known when this is compiled. */
    protected static Object send(Object target, String method, Object... arguments) {
        org.codehaus.groovy.runtime.InvokerHelper.invokeMethod(target, method, arguments)
    }

    /** Undoes or redoes one step of the user's, after taking back our loose writes. `direction` is `undo` or `redo`. */
    protected void move(String direction) {
        if (direction == 'undo' && awaited != null) {
            Closure cancel = awaited
            awaited = null
            cancel.call()
            return
        }
        if (!send(handler, 'can' + direction.capitalize())) {
            return
        }
        NotePanel.supplyImages()
        revision++
        undone++
        moving = true
        try {
            while (!loose.empty) {
                send(loose.remove(loose.size() - 1), 'undo')
            }
            send(handler, direction)
        } finally {
            moving = false
        }
    }

    /** Returns an object of the interface `type` that hands all calls to `calls`. */
    private static Object implement(Class type, InvocationHandler calls) {
        java.lang.reflect.Proxy.newProxyInstance(History.classLoader, [type] as Class[], calls)
    }

    /** Records one change: as loose if it is ours, and else as the user's step, with the loose ones before it. */
    private void add(Object actor) {
        if (writing) {
            loose.add(actor)
        } else if (!moving) {
            revision++
            folds += send(actor, 'getDescription') == 'setFoldingState' ? 1 : 0
            awaited = null
            if (!loose.empty) {
                send(handler, 'forceNewTransaction')
                send(handler, 'addActor', implement(actorType, new ResultWrites(history: this, actors: loose)))
                loose = []
            }
            send(handler, 'addActor', actor)
        }
    }

}

/** Makes the menu's Undo or Redo go through the History. */
@CompileStatic
class UndoMenuAction implements ActionListener {

    History history
    String direction

    @Override
    void actionPerformed(ActionEvent event) {
        history.move(direction)
    }

}

/** Stands among our writes, and keeps `History.shown` in step with them. */
@CompileStatic
class ResultChange {

    History history
    Map<String, Map> before
    Map<String, Map> after

    void act() {
        history.shown = after
    }

    void undo() {
        history.shown = before
    }

}

/** Holds our writes as the first part of a step of the user's. Undoing the step makes them loose again. */
@CompileStatic
class ResultWrites implements InvocationHandler {

    History history
    List<Object> actors

    @Override
    Object invoke(Object proxy, Method method, Object[] arguments) {
        if (method.name == 'act') {
            for (Object actor : actors) {
                History.send(actor, 'act')
            }
        } else if (method.name == 'undo') {
            history.loose.addAll(0, actors)
        } else if (method.declaringClass == Object) {
            return method.invoke(this, arguments)
        }
        if (method.returnType == String) {
            return 'PEON results'
        }
        method.returnType == Boolean.TYPE ? Boolean.FALSE : null
    }

}
