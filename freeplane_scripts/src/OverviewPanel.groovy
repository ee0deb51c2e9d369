import groovy.json.JsonOutput
import java.awt.BorderLayout
import java.awt.Color
import java.awt.Cursor
import java.awt.Dimension
import java.awt.FlowLayout
import java.awt.Font
import java.awt.GridLayout
import java.awt.event.MouseEvent
import java.awt.event.MouseListener
import javax.swing.BorderFactory
import javax.swing.JComponent
import javax.swing.JLabel
import javax.swing.JPanel
import javax.swing.JScrollPane
import javax.swing.JTextArea
import javax.swing.SwingUtilities
import javax.swing.UIManager
import javax.swing.text.DefaultCaret

/**
 * The parts of the Overview, from the top: buttons, requirements, what is assumed, the canvas, and a line about what
 * the mouse points at. None takes the keyboard's focus, so Ctrl+S and all other keys still go to the map.
 */
class OverviewPanel extends JPanel {

    private static final boolean TRACED = System.getProperty('org.peon.trace') == 'true'
    private static final String HELP = 'Click a bar to assume it, and again to take that back. The map is not edited.'
    private static final String MOVING = 'Drag to pan, and turn the wheel to zoom. A double click goes to the node.'
    private static final String BEFORE = 'Numbers in brackets and thin lines are without assumptions.'
    private static final String WEAK = '\u25b2 marks a weak spot.'
    private static final String TANGLED = 'There are too many arrows to draw: point at a box to see its own.'
    private static final String SCOPE = 'The verdicts are for the whole domain, whatever is assumed below.'
    private static final int CARDS_IN_ROW = 3

    final OverviewColours colours
    final OverviewCanvas canvas
    /** How much larger than usual the text of this screen is. */
    final double scale = Math.max(1d, UIManager.getFont('Label.font').size / 13d)

    private final Overview overview
    private final JPanel cards = new JPanel()
    private final JScrollPane requirements = new JScrollPane(cards)
    private final JLabel widener
    private final JLabel scope
    private final JTextArea assumption
    private final JTextArea footer
    private String doubt = ''
    private List<String> verdicts = []
    private String traced

    @SuppressWarnings('ThisReferenceEscapesConstructor')  // the canvas only keeps it
    OverviewPanel(Overview overview, OverviewColours colours) {
        super(new BorderLayout())
        this.overview = overview
        this.colours = colours
        canvas = new OverviewCanvas(overview, this)
        widener = button('Whole window') { OverviewDock.widen(!OverviewDock.wide) }
        scope = label(SCOPE, colours.text, Font.BOLD)
        scope.border = BorderFactory.createEmptyBorder(0, 10, 4, 10)
        scope.visible = false
        assumption = lines()
        footer = lines()
        cards.background = colours.card
        cards.border = BorderFactory.createEmptyBorder(0, 8, 6, 8)
        requirements.border = null
        requirements.horizontalScrollBarPolicy = JScrollPane.HORIZONTAL_SCROLLBAR_NEVER
        requirements.verticalScrollBar.unitIncrement = 16
        requirements.visible = false
        add(column(toolbar(), column(requirements, scope), steady(assumption)), BorderLayout.NORTH)
        add(canvas, BorderLayout.CENTER)
        add(steady(footer), BorderLayout.SOUTH)
    }

    /** Shows a new drawing. If the `first` is too small to read beside the map, it gets the whole window. */
    void showDrawing(Map reply, boolean first) {
        canvas.drawing = new OverviewDrawing(reply, colours)
        showView(reply.view as Map)
        if (first && showing && canvas.fittingZoom() < 0.6 * scale) {
            OverviewDock.widen(true)
        }
    }

    /** Shows the bars under other assumptions. */
    void showView(Map view) {
        Map old = canvas.drawing.view
        canvas.drawing.view = view
        showAssumption()
        describe()
        if (old.is(view) || old.problem || view.problem) {
            canvas.repaint()
        } else {
            canvas.repaintBoxes(old.bars.keySet() + view.bars.keySet() + (old.assumed + view.assumed)*.first())
        }
    }

    /** Says why the numbers do not hold, if so. `results` are those on the nodes, or null if the drawing is older. */
    void showState(String why, boolean numbers, Map<String, Map> results) {
        OverviewDrawing drawing = canvas.drawing
        boolean fresh = drawing != null && results != null && !drawing.results.is(results)
        if (why == doubt && !fresh && (drawing == null || drawing.numbers == numbers)) {
            return
        }
        doubt = why
        if (drawing != null) {
            drawing.numbers = numbers
            drawing.results = results ?: drawing.results
            showRequirements()
        }
        showAssumption()
        describe()
        canvas.repaint()
    }

    void showWidth(boolean wide) {
        widener.text = wide ? 'Beside the map' : 'Whole window'
    }

    /** Says in full what the mouse points at, or else how to move about. */
    void describe() {
        OverviewDrawing drawing = canvas.drawing
        Map box = drawing?.pointed
        if (box == null) {
            boolean hidden = drawing != null && drawing.reply.arrows.any { !it.points }
            boolean weak = drawing?.numbers && drawing.results?.any { drawing.markOf(it.key, 'PEON weak spot') }
            List hints = [weak ? WEAK : '', MOVING, hidden ? TANGLED : '', drawing?.view?.words ? BEFORE : '']
            footer.text = hints.findAll().join(' ')
        } else if (drawing.pointedRow < 0) {
            List sources = drawing.reply.arrows.findAll { it.target == box.path }*.source
            footer.text = box.path + (sources ? " depends on ${sources.join(', ')}." : ' depends on nothing.')
        } else {
            footer.text = aboutRow(box, drawing.pointedRow)
        }
    }

    /** Has what was just painted logged for the tests, after the repainting whose time the benchmark takes. */
    void painted() {
        if (TRACED) {
            SwingUtilities.invokeLater { trace() }
        }
    }

    /** Logs the texts, and the places of the first boxes' bars. */
    protected void trace() {
        if (!showing) {
            return
        }
        OverviewDrawing drawing = canvas.drawing
        Map bars = (drawing?.boxes ?: [:]).take(12).collectEntries { String path, Map box ->
            List places = (0..<box.classes.size()).collect { canvas.onScreen(box, it) }
            [path, [texts: drawing.barsOf(box)?.texts, at: places]]
        }
        String seen = JsonOutput.toJson([
            says: assumption.text, verdicts: verdicts, bars: bars, selected: overview.selectedPath()[0],
            footer: footer.text,
        ])
        if (seen != traced) {
            traced = seen
            Peon.LOG.info("PEON overview ${System.nanoTime()} ${seen}")
        }
    }

    /** Returns a label that shows its text as it is, even if that starts like HTML. */
    protected JLabel label(String text, Color colour, int style) {
        JLabel label = new JLabel(foreground: colour, font: new Font(Font.SANS_SERIF, style, (int) (12 * scale)))
        label.putClientProperty('html.disable', true)
        label.text = text
        label
    }

    protected JComponent card(Map requirement, String verdict) {
        Color colour = doubt ? colours.quiet : colours.ofVerdict(verdict)
        JPanel card = new JPanel(layout: new GridLayout(2, 1), background: colours.tint(colour))
        card.border = BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(0, 4, 0, 0, colour), BorderFactory.createEmptyBorder(3, 7, 3, 7))
        // The word of a verdict stands beside the name, which leaves the second line to its bounds.
        List<String> parts = verdict.split(': ', 2).toList()
        JPanel head = new JPanel(layout: new BorderLayout(6, 0), opaque: false)
        head.add(label(requirement.name as String, colours.text, Font.BOLD), BorderLayout.CENTER)
        head.add(label(parts[0], colour, Font.BOLD), BorderLayout.EAST)
        card.add(head)
        card.add(label(parts[1] ?: requirement.limit as String, colour, Font.PLAIN))
        card.addMouseListener({ MouseEvent event ->
            if (event.ID == MouseEvent.MOUSE_ENTERED) {
                footer.text = (verdict ? "${verdict}. Clicks here do not change it. " : '') + requirement.words
            } else if (event.ID == MouseEvent.MOUSE_EXITED) {
                describe()
            } else if (event.ID == MouseEvent.MOUSE_CLICKED && event.clickCount == 2) {
                overview.goTo(requirement.node as String)
            }
        } as MouseListener)
        card
    }

    /** Goes to the box of the node that is selected in the map, or of a node above it. */
    protected void findSelected() {
        Collection<Map> boxes = canvas.drawing?.boxes?.values() ?: []
        Map box = overview.selectedPath().findResult { String id -> boxes.find { it.node == id } }
        if (box == null) {
            footer.text = 'Select a classification or one of its classes in the map first.'
        } else {
            canvas.centre(box)
        }
    }

    private String aboutRow(Map box, int row) {
        OverviewDrawing drawing = canvas.drawing
        String now = drawing.barsOf(box)?.texts?.getAt(row)
        String text = "${box.path} = ${box.classes[row]}"
        if (now) {
            text += ": ${now}" + (drawing.view.words ? " if assumed, and ${box.texts[row]} without assumptions" : '')
        }
        ['\u25b2 Weak spot': 'PEON weak spot', '\u25cf Last edit': 'PEON change'].each { String title, String name ->
            String mark = drawing.numbers ? drawing.markOf(box.nodes[row], name) : null
            text += mark ? "   ${title}: ${mark}" : ''
        }
        text
    }

    /** Writes the band above the canvas. */
    private void showAssumption() {
        Map view = canvas.drawing?.numbers ? canvas.drawing.view : [:]
        List parts = [doubt, view.problem, view.words, view.meaning].findAll()
        Color colour = view.words ? colours.assumed : colours.quiet
        if (doubt || view.problem) {
            colour = view.problem || doubt.startsWith('No') ? colours.fail : colours.undecided
        }
        assumption.text = parts.join(' ') ?: 'Nothing is assumed. ' + HELP
        assumption.foreground = colour
        assumption.background = colours.tint(colour)
    }

    private void showRequirements() {
        OverviewDrawing drawing = canvas.drawing
        List<Map> all = drawing.reply.requirements
        verdicts = all.collect { Map requirement ->
            String verdict = drawing.numbers ? drawing.markOf(requirement.node, Overview.VERDICT) : null
            verdict ? (doubt ? 'out of date: ' : '') + verdict : ''
        }
        cards.removeAll()
        cards.layout = new GridLayout(0, Math.max(1, Math.min(all.size(), CARDS_IN_ROW)), 6, 6)
        all.eachWithIndex { Map requirement, int index -> cards.add(card(requirement, verdicts[index])) }
        cards.preferredSize = null
        int height = cards.preferredSize.height as int
        cards.preferredSize = new Dimension(0, height)
        requirements.preferredSize = new Dimension(0, Math.min(height, (int) (104 * scale)))
        requirements.visible = !all.empty
        scope.visible = verdicts.any()
        revalidate()
        cards.repaint()
    }

    private JComponent toolbar() {
        JPanel buttons = new JPanel(layout: new FlowLayout(FlowLayout.RIGHT, 4, 5), opaque: false)
        [
            button('Assume nothing') { overview.suppose([]) },
            button('\u2212') { canvas.zoomBy(0.75d) },
            button('+') { canvas.zoomBy(4 / 3d) },
            button('Fit') { canvas.fit() },
            button('Find selected') { findSelected() },
            widener,
            button('Close') { overview.leave() },
        ].each { buttons.add(it) }
        JPanel bar = new JPanel(layout: new BorderLayout(), background: colours.card)
        bar.border = BorderFactory.createEmptyBorder(0, 8, 0, 4)
        bar.add(label('Overview', colours.text, Font.BOLD), BorderLayout.CENTER)
        bar.add(buttons, BorderLayout.EAST)
        bar
    }

    /** Returns a flat button in the colours of the map, which Freeplane's own buttons would not take. */
    private JLabel button(String text, Closure action) {
        JLabel button = label(text, colours.accent, Font.PLAIN)
        button.cursor = Cursor.getPredefinedCursor(Cursor.HAND_CURSOR)
        button.border = BorderFactory.createCompoundBorder(
            BorderFactory.createLineBorder(colours.edge), BorderFactory.createEmptyBorder(2, 8, 2, 8))
        button.addMouseListener({ MouseEvent event ->
            if (event.ID == MouseEvent.MOUSE_RELEASED && event.component.contains(event.point)) {
                action.call()
            }
        } as MouseListener)
        button
    }

    private JTextArea lines() {
        JTextArea area = new JTextArea(editable: false, focusable: false, lineWrap: true)
        area.wrapStyleWord = true
        area.font = new Font(Font.SANS_SERIF, Font.PLAIN, (int) (12 * scale))
        area.foreground = colours.quiet
        area.background = colours.card
        area.border = BorderFactory.createEmptyBorder(4, 10, 4, 10)
        area.caret.updatePolicy = DefaultCaret.NEVER_UPDATE
        area
    }

    /** Keeps a text at its height however long it gets, so that no bar moves from under the mouse. */
    private JComponent steady(JTextArea area) {
        JScrollPane pane = new JScrollPane(area)
        pane.border = null
        pane.preferredSize = new Dimension(0, 2 * area.getFontMetrics(area.font).height + 8)
        pane
    }

    private JComponent column(JComponent first, JComponent second, JComponent third = null) {
        JPanel column = new JPanel(layout: new BorderLayout(), background: colours.card)
        column.add(first, BorderLayout.NORTH)
        column.add(second, BorderLayout.CENTER)
        if (third != null) {
            column.add(third, BorderLayout.SOUTH)
        }
        column
    }

}
