import groovy.transform.CompileStatic
import java.util.regex.Matcher
import java.util.regex.Pattern
import java.util.zip.CRC32

/**
 * Puts results into a node's details, the text below its label, and leaves the user's own details as they are.
 *
 * Our part is a `div` with the attribute `data-peon`, which nobody sees. It lists a checksum of the whole fragment, and
 * one of each cell's or paragraph's words. So whatever the user types into our part is told from ours, and is kept.
 * The daemon's mindmap/details.py writes the same.
 */
@CompileStatic
class Details {

    private static final Pattern BLOCK = ~/(?s)<div\b[^>]*\sdata-peon="([^"]*)"[^>]*>(.*?)<\/div>/
    private static final Pattern BREAK = ~/<\/?(?:table|tbody|tr|td|th|p|div|ul|ol|li|h\d)\b[^>]*>/
    private static final Pattern TAG = ~/<(?!img\b)[^>]*>/
    private static final Pattern REFERENCE = ~/&(#x[0-9a-fA-F]{1,5}|#\d{1,6}|\w+);/
    private static final Pattern UNCOUNTED = ~/[\s\u00a0]+/
    /** Freeplane may save a character past U+FFFF as two halves, which not every reader puts together again. */
    private static final Pattern HALVES = ~/[^\x00-\ud7ff\ue000-\ufffc]/
    private static final Pattern DIV = ~/(<\/?)div\b/
    private static final Pattern HTML = ~/(?i)\s*<html/
    private static final Pattern BODY_END = ~/(?i)<\/body>|<\/html>|\z/
    private static final Pattern BLANK = ~/(?i)(?:<\/?(?:html|head|body)\b[^>]*>|\s)*+/
    private static final int SUM_LENGTH = 4

    /**
     * Returns the details with `fragment` as our part, or without our part if that is null. Empty details are null.
     * Details that are no HTML, or a formula, can't take a fragment, and stay as they are. `ink` is the text's colour.
     */
    static String splice(String details, String fragment, String contentType = null, String ink = null) {
        String text = details ?: '<html><head></head><body></body></html>'
        if (!HTML.matcher(text).lookingAt()) {
            return details
        }
        String body = fragment ? DIV.matcher(fragment).replaceAll('$1p') : ''
        String own = withoutOurs(text)
        boolean blank = BLANK.matcher(own).matches()
        if (!body || contentType in ['markdown', 'latex'] || (!blank && Notes.formula(own))) {
            return own == text ? details : (blank ? null : own)
        }
        if (words(body).startsWith('=')) {
            // A zero-width space keeps Freeplane from running details that start with = as a script.
            body = '<p>&#8203;</p>' + body
        }
        String sums = checksum(body + (ink ?: '')) + sumsOf(body)
        Matcher present = BLOCK.matcher(text)
        if (present.find() && present.group(1) == sums && sumsOf(present.group(2)) == sums.substring(SUM_LENGTH)) {
            return details
        }
        Matcher end = BODY_END.matcher(own)
        end.find()
        String block = "<div data-peon=\"${sums}\" style=\"font-size:9pt${ink ? ';color:' + ink : ''}\">${body}</div>"
        own.substring(0, end.start()) + block + own.substring(end.start())
    }

    /** Returns the details without our part. What the user has typed into it stays, in paragraphs of its own. */
    private static String withoutOurs(String text) {
        Matcher block = BLOCK.matcher(text)
        StringBuffer kept = new StringBuffer()
        while (block.find()) {
            Set<String> ours = block.group(1).findAll(/.{4}/) as Set<String>
            StringBuilder typed = new StringBuilder()
            for (String piece : BREAK.split(block.group(2))) {
                String said = words(piece)
                if (said && !ours.contains(checksum(said))) {
                    typed.append('<p>').append(piece.trim()).append('</p>')
                }
            }
            block.appendReplacement(kept, Matcher.quoteReplacement(typed.toString()))
        }
        block.appendTail(kept).toString()
    }

    /** Returns the checksums of the words in each cell and paragraph, one after the other. */
    private static String sumsOf(String html) {
        StringBuilder sums = new StringBuilder()
        for (String piece : BREAK.split(html)) {
            String said = words(piece)
            sums.append(said ? checksum(said) : '')
        }
        sums.toString()
    }

    /** Returns the text and pictures of some HTML, without the markup and spaces that Freeplane's editor rewrites. */
    private static String words(String html) {
        if (!html) {
            return html
        }
        Matcher reference = REFERENCE.matcher(TAG.matcher(html).replaceAll(''))
        StringBuffer text = new StringBuffer()
        while (reference.find()) {
            String character = Notes.decoded(reference.group(1)) ?: reference.group()
            reference.appendReplacement(text, Matcher.quoteReplacement(character))
        }
        UNCOUNTED.matcher(reference.appendTail(text)).replaceAll('')
    }

    /** Returns the last digits of the text's CRC-32, in base 32. */
    private static String checksum(String text) {
        CRC32 sum = new CRC32()
        byte[] bytes = HALVES.matcher(text).replaceAll('').getBytes('UTF-16BE')
        sum.update(bytes, 0, bytes.length)
        Long.toString(sum.value & 0xfffff | 0x100000, 32).substring(1)
    }

}
