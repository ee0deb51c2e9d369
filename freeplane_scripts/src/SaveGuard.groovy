import groovy.transform.CompileStatic

/**
 * Decides whether the add-on may overwrite a map's file, to store the results in it. It knows nothing of Freeplane.
 *
 * Two things must hold. The user has given permission, by saving or by Compile now on a saved map; opening a map gives
 * none. And the file is behind, which means that the map on the screen has results that the file lacks.
 */
@CompileStatic
class SaveGuard {

    enum State {

        /** There is no permission, and nothing to save. Every map starts here. */
        LOCKED,
        /** The file is behind, but there is no permission. */
        LOCKED_BEHIND,
        /** There is permission, but nothing to save. */
        PERMITTED,
        /** There is permission, and the file is behind. Only in this state is the file ever written. */
        SAVE_DUE

    }

    /** What a look at the file finds. ABSENT is for a map that has never been saved. */
    enum FileCondition {

        ABSENT, CHANGED_BY_OTHERS, READ_ONLY, WRITABLE

    }

    private State state = State.LOCKED

    State getState() {
        state
    }

    /** Gives permission: the user saved, or chose Compile now on a saved map. */
    void permit() {
        move([(State.LOCKED): State.PERMITTED, (State.LOCKED_BEHIND): State.SAVE_DUE])
    }

    /** Ends the permission: the results to come are those of a map that the user is not known to have saved. */
    void forbid() {
        move([(State.PERMITTED): State.LOCKED, (State.SAVE_DUE): State.LOCKED_BEHIND])
    }

    /** Notes that writing the results has changed the map on the screen. */
    void resultsChanged() {
        move([(State.LOCKED): State.LOCKED_BEHIND, (State.PERMITTED): State.SAVE_DUE])
    }

    /**
     * Calls `write` if a save is due, the map has no unsaved edits, and `inspect` finds the file writable. `write`
     * returns whether it succeeded. Returns why a save that was due did not happen, for the status bar, or else null.
     */
    String saveIfDue(boolean mapSaved, Closure<FileCondition> inspect, Closure<Boolean> write) {
        if (state != State.SAVE_DUE || !mapSaved) {
            return null
        }
        FileCondition file = inspect.call()
        if (file == FileCondition.CHANGED_BY_OTHERS) {
            return 'another program changed the file'
        }
        if (file == FileCondition.READ_ONLY) {
            return 'the file is read-only'
        }
        if (file == FileCondition.WRITABLE) {
            if (!write.call()) {
                return 'the disk is full, or the folder is read-only'
            }
            // Freeplane handles events while a save shows a dialog, so the permission may have ended meanwhile.
            move([(State.SAVE_DUE): State.PERMITTED, (State.LOCKED_BEHIND): State.LOCKED])
        }
        null
    }

    /** A state that `transitions` does not list stays as it is. */
    private void move(Map<State, State> transitions) {
        state = transitions.getOrDefault(state, state)
    }

}
