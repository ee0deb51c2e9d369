/**
 * Makes the web pages of the menu entries Gallery and Report. The daemon writes the page and opens the browser, since
 * the add-on may run no program.
 */
class Pages {

    /** Asks where to save the page, and sends `request` with the map. `title` heads the progress window. */
    static void open(Peon peon, Object map, String title, Map request) {
        Map file = FileChoice.toWrite("Save the ${request.type}", map, request.type, [html: 'Web page'], '')
        if (file) {
            Map message = request + file + [xml: peon.sessionOf(map).text(), map_file: map.file?.absolutePath, open: true]
            new Request(peon.link, message).runAsJob(title) { Map reply ->
                if (reply.opened) {
                    peon.controller.statusInfo = reply.findings[0]
                } else {
                    Dialogs.tell(reply.findings.join('\n'))
                }
            }
        }
    }

}
