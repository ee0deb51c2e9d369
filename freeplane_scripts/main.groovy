// The installer appends this to the classes of src/, and fills in the menu's titles. Its value is the add-on, which
// entry.groovy then starts on the Swing thread.
Peon peon = new Peon(c, '@TITLES@'.tokenize('|'))
// Only a thread that a running script starts has the class loader in which Groovy 4 finds its JSON parser.
peon.link.start()
Peon.warmUp()
peon
