import groovy.transform.CompileStatic

/**
 * Decides when a map is compiled, and whether an answer may be written onto its nodes. It knows nothing of Freeplane.
 *
 * Each request gets a number, its ticket, and only the answer to the latest counts. A `version` is any value that
 * changes whenever the user changes the map. Results are unverified if they may be those of an earlier version
 * although the map was opened, saved or handed in since: a reader would take them for current.
 */
@CompileStatic
class CompileCycle {

    enum State {

        /** A compile is needed, and the results on the map are unverified. Every map starts here. */
        UNVERIFIED_DUE,
        /** The compile has started or failed, and the results on the map are still unverified. */
        UNVERIFIED,
        /** A compile is needed, but the results on the map may stay until it answers. */
        DUE,
        /** No further compile is needed, unless a new daemon connects. */
        SETTLED,
        /** The map is closed. No event leads out of this state. */
        CLOSED

    }

    /** What a poll has to do. WITHDRAW takes the results off the map. */
    enum Step {

        WAIT, COMPILE, WITHDRAW

    }

    private State state = State.UNVERIFIED_DUE
    private volatile int ticket
    /** Which connection to a daemon the last compile used. */
    private int connection
    /** The version of the map that the results, shown or awaited, belong to. */
    private Object resultsVersion

    State getState() {
        state
    }

    int getTicket() {
        ticket
    }

    /** Returns what to do now. `tried` says that the add-on has looked for a daemon at least once. */
    Step nextStep(boolean daemonUp, int currentConnection, boolean tried) {
        if (state == State.CLOSED) {
            return Step.WAIT
        }
        boolean due = state == State.UNVERIFIED_DUE || state == State.DUE
        if (daemonUp && (due || connection != currentConnection)) {
            return Step.COMPILE
        }
        state == State.UNVERIFIED_DUE && tried ? Step.WITHDRAW : Step.WAIT
    }

    /** Returns whether the answer to the request with this ticket still counts. */
    boolean accepts(int number) {
        state != State.CLOSED && number == ticket
    }

    /** Returns whether results may be written onto, or saved with, the map in this version. */
    boolean mayWrite(Object version) {
        state != State.CLOSED && version == resultsVersion
    }

    /** Returns whether the user has edited since the last request. */
    boolean editedSince(Object version) {
        resultsVersion != null && version != resultsVersion
    }

    /** Notes that the user has saved this version. Answers that are under way no longer count. */
    void saved(Object version) {
        distrustResults()
        dropAnswers()
        tieResultsTo(version)
    }

    /** Notes that the user has asked for a compile of this version, saved or not. */
    void asked(Object version) {
        if (version == resultsVersion) {
            retry()
        } else {
            distrustResults()
        }
    }

    /** Notes that a compile begins on this connection. `sent` follows once the map has been read. */
    void started(int currentConnection) {
        connection = currentConnection
        stopAsking()
    }

    /** Notes that this version goes to the daemon. Returns the request's ticket. */
    int sent(Object version) {
        tieResultsTo(version)
        dropAnswers()
        ticket
    }

    /** Calls for another compile, since the last one did not reach a daemon or did not read the right text. */
    void retry() {
        move([(State.UNVERIFIED): State.UNVERIFIED_DUE, (State.SETTLED): State.DUE])
    }

    /** Notes that new results, or the mark "not compiled", are about to replace those on the map. */
    void answered() {
        move([(State.UNVERIFIED_DUE): State.DUE, (State.UNVERIFIED): State.SETTLED])
    }

    /** Ends the need for a compile. After a failure, this keeps every poll from failing anew. */
    void stopAsking() {
        move([(State.UNVERIFIED_DUE): State.UNVERIFIED, (State.DUE): State.SETTLED])
    }

    /** Makes the answers that are under way count no longer. */
    void dropAnswers() {
        ticket++
    }

    /** Says which version the results belong to. The add-on's own writing changes the version, but is no edit. */
    void tieResultsTo(Object version) {
        resultsVersion = version
    }

    /** Notes that the user has closed the map. */
    void close() {
        state = State.CLOSED
    }

    private void distrustResults() {
        if (state != State.CLOSED) {
            state = State.UNVERIFIED_DUE
        }
    }

    /** A state that `transitions` does not list stays as it is. */
    private void move(Map<State, State> transitions) {
        state = transitions.getOrDefault(state, state)
    }

}
