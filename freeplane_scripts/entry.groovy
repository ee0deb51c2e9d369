// Every menu entry is a copy of this script. Freeplane gives each script its own class loader, so they share the one
// running add-on through Swing's table of defaults.
import javax.swing.UIManager

String key = 'org.peon.addon'
if (UIManager.get(key) == null) {
    File core = new File(c.userDirectory, 'addons/peon/core.groovy')
    UIManager.put(key, c.script(core).readingFiles().writingFiles().accessingNetwork().executeOn(c.selected))
}
UIManager.get(key).perform('@COMMAND@')
null
