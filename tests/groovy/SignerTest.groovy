import groovy.json.JsonSlurper

/** The samples are signed by Python. */
class SignerTest {

    final Map samples = new JsonSlurper().parse(new File(System.getProperty('samples')), 'UTF-8')
    final Signer signer = new Signer(samples.connection.key)

    static List<byte[]> frames(Map sample) {
        [sample.signature, sample.body]*.getBytes('UTF-8')
    }

    void testSignsTheSamplesAlike() {
        assert samples.messages
        assert samples.messages.collect { new String(signer.sign(frames(it)[1])) } == samples.messages*.signature
    }

    void testOpensTheSamples() {
        List<Map> opened = samples.messages.collect { signer.open(frames(it)) }
        assert opened == samples.messages.collect { new JsonSlurper().parseText(it.body) }
        assert opened.any { it.xml?.contains('b\u00f6ig') }
    }

    void testDropsTheForgedSamples() {
        assert samples.forged
        samples.forged.each { assert signer.open(frames(it)) == null }
    }

    void testDropsAnyOtherNumberOfFrames() {
        List<byte[]> good = frames(samples.messages[0])
        assert signer.open(good.take(1)) == null
        assert signer.open(good + good) == null
    }

}
