import groovy.transform.CompileStatic
import java.awt.Cursor
import java.awt.Graphics
import java.awt.Graphics2D
import java.awt.Point
import java.awt.Rectangle
import java.awt.RenderingHints
import java.awt.event.MouseEvent
import java.awt.event.MouseListener
import java.awt.event.MouseMotionListener
import java.awt.event.MouseWheelEvent
import java.awt.event.MouseWheelListener
import java.awt.geom.AffineTransform
import java.awt.image.BufferedImage
import javax.swing.JComponent

/** Shows the drawing of the Overview. Dragging pans it, the wheel zooms it, and clicks go to the Overview. */
@CompileStatic
class OverviewCanvas extends JComponent {

    private static final int MARGIN = 12
    /** A mouse that moves no further than this between press and release has clicked. */
    private static final int SLACK = 4
    private static final double CLOSEST = 4d

    OverviewDrawing drawing
    double zoom = 1d

    private final Overview overview
    private final OverviewPanel panel
    private double left
    private double top
    /** Whether the drawing is kept fitted to the canvas, as it is until the user pans or zooms. */
    private boolean fitted = true
    private Point grabbed
    private boolean dragged
    private Map clicked
    private int clickedRow

    OverviewCanvas(Overview overview, OverviewPanel panel) {
        this.overview = overview
        this.panel = panel
        opaque = true
        Closure listener = { MouseEvent event -> handle(event) }
        addMouseListener(listener as MouseListener)
        addMouseMotionListener(listener as MouseMotionListener)
        addMouseWheelListener(listener as MouseWheelListener)
    }

    void fit() {
        fitted = true
        repaint()
    }

    /** Returns the zoom at which all of the drawing is in view. */
    double fittingZoom() {
        double across = (width - 2d * MARGIN) / Math.max(1, (int) drawing.reply.width)
        double down = (height - 2d * MARGIN) / Math.max(1, (int) drawing.reply.height)
        Math.max(0.01d, Math.min(1.3d * panel.scale, Math.min(across, down)))
    }

    /** Zooms by this factor. The point (x, y) of the canvas stays where it is. */
    void zoomBy(double factor, double x = width / 2d, double y = height / 2d) {
        if (drawing == null) {
            return
        }
        double next = Math.max(fittingZoom() / 2d, Math.min(CLOSEST * panel.scale, zoom * factor))
        left = x - (x - left) * next / zoom
        top = y - (y - top) * next / zoom
        zoom = next
        fitted = false
        repaint()
    }

    /** Brings a box to the middle, large enough to read, and lights its arrows. */
    void centre(Map box) {
        Rectangle frame = drawing.frameOf(box)
        zoom = Math.max(zoom, panel.scale)
        left = width / 2d - zoom * frame.centerX
        top = height / 2d - zoom * frame.centerY
        fitted = false
        point(box, -1)
        repaint()
    }

    /** Returns where the middle of a row is on the screen. */
    List<Integer> onScreen(Map box, int row) {
        double y = (int) box.y + drawing.titleHeight + (row + 0.5d) * drawing.rowHeight
        Point corner = locationOnScreen
        [(int) (corner.x + left + zoom * drawing.frameOf(box).centerX), (int) (corner.y + top + zoom * y)]
    }

    /** Paints only these boxes again, which is much quicker than all. */
    void repaintBoxes(Collection<String> paths) {
        for (String path : paths) {
            Rectangle frame = drawing.frameOf(drawing.boxes.get(path))
            int rim = (int) (4 * zoom) + 2
            repaint((int) (left + zoom * frame.minX) - rim, (int) (top + zoom * frame.minY) - rim,
                (int) (zoom * frame.width) + 2 * rim, (int) (zoom * frame.height) + 2 * rim)
        }
    }

    /** Paints by way of an image, since a window system is slow at many small smooth shapes. */
    @Override
    void paint(Graphics graphics) {
        Graphics2D screen = (Graphics2D) graphics.create()
        Rectangle clip = screen.clipBounds.intersection(new Rectangle(0, 0, width, height))
        // The image has the pixels of the screen, which may be finer than those of the canvas.
        AffineTransform toPixels = screen.transform
        Rectangle pixels = toPixels.createTransformedShape(clip).bounds
        if (!pixels.empty) {
            BufferedImage image = new BufferedImage((int) pixels.width, (int) pixels.height, BufferedImage.TYPE_INT_RGB)
            Graphics2D pen = image.createGraphics()
            pen.color = panel.colours.sheet
            pen.fillRect(0, 0, image.width, image.height)
            pen.clipRect(0, 0, image.width, image.height)
            pen.translate(-pixels.minX, -pixels.minY)
            pen.transform(toPixels)
            paintDrawing(pen)
            screen.transform = new AffineTransform()
            screen.drawImage(image, (int) pixels.minX, (int) pixels.minY, null)
            pen.dispose()
        }
        screen.dispose()
        panel.painted()
    }

    void handle(MouseEvent event) {
        if (drawing == null) {
            return
        }
        if (event instanceof MouseWheelEvent) {
            zoomBy(Math.pow(1.2d, -((MouseWheelEvent) event).preciseWheelRotation), event.x, event.y)
        } else if (event.ID == MouseEvent.MOUSE_PRESSED) {
            grabbed = event.point
            dragged = false
        } else if (event.ID == MouseEvent.MOUSE_DRAGGED) {
            pan(event.point)
        } else {
            pointAt(event)
            if (event.ID == MouseEvent.MOUSE_RELEASED && !dragged && event.button == MouseEvent.BUTTON1) {
                click(event)
            }
        }
    }

    private void paintDrawing(Graphics2D pen) {
        if (drawing == null) {
            return
        }
        if (fitted) {
            zoom = fittingZoom()
            left = (width - zoom * (int) drawing.reply.width) / 2d
            top = (height - zoom * (int) drawing.reply.height) / 2d
        }
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON)
        pen.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON)
        pen.translate(left, top)
        pen.scale(zoom, zoom)
        drawing.paint(pen, zoom)
    }

    private void pan(Point to) {
        if (grabbed != null && (dragged || grabbed.distance(to) > SLACK)) {
            left += to.x - grabbed.x
            top += to.y - grabbed.y
            grabbed = to
            dragged = true
            fitted = false
            repaint()
        }
    }

    private void pointAt(MouseEvent event) {
        double y = (event.y - top) / zoom
        Map box = event.ID == MouseEvent.MOUSE_EXITED ? null : drawing.boxAt((event.x - left) / zoom, y)
        int row = box == null ? -1 : (int) Math.floor((y - (int) box.y - drawing.titleHeight) / drawing.rowHeight)
        boolean onClass = zoom >= OverviewDrawing.LEGIBLE && row >= 0 && row < ((List) box.classes).size()
        point(box, onClass ? row : -1)
    }

    private void point(Map box, int row) {
        boolean sameBox = drawing.pointed?.get('path') == box?.get('path')
        if (!sameBox || drawing.pointedRow != row) {
            drawing.pointed = box
            drawing.pointedRow = row
            cursor = Cursor.getPredefinedCursor(row < 0 ? Cursor.DEFAULT_CURSOR : Cursor.HAND_CURSOR)
            panel.describe()
            if (sameBox && box != null) {
                repaintBoxes([(String) box.path])
            } else {
                repaint()
            }
        }
    }

    /** A click does not wait to see whether it is half of a double click, whose second half takes the first back. */
    private void click(MouseEvent event) {
        boolean second = event.clickCount == 2
        if (!second) {
            clicked = drawing.pointed
            clickedRow = drawing.pointedRow
        }
        Map box = clicked
        int row = clickedRow
        if (box == null) {
            return
        }
        if (row >= 0) {
            overview.toggle((String) box.path, ((List<String>) box.classes)[row])
        }
        if (second) {
            overview.goTo((String) (row < 0 ? box.node : ((List) box.nodes)[row] ?: box.node))
        } else if (zoom < OverviewDrawing.LEGIBLE) {
            zoomBy(panel.scale / zoom, event.x, event.y)
        }
    }

}
