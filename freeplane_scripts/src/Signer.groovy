import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import java.security.MessageDigest
import javax.crypto.Mac
import javax.crypto.spec.SecretKeySpec

/**
 * Signs the messages to the daemon, and checks its replies, with the secret key that the two share. A message travels
 * as two frames: the signature, and the body in JSON.
 */
class Signer {

    private final SecretKeySpec key

    Signer(String hexKey) {
        key = new SecretKeySpec(hexKey.decodeHex(), 'HmacSHA256')
    }

    /** Returns the body's HMAC-SHA256, as hexadecimal digits. */
    byte[] sign(byte[] body) {
        Mac mac = Mac.getInstance(key.algorithm)
        mac.init(key)
        mac.doFinal(body).encodeHex().toString().getBytes('US-ASCII')
    }

    /** Returns the two frames of a message. */
    List<byte[]> seal(Map message) {
        byte[] body = JsonOutput.toJson(message).getBytes('UTF-8')
        [sign(body), body]
    }

    /** Returns the message in the frames, or null if it is not signed with this key. Nothing is decoded before that. */
    Map open(List<byte[]> frames) {
        if (frames.size() != 2 || !MessageDigest.isEqual(frames[0], sign(frames[1]))) {
            return null
        }
        Object message = new JsonSlurper().parseText(new String(frames[1], 'UTF-8'))
        message instanceof Map ? message : null
    }

}
