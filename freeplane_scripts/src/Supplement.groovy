/**
 * Something that follows a map's compiles, and takes its turn only once the probabilities are shown, so that it never
 * delays them. All methods run on the Swing thread.
 */
interface Supplement {

    /** Notes the daemon's reply to the compile of `xml`. Both are null if the map's results are withdrawn. */
    void follow(Map reply, String xml)

    /** Returns the results by node ID with this supplement's part added. It leaves the argument as it is. */
    Map<String, Map> addedTo(Map<String, Map> results)

    /**
     * Does its next piece of work, several times a second while the map shows the results of the last compile. It calls
     * `changed`, now or later, when `addedTo` has something new to add.
     */
    void poll(Closure changed)

    /** Ends its work, since the user has closed the map or cleared its results. A later `follow` starts it again. */
    void close()

}
