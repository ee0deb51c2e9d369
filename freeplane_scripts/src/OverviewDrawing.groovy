import groovy.transform.CompileStatic
import java.awt.BasicStroke
import java.awt.Color
import java.awt.Font
import java.awt.Graphics2D
import java.awt.Rectangle
import java.awt.geom.Path2D
import java.awt.geom.Rectangle2D

/** Paints the boxes and arrows where the daemon has put them, as docs/development/protocol.md describes. */
@CompileStatic
class OverviewDrawing {

    /** Below this zoom no text can be read, so only the bars are painted. */
    static final double LEGIBLE = 0.4d
    private static final int PAD = 6
    private static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 12)
    private static final Font BOLD = new Font(Font.SANS_SERIF, Font.BOLD, 12)
    private static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 10)

    final Map reply
    final Map<String, Map> boxes = [:]
    final int titleHeight
    final int rowHeight
    Map view
    /** The results on the map's nodes by ID, with the weak spots and the changes. */
    Map<String, Map> results = [:]
    boolean numbers = true
    /** The box and the row that the mouse points at. The title is row -1. */
    Map pointed
    int pointedRow

    private final Map<String, Rectangle> frames = [:]
    private final OverviewColours colours
    private Graphics2D pen

    OverviewDrawing(Map reply, OverviewColours colours) {
        this.reply = reply
        this.colours = colours
        view = (Map) reply.view
        titleHeight = (int) reply.title_height
        rowHeight = (int) reply.row_height
        for (Map box : (List<Map>) reply.boxes) {
            boxes.put((String) box.path, box)
            frames.put((String) box.path, new Rectangle((int) box.x, (int) box.y, (int) box.width, (int) box.height))
        }
    }

    Rectangle frameOf(Map box) {
        frames.get(box.path)
    }

    /** Returns the box at this point of the drawing, or null. */
    Map boxAt(double x, double y) {
        for (Map box : boxes.values()) {
            if (frameOf(box).contains(x, y)) {
                return box
            }
        }
        null
    }

    /** Returns the shares and texts that the box shows now, or null if there are none to trust. */
    Map barsOf(Map box) {
        boolean unanswered = view.problem && view.assumed
        numbers && !unanswered ? (Map) ((Map) view.bars).get(box.path) ?: box : null
    }

    /** Returns the text of an attribute that a node has among its results, or null. */
    String markOf(Object node, String name) {
        ((Map) results.get(node)?.get('attributes'))?.get(name)
    }

    /** Paints what lies within the clip of `graphics`, which is zoomed already. */
    void paint(Graphics2D graphics, double zoom) {
        pen = graphics
        Rectangle clip = pen.clipBounds
        clip.grow(PAD, PAD)
        paintArrows(false, zoom)
        for (Map box : boxes.values()) {
            if (frameOf(box).intersects(clip)) {
                paintBox(box, zoom >= LEGIBLE)
            }
        }
        for (Map caption : (List<Map>) reply.captions) {
            paintCaption(caption, zoom)
        }
        if (pointed != null) {
            paintArrows(true, zoom)
        }
    }

    /** Names a branch. Where nothing else can be read, the name keeps its size on the screen and covers some bars. */
    private void paintCaption(Map caption, double zoom) {
        int width = (int) caption.width
        if (zoom >= LEGIBLE) {
            write((String) caption.text, SMALL, colours.quiet, (int) caption.x + 1, (int) caption.y + 11, width)
        } else if (width * zoom > 50) {
            pen.color = colours.sheet
            pen.fillRect((int) caption.x, (int) caption.y, width, (int) (15 / zoom))
            Font font = BOLD.deriveFont((float) (11 / zoom))
            write((String) caption.text, font, colours.text, (int) caption.x, (int) caption.y + font.size, width)
        }
    }

    /** Paints all arrows that have a route or, `lit`, those of the box that the mouse points at. */
    private void paintArrows(boolean lit, double zoom) {
        pen.color = lit ? colours.accent : colours.arrow
        pen.stroke = new BasicStroke((float) Math.max(lit ? 2d : 1.3d, (lit ? 1.5d : 0.6d) / zoom))
        for (Map arrow : (List<Map>) reply.arrows) {
            List<Integer> points = (List<Integer>) arrow.points
            if (lit ? arrow.source == pointed.path || arrow.target == pointed.path : !points.empty) {
                paintArrow(points ?: direct(frames.get(arrow.source), frames.get(arrow.target)))
            }
        }
    }

    private List<Integer> direct(Rectangle from, Rectangle to) {
        [(int) from.maxX, (int) from.centerY, (int) to.minX, (int) to.centerY]
    }

    private void paintArrow(List<Integer> points) {
        Path2D.Double line = new Path2D.Double()
        double x = points[0]
        double y = points[1]
        line.moveTo(x, y)
        for (int at = 2; at < points.size(); at += 2) {
            double nextX = points[at] - (at == points.size() - 2 ? 7 : 0)
            double nextY = points[at + 1]
            double bend = Math.max(16d, Math.abs(nextX - x) / 2d)
            line.curveTo(x + bend, y, nextX - bend, nextY, nextX, nextY)
            x = nextX
            y = nextY
        }
        pen.draw(line)
        Path2D.Double head = new Path2D.Double()
        head.moveTo(x + 7, y)
        head.lineTo(x - 1, y - 4)
        head.lineTo(x - 1, y + 4)
        pen.fill(head)
    }

    private void paintBox(Map box, boolean legible) {
        Rectangle frame = frameOf(box)
        List<String> chosen = []
        for (List<String> pair : (List<List<String>>) view.assumed) {
            if (pair[0] == box.path) {
                chosen.add(pair[1])
            }
        }
        Color mark = view.problem ? colours.fail : colours.assumed
        if (legible) {
            if (box.per) {
                // A second card behind the first shows that the entity is repeated.
                paintCard(frame, 3, colours.edge, 1f)
            }
            paintCard(frame, 0, chosen ? mark : box.is(pointed) ? colours.accent : colours.edge, chosen ? 2f : 1f)
            paintTitle(box, chosen ? mark : colours.text)
        } else {
            pen.color = chosen ? mark : colours.card
            pen.fill(frame)
        }
        List<String> classes = (List<String>) box.classes
        for (int row = 0; row < classes.size() + (box.more ? 1 : 0); row++) {
            boolean assumed = row < classes.size() && chosen.contains(classes[row])
            paintBar(box, row, assumed, legible)
            if (legible) {
                paintTexts(box, row, assumed ? mark : null)
            }
        }
    }

    private void paintCard(Rectangle frame, int shift, Color edge, float thickness) {
        int x = (int) frame.minX + shift
        int y = (int) frame.minY + shift
        pen.color = colours.card
        pen.fillRoundRect(x, y, (int) frame.width, (int) frame.height, 8, 8)
        pen.color = edge
        pen.stroke = new BasicStroke(thickness)
        pen.drawRoundRect(x, y, (int) frame.width, (int) frame.height, 8, 8)
    }

    private void paintTitle(Map box, Color colour) {
        int left = (int) box.x + PAD
        int base = (int) box.y + titleHeight - 7
        int room = (int) box.width - 2 * PAD
        int used = write((String) box.title, BOLD, colour, left, base, room) + PAD
        String remark = barsOf(box)?.get('texts') == [] ? 'does not occur' : box.per ? 'per ' + box.per : ''
        if (room - used > 36) {
            int width = Math.min(widthOf(remark, SMALL), room - used)
            write(remark, SMALL, colours.quiet, left + room - width, base, width)
        }
    }

    /** Paints a bar and, under assumptions, a line beneath it that is as long as the bar was without them. */
    private void paintBar(Map box, int row, boolean assumed, boolean legible) {
        double left = (int) box.x + 3
        double top = (int) box.y + titleHeight + row * rowHeight
        double full = (int) box.width - 6
        if (legible) {
            pen.color = box.is(pointed) && row == pointedRow ? colours.edge : colours.sheet
            pen.fill(new Rectangle2D.Double(left, top, full, rowHeight - 2))
        }
        List<Number> shares = (List<Number>) barsOf(box)?.get('shares')
        if (shares == null || row >= shares.size()) {
            return
        }
        pen.color = assumed ? colours.assumedBar : legible ? colours.bar : colours.accent
        pen.fill(new Rectangle2D.Double(left, top, full * shares[row].doubleValue(), rowHeight - 2))
        if (legible && ((List) barsOf(box).texts) != box.texts) {
            pen.color = colours.arrow
            double before = ((List<Number>) box.shares)[row].doubleValue()
            pen.fill(new Rectangle2D.Double(left, top + rowHeight - 3.5d, full * before, 1.5d))
        }
    }

    /** Writes a row from the right: its number, the number without assumptions, its signs, and last its label. */
    private void paintTexts(Map box, int row, Color mark) {
        int left = (int) box.x + PAD
        int base = (int) box.y + titleHeight + row * rowHeight + 12
        int right = (int) box.x + (int) box.width - PAD
        List<String> texts = (List<String>) barsOf(box)?.get('texts')
        if (texts != null && row < texts.size()) {
            boolean moved = texts != box.texts
            right -= Math.max(42, writeBefore(texts[row], PLAIN, colours.text, right, base)) + 4
            if (moved) {
                String before = '(' + (((List<String>) box.texts)[row] - ' %') + ')'
                right -= writeBefore(before, SMALL, colours.quiet, right - 2, base) + 5
            }
        }
        Object node = ((List) box.nodes)[row]
        if (numbers && markOf(node, 'PEON weak spot')) {
            right -= writeBefore('\u25b2', SMALL, colours.fail, right, base) + 2
        }
        if (numbers && markOf(node, 'PEON change')) {
            right -= writeBefore('\u25cf', SMALL, colours.accent, right, base) + 2
        }
        String label = ((List<String>) box.classes)[row] ?: box.more.toString() + ' more'
        write(label, mark ? BOLD : PLAIN, mark ?: colours.text, left, base, right - left)
    }

    private int writeBefore(String text, Font font, Color colour, int right, int base) {
        int width = widthOf(text, font)
        write(text, font, colour, right - width, base, width)
    }

    /** Writes the text, cut short if it is wider than `room`, and returns its width. */
    @SuppressWarnings('ParameterCount')
    private int write(String text, Font font, Color colour, int left, int base, int room) {
        String shown = text
        for (int length = Math.min(text.length(), 60) - 1; length > 0 && widthOf(shown, font) > room; length--) {
            shown = text.substring(0, length) + '\u2026'
        }
        pen.font = font
        pen.color = colour
        pen.drawString(shown, left, base)
        widthOf(shown, font)
    }

    private int widthOf(String text, Font font) {
        (int) Math.ceil(font.getStringBounds(text, pen.fontRenderContext).width)
    }

}
