/**
 * Looks after the file of one open map: notices the user's saves, and saves once more to store the results.
 * It gathers the facts from Freeplane, and acts. SaveDetector tells whether the user has saved, and SaveGuard whether
 * to overwrite the file. Everything runs on the Swing thread.
 */
class MapFile {

    private final Session session
    private final Object map
    private final SaveDetector detector = new SaveDetector()
    private final SaveGuard guard = new SaveGuard()

    private SavedFile disk
    /** The version that the user has just saved. While the map is in it, the file can be read in place of the map. */
    private List<Integer> justSaved

    MapFile(Session session) {
        this.session = session
        map = session.map
        remember()
    }

    /** Follows the saves of a map that is no model. If it becomes one, they must not count as somebody else's. */
    void followPlainMap() {
        if (detector.lookBriefly(map.saved, session.history?.revision ?: 0, map.file != disk.file)) {
            remember()
        }
    }

    /** Returns what shows that the user has saved the model since the last look. A proven save permits ours. */
    SaveDetector.Sign look() {
        File file = map.file
        SavedFile known = disk
        SaveDetector.Sign sign = detector.look(map.saved, session.history.revision, file != null, file != known.file) {
            known.justWritten
        }
        if (sign == SaveDetector.Sign.NONE) {
            return sign
        }
        justSaved = sign == SaveDetector.Sign.JUST_WRITTEN ? session.version() : null
        if (sign == SaveDetector.Sign.UNPROVEN) {
            guard.forbid()
        } else {
            guard.permit()
            remember()
        }
        sign
    }

    /** Notes that the user has chosen Compile now, which permits our save if the map has no unsaved edits. */
    void handIn() {
        if (!map.saved) {
            guard.forbid()
            return
        }
        guard.permit()
        // Until a map is a model, an edit and its save between two polls look like somebody else's change to the file.
        if (disk.file?.file && !disk.untouched) {
            remember()
            confirm()
        }
    }

    /** Returns the file if the user has just saved the map as it stands, and else null. It does so once per save. */
    SavedFile takeJustSaved() {
        SavedFile source = map.saved && justSaved == session.version() ? disk : null
        justSaved = null
        source
    }

    /** Returns whether the file holds the map. Another program may have written between the save and our look. */
    boolean confirm() {
        disk.confirm(Trace.timed('serialise') { session.text() } as String)
    }

    /** Notes that the map on the screen has results that the file lacks. */
    void fallBehind() {
        guard.resultsChanged()
    }

    /** Saves the map with these `results` if that is due. Returns why a save that was due did not happen, or null. */
    String saveIfDue(Collection<Map> results) {
        guard.saveIfDue(map.saved, { inspectFile() }) { rewrite(Edition.mostBytes(results)) }
    }

    /** Finds out whether the file can be overwritten without loss. */
    protected SaveGuard.FileCondition inspectFile() {
        if (disk.file == null) {
            return SaveGuard.FileCondition.ABSENT
        }
        if (!disk.untouched) {
            return SaveGuard.FileCondition.CHANGED_BY_OTHERS
        }
        boolean readOnly = !disk.file.canWrite() || Internals.readOnly(map)
        readOnly ? SaveGuard.FileCondition.READ_ONLY : SaveGuard.FileCondition.WRITABLE
    }

    /** Overwrites the file with the map and its results, beside a spare copy. Returns whether that succeeded. */
    protected boolean rewrite(long growth) {
        boolean written = disk.rewrite(growth) { save() }
        // A save that broke off has left the map unsaved, and the spare copy in the place of the file.
        if (written || !map.saved) {
            remember()
        }
        written
    }

    /** Has Freeplane save the map, and returns whether it did. */
    protected boolean save() {
        boolean saved = false
        Internals.setSaved(map, false)
        // Saving makes an open note panel write back our own text, which is no edit of the user's.
        session.history.quietly {
            saved = Peon.running.sparingFront { Trace.timed('save') { Internals.save(map) } }
        }
        if (!saved) {
            // This puts the star into the title.
            map.saved = false
        }
        saved
    }

    /** Takes the file as it is now for the map's own, so that a later change to it can be told. */
    private void remember() {
        disk = new SavedFile(map.file as File)
    }

}
