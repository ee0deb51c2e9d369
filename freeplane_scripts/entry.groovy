// Every menu entry is a copy of this script. Freeplane gives each script its own class loader, so they share the one
// add-on through Swing's table of defaults. While the add-on compiles, the table holds the entries chosen meanwhile.
// Freeplane compiles this script on the Swing thread, so it must stay short.
import javax.swing.SwingUtilities
import javax.swing.UIManager

String key = 'org.peon.addon'
Object shared = UIManager.get(key)
if (shared instanceof List) {
    shared.add('@COMMAND@')
} else if (shared != null) {
    shared.perform('@COMMAND@')
} else {
    List chosen = ['@COMMAND@']
    Object controller = c
    Object selected = c.selected
    UIManager.put(key, chosen)
    c.setStatusInfo('peon', 'PEON: starting. Freeplane is compiling the add-on, which takes some seconds')
    Thread.startDaemon('PEON start') {
        Object peon = null
        try {
            File core = new File(controller.userDirectory, 'addons/peon/core.groovy')
            peon = controller.script(core).readingFiles().writingFiles().accessingNetwork().executeOn(selected)
        } finally {
            SwingUtilities.invokeLater {
                UIManager.put(key, peon)
                if (peon == null) {
                    controller.setStatusInfo('peon', 'PEON: the add-on did not start. Run "peon doctor"')
                } else {
                    peon.start(chosen)
                }
            }
        }
    }
}
null
