import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import java.util.concurrent.CompletableFuture
import java.util.concurrent.TimeUnit

/** Against the real server, which checks our signatures, and answers `echo` with the text and its length. */
class LinkTest {

    final File real = new File(System.getProperty('connection'))
    final File own = File.createTempFile('connection', '.json', real.parentFile)

    static Link started(File file) {
        Link link = new Link(file).start()
        link.awaitFirstAttempt()
        link
    }

    static Map ask(Link link, Map request) {
        CompletableFuture<Map> reply = new CompletableFuture<>()
        link.request(request) { reply.complete(it) }
        reply.get(60, TimeUnit.SECONDS)
    }

    @SuppressWarnings('BusyWait')
    static Link connected(Link link) {
        for (int i = 0; i < 3000 && !link.up; i++) {
            sleep(20)
        }
        assert link.up
        link
    }

    void testCarriesShortAndLongTextsUnchanged() {
        Link link = connected(started(real))
        [0, 1, 30, 100000].each { int count ->
            String text = 'b\u00f6ig \ud83c\udf27"\\\n' * count
            Map reply = ask(link, [type: 'echo', text: text])
            assert reply.length == 9 * count
            assert reply.text == text
        }
    }

    void testHandsOnAnError() {
        assert ask(connected(started(real)), [type: 'dance']).code == 'unknown-type'
    }

    void testIsAwayUntilThereIsADaemon() {
        Link link = started(own)
        assert ask(link, [type: 'ping']) == Link.AWAY
        own.bytes = real.bytes
        assert ask(connected(link), [type: 'ping']).type == 'ping.reply'
    }

    void testTrustsNoDaemonWithAnotherKey() {
        own.text = JsonOutput.toJson(new JsonSlurper().parse(real, 'UTF-8') + [key: '00' * 32])
        assert ask(started(own), [type: 'echo', text: 'secret']) == Link.AWAY
    }

}
