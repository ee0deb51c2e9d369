class Overview implements Supplement {

    private final Session session
    private final Link link

    Overview(Session session, Link link) {
        this.session = session
        this.link = link
    }

    void open(Object controller) {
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
