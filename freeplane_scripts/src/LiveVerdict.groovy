class LiveVerdict implements Supplement {

    private final Session session
    private final Link link

    LiveVerdict(Session session, Link link) {
        this.session = session
        this.link = link
    }

    @Override
    void follow(Map reply, String xml) {
    }

    @Override
    Map<String, Map> addedTo(Map<String, Map> results) {
        results
    }

    @Override
    void poll(Closure changed) {
    }

    @Override
    void close() {
    }

}
