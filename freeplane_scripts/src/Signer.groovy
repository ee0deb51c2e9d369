import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import java.security.MessageDigest
import javax.crypto.Mac
import javax.crypto.spec.SecretKeySpec

/** Turns a message into its two frames, signature and body, and back. */
class Signer {

    private final SecretKeySpec key

    Signer(String hexKey) {
        key = new SecretKeySpec(hexKey.decodeHex(), 'HmacSHA256')
    }

    byte[] sign(byte[] body) {
        Mac mac = Mac.getInstance(key.algorithm)
        mac.init(key)
        mac.doFinal(body).encodeHex().toString().getBytes('US-ASCII')
    }

    List<byte[]> seal(Map message) {
        byte[] body = JsonOutput.toJson(message).getBytes('UTF-8')
        [sign(body), body]
    }

    /** The message, or null if it is not signed with this key. Nothing is decoded before that is known. */
    Map open(List<byte[]> frames) {
        if (frames.size() != 2 || !MessageDigest.isEqual(frames[0], sign(frames[1]))) {
            return null
        }
        Object message = new JsonSlurper().parseText(new String(frames[1], 'UTF-8'))
        message instanceof Map ? message : null
    }

}
