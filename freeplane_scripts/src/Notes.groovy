import groovy.transform.CompileStatic
import java.util.regex.Matcher
import java.util.regex.Pattern

/**
 * Puts results into a node's note, or takes them out, and leaves the user's text as it is. Our part of a note lies
 * between the lines START and END. A note may be HTML, Markdown or plain text; a fragment is the daemon's HTML.
 */
@CompileStatic
class Notes {

    static final String START = '--- PEON results (rewritten on every save) ---'
    static final String END = '--- end of PEON results ---'

    private static final Pattern START_PATTERN = marker(START)
    private static final Pattern END_PATTERN = marker(END)
    private static final Pattern HTML = ~/(?i)\s*<html/
    /** Matches HTML whose text begins with a letter, a digit or a dash. */
    private static final Pattern WORD_FIRST = ~/(?is)(?:<head\b.*?<\/head>|<[^>]*>|\s+)*+[\w-]/
    private static final Pattern ELEMENT = ~/<richcontent\b[^<>]*\sTYPE="(?:NOTE|DETAILS)"[^<>]*(?<!\/)>/
    private static final String ELEMENT_END = '</richcontent>'
    private static final Pattern BLANK = ~/(?i)(?:<\/?(?:html|head|body)\b[^>]*>|\s)*+/
    private static final Pattern REFERENCE = ~/&(#x[0-9a-fA-F]{1,5}|#\d{1,6}|\w+);/
    private static final Map<String, String> ENTITIES = [lt: '<', gt: '>', quot: '"', nbsp: ' ', amp: '&']

    /**
     * Returns the note with `fragment` as our part, or without our part if that is null. An empty note is null.
     * `contentType` is what newer versions of Freeplane know about a note, such as `markdown`.
     */
    static String splice(String note, String fragment, String contentType = null) {
        String text = note ?: ''
        List<Integer> span = find(text)
        if (!span && (!fragment || formula(text) || contentType == 'latex')) {
            return note
        }
        boolean markdown = contentType == 'markdown'
        boolean html = HTML.matcher(text).lookingAt() || (!text && !markdown)
        String block = fragment ? block(fragment, html, markdown) : ''
        if (!span) {
            return html ? intoBody(text ?: '<html><head></head><body></body></html>', block) : joined(text, block)
        }
        String before = text.substring(0, span[0])
        String after = text.substring(span[1])
        String result = (html || fragment ? before : before.replaceFirst(/\n\n\z/, '')) + block + after
        if (formula(result)) {
            // The note is a formula, or would become one: nothing of the daemon's may be part of it.
            return formula(text) ? before + after : splice(note, '<p></p>', contentType)
        }
        BLANK.matcher(result).matches() ? null : result
    }

    /** Returns a map's XML without notes and details. They mean nothing to a compile, and can be most of it. */
    static String removedFrom(String xml) {
        StringBuilder kept = new StringBuilder()
        Matcher note = ELEMENT.matcher(xml)
        int from = 0
        while (note.find(from)) {
            int end = xml.indexOf(ELEMENT_END, note.end())
            if (end < 0) {
                break
            }
            kept.append(xml.substring(from, note.start()))
            from = end + ELEMENT_END.length()
        }
        kept.append(xml.substring(from)).toString()
    }

    /**
     * Returns whether two notes have the same words. Markup is ignored, since Freeplane rewrites it when it loads or
     * edits a note, and our colours follow from our numbers.
     */
    static boolean alike(String one, String other) {
        if (one == null || other == null || one == other) {
            return one == other
        }
        plain(one).replaceAll(/\s+/, ' ') == plain(other).replaceAll(/\s+/, ' ')
    }

    /** Returns whether Freeplane would run the note as Groovy, which it does if the text starts with an equals sign. */
    static boolean formula(String note) {
        if (!HTML.matcher(note).lookingAt()) {
            return note.trim().startsWith('=')
        }
        // Converting a long note is slow, and its start nearly always settles the matter.
        !WORD_FIRST.matcher(note).lookingAt() && plain(note).startsWith('=')
    }

    /** Converts HTML to plain text, with a line for each paragraph or table row. */
    protected static String plain(String html) {
        String text = html.replaceAll(/(?is)<head\b.*?<\/head>/, '').replaceAll(/\s+/, ' ')
            .replaceAll(/(?i)<\/t[dh]>/, '\t').replaceAll(/(?i)<br\b[^>]*>|<\/(?:p|tr|li|h\d)>/, '\n')
            .replaceAll(/<[^>]*>/, '')
        text.replaceAll(REFERENCE) { String all, String name -> decoded(name) ?: all }.trim()
    }

    /** Returns the character of an HTML reference such as `amp` or `#160`, or null for an unknown name. */
    static String decoded(String name) {
        if (name[0] != '#') {
            return ENTITIES[name]
        }
        int code = name[1] == 'x' ? Integer.parseInt(name.substring(2), 16) : Integer.parseInt(name.substring(1))
        new String(Character.toChars(code))
    }

    /** Returns a loose pattern for START or END, since the note editor re-wraps paragraphs and may add formatting. */
    private static Pattern marker(String text) {
        String words = text.split(' ').collect { String word -> Pattern.quote(word) }.join('\\s+')
        String inline = '(?:font|span|b|i|small)\\b[^>]*>\\s*'
        Pattern.compile("(?i)<p\\b[^>]*>\\s*(?:<${inline})*${words}\\s*(?:</${inline})*</p>|${words}")
    }

    /**
     * Returns where our part starts and ends, or an empty list. A marker without its partner delimits nothing, since
     * the user's text may follow it.
     */
    private static List<Integer> find(String text) {
        Matcher start = START_PATTERN.matcher(text)
        Matcher end = END_PATTERN.matcher(text)
        if (!findMarker(start, text, 0) || !findMarker(end, text, start.end())) {
            return []
        }
        int from = start.start()
        while (findMarker(start, text, start.end()) && start.start() < end.start()) {
            from = start.start()
        }
        [from, end.end()]
    }

    /** Finds the next marker from this position on. The pattern is slow, so it skips what has no dashes. */
    private static boolean findMarker(Matcher marker, String text, int from) {
        int dashes = text.indexOf('---', from)
        dashes >= 0 && marker.find(Math.max(from, text.lastIndexOf('<p', dashes)))
    }

    /** Returns our part: the fragment between the two markers, in the form that this kind of note needs. */
    private static String block(String fragment, boolean html, boolean markdown) {
        // A class may be named like a marker.
        String body = fragment.replaceAll(/(?i)---(?=\s+(?:end\s+of\s+)?PEON\s)/, '-')
        if (html || markdown) {
            return "<p>${START}</p>${html ? body : body.replaceAll(/\s*\n\s*/, ' ')}<p>${END}</p>"
        }
        // Plain text can't hold a picture, so its caption goes too.
        String text = plain(body.replaceAll(/(?s)<p><img\b.*?<\/p>/, ''))
        [START, text.replaceAll(/(?i)---(?=\s+(?:end\s+of\s+)?PEON\s)/, '-'), END].join('\n')
    }

    /** Returns an HTML note with the block at the end of its body. */
    private static String intoBody(String note, String block) {
        Matcher close = note =~ /(?i)<\/body>|<\/html>|\z/
        close.find()
        note.substring(0, close.start()) + block + note.substring(close.start())
    }

    /** Returns a plain-text note with the block after it. */
    private static String joined(String note, String block) {
        note ? note + '\n\n' + block : block
    }

}
