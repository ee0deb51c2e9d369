// The installer appends this to the classes of src/. Its value is the running add-on.
Peon.start(c)
