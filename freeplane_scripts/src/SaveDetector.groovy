import groovy.transform.CompileStatic

/**
 * Tells from one look at a map to the next whether the user has saved it, since Freeplane has no event for that.
 * It is given plain facts, and knows nothing of Freeplane. A `revision` counts the user's edits, undos and redos.
 */
@CompileStatic
class SaveDetector {

    enum Sign {

        /** Nothing has happened, or the map has unsaved edits, or it has no file. */
        NONE,
        /** The map has changed and counts as saved, but nothing shows that its file was written. */
        UNPROVEN,
        /** The map had unsaved edits or another file at the last look, so the user has saved. */
        SAVED,
        /** The user has saved, and the file has just been written, so it can be read in place of the map. */
        JUST_WRITTEN

    }

    private boolean hadUnsavedEdits
    private int lastRevision

    /**
     * Looks at a model. `renamed` says that the map has another file than the one remembered, as after Save As.
     * `justWritten` asks the disk about the remembered file, and is called only if that matters.
     */
    Sign look(boolean saved, int revision, boolean hasFile, boolean renamed, Closure<Boolean> justWritten) {
        boolean edited = revision != lastRevision
        boolean certain = lookBriefly(saved, revision, renamed)
        if (!saved || !hasFile || !(certain || edited)) {
            return Sign.NONE
        }
        // An edit and its save can both fall between two looks. Then only the file shows the save.
        if (!renamed && justWritten.call()) {
            return Sign.JUST_WRITTEN
        }
        certain ? Sign.SAVED : Sign.UNPROVEN
    }

    /** Looks at a map without asking the disk. Returns whether the user has certainly saved since the last look. */
    boolean lookBriefly(boolean saved, int revision, boolean renamed) {
        boolean certain = saved && (hadUnsavedEdits || renamed)
        hadUnsavedEdits = !saved
        lastRevision = revision
        certain
    }

}
