/**
 * Makes the web pages of the menu entries Gallery and Report. The daemon writes the page and opens the browser, since
 * the add-on may run no program.
 */
class Pages {

    /** Asks where to save the page, and sends `request` with the map. `again` gets the message of a refusal. */
    static void open(Peon peon, Object map, String title, Map request, Closure again) {
        Map file = FileChoice.toWrite("Save the ${request.type}", map, request.type, [html: 'Web page'], '')
        if (file) {
            Map source = [xml: peon.sessionOf(map).text(), map_file: map.file?.absolutePath]
            Request job = new Request(peon.link, request + file + source + [open: true])
            job.onRefusal = again
            job.runAsJob(title) { Map reply ->
                if (reply.opened) {
                    peon.controller.statusInfo = reply.findings[0]
                } else {
                    Dialogs.tell(reply.findings.join('\n'))
                }
            }
        }
    }

}
