"""Draws a railway scene as a plan, seen from above, over a diagram of the track's curvature.

A route is the line of the track or of a street. A position on it is given in metres: `along` it from its start, and to
its `left`. A spot is a signal, station or wood beside the track. Positions on the sheet are in pixels.
"""

import math
import random
import textwrap

from peon.simulation.drawing import INK, MUTED, Drawing, Point, Pose
from peon.simulation.railway import symbols
from peon.simulation.railway.routes import Route, journey, steps
from peon.simulation.railway.scene import Actor, Scene, Spot
from peon.wording import counted

_WIDTH, _TOP, _HEIGHT = 1100, 94, 420
_BALLAST = 7
"""Pixels from the middle of the drawn track to its edge. Things beside it move out by as much."""
_LABEL_GAPS = (4, 10, 22, 40, 64, 90)
_LABEL_TURNS = (0, 0.7, -0.7, 1.4, -1.4, 2.1, -2.1)
# The cost of a label's place is counted in pixels of distance from what it names. A hit is something that it covers.
_COST_OF_A_HIT, _COST_OF_A_RADIAN, _HITS_FOR_A_LABEL = 200, 8, 50

_Rectangle = tuple[float, float, float, float]
"""Left, top, right and bottom, in pixels."""


def draw_scene(scene: Scene) -> Drawing:
    """Draw the whole picture. Lengths are to scale; widths and symbols are not."""
    plan = _Plan(scene)
    plan.draw_heading()
    plan.draw_ground()
    plan.draw_streets_and_track()
    plan.draw_stations()
    plan.draw_vehicles_and_crossings()
    plan.draw_signals()
    plan.draw_labels()
    plan.draw_curvature()
    plan.sheet.notes = list(dict.fromkeys(scene.notes))
    return plan.sheet


class _Plan:
    """The picture while it is drawn, turned and scaled so that the scene fits the sheet.

    Attributes:
        scale: Pixels for each metre.
        taken: The areas that labels should not cover.
        labels: The labels still to draw: an anchor, a point just outwards of it, a title and a detail.
    """

    def __init__(self, scene: Scene) -> None:
        self.scene, self.track, self.sheet = scene, scene.track, Drawing(_WIDTH, _TOP + _HEIGHT + 128)
        x, y, _ = self.track.at(self.track.length)
        self.turn, self.scale, self.middle = math.atan2(y, x), 1.0, (0.0, 0.0)
        routes = [self.track, *(street.route for street in scene.streets.values())]
        points = [point for route in routes for point in self.trace(route, 0, route.length)]
        for spot in scene.woods + scene.stations:
            points += self.trace(self.track, *_ends(spot), spot.side * (spot.offset + spot.depth))
        xs, ys = ([point[0] - _WIDTH / 2 for point in points], [point[1] - _TOP - _HEIGHT / 2 for point in points])
        self.middle = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
        self.scale = 1 / max((max(xs) - min(xs)) / (_WIDTH - 170), (max(ys) - min(ys)) / (_HEIGHT - 140))
        self.taken: list[_Rectangle] = []
        self.labels: list[tuple[Point, Point, str, str]] = []

    def pose(self, route: Route, along: float, left: float = 0, pixels: float = 0) -> tuple[float, float, float]:
        """Return x, y and degrees on the sheet for a place on a route, moved left by `left` metres and `pixels`.

        The scene is turned so that the train runs from left to right.
        """
        x, y, heading = route.at(along, left + pixels / self.scale)
        cos, sin = math.cos(self.turn), math.sin(self.turn)
        x, y = x * cos + y * sin - self.middle[0], x * sin - y * cos - self.middle[1]
        return _WIDTH / 2 + x * self.scale, _TOP + _HEIGHT / 2 + y * self.scale, math.degrees(self.turn - heading)

    def trace(self, route: Route, first: float, last: float, left: float = 0, count: int = 24) -> list[Point]:
        """Return points on the sheet that follow a route from `first` to `last` metres along it."""
        return [self.pose(route, along, left)[:2] for along in steps(first, last, count)]

    def draw_heading(self) -> None:
        """Write the title, the speeds and the weather above the plan."""
        case = self.scene.case
        title = f"{case.get('track/category').label or ''} track, {_distance(self.track.length)}".strip()
        self.sheet.text(24, 36, title[0].upper() + title[1:50], 22, font_weight="bold")
        facts = [f"line speed {node.text}" for node in case.get("track").all("line_speed")]
        if self.scene.train:
            facts.append("train " + " → ".join(f"{3.6 * speed:.0f}" for speed in self.scene.train.speeds) + " km/h")
        self.sheet.text(_WIDTH - 24, 36, "  ·  ".join(facts)[:90], 14, text_anchor="end")
        rows = (f"{path.partition('/')[2].replace('_', ' ')}: {text}" for path, text in case.get("weather").rows())
        caption = " · ".join(row.replace(" ", "\xa0") for row in rows)
        for index, line in enumerate(textwrap.wrap(caption, 140, max_lines=2, placeholder=" …")):
            self.sheet.text(24, 61 + 19 * index, line, 14, MUTED)

    def draw_ground(self) -> None:
        """Draw the background, the scale bar and the woods."""
        sheet, bottom = self.sheet, _TOP + _HEIGHT
        sheet.box(16, _TOP, _WIDTH - 32, _HEIGHT, symbols.GROUND, rx=8)
        power = 10 ** math.floor(math.log10(150 / self.scale))
        metres = max(step * power for step in (1, 2, 5) if step * power * self.scale < 151)
        end = 36 + metres * self.scale
        sheet.line([(36, bottom - 22), (36, bottom - 16), (end, bottom - 16), (end, bottom - 22)], INK, 1.5)
        sheet.text(end + 8, bottom - 14, _distance(metres), 13)
        hint = "Lengths to scale; widths and symbols enlarged. Cars repeat their street."
        sheet.text(_WIDTH - 32, bottom - 14, hint, 12, MUTED, text_anchor="end")
        for wood in self.scene.woods:
            near = wood.offset + _BALLAST / self.scale
            self.draw_band(wood, near, wood.depth, symbols.WOOD)
            trees = wood.node.get("trees")
            density = trees.value if isinstance(trees.value, int | float) else 400
            scatter, area = random.Random(0), wood.length * wood.depth * self.scale**2
            for _ in range(min(500, math.ceil(area * density / 18_000))):
                along, left = scatter.uniform(*_ends(wood)), wood.side * (near + wood.depth * scatter.uniform(0.1, 0.9))
                sheet.circle(
                    *self.pose(self.track, along, left)[:2], scatter.uniform(2, 3.4), symbols.TREE, opacity=0.7
                )
            self.add_label(wood, near + wood.depth, "wood", f"{wood.length:.0f} × {wood.depth:.0f} m")

    def draw_band(self, spot: Spot, near: float, depth: float, fill: str) -> None:
        """Fill a strip beside the track that begins `near` metres from it and is `depth` metres deep."""
        inner, outer = (self.trace(self.track, *_ends(spot), spot.side * left) for left in (near, near + depth))
        self.sheet.polygon(inner + outer[::-1], fill, stroke=fill, stroke_width=2)
        for left in steps(near, near + depth, math.ceil(depth * self.scale / 24)):
            row = self.trace(self.track, *_ends(spot), spot.side * left)
            self.taken += [(x - 3, y - 3, x + 3, y + 3) for x, y in row]

    def add_label(self, spot: Spot, out: float, title: str, detail: str) -> None:
        """Queue a label for a thing beside the track, anchored `out` metres from the track."""
        anchor, beyond = (self.pose(self.track, spot.along, spot.side * out, spot.side * step)[:2] for step in (0, 1))
        self.labels.append((anchor, beyond, title, detail))

    def draw_streets_and_track(self) -> None:
        for number, street in self.scene.streets.items():
            route = street.route
            more = max(0.0, 46 / self.scale - route.length / 2)
            whole = self.trace(route, -more, route.length + more)
            self.sheet.line(whole, "#dfdfda", 9)
            self.sheet.line(self.trace(route, 0, route.length), symbols.STREET, 9)
            self.sheet.line(whole, "white", 1, stroke_dasharray="5 4")
            self.taken += [(x - 5, y - 5, x + 5, y + 5) for x, y in whole]
            end, beyond = (self.pose(route, route.length + more + step / self.scale)[:2] for step in (0, 1))
            self.labels.append((end, beyond, f"street {number}", street.kind))
        rails = self.trace(self.track, 0, self.track.length, count=240)
        self.taken += [(x - 8, y - 8, x + 8, y + 8) for x, y in rails]
        self.sheet.line(rails, "#d8d1bf", 12, stroke_linecap="round")
        self.sheet.line(rails, "#8b7b66", 10, stroke_dasharray="1.6 4")
        for side in (-2.4, 2.4):
            self.sheet.line(self.trace(self.track, 0, self.track.length, side / self.scale, 160), INK, 1.2)

    def draw_stations(self) -> None:
        for station in self.scene.stations:
            near = station.offset + (_BALLAST + 1) / self.scale
            self.draw_band(station, near, 8 / self.scale, symbols.STATION)
            self.add_label(station, near + 8 / self.scale, "station", f"{station.length:.0f} m")

    def draw_vehicles_and_crossings(self) -> None:
        scene, sheet = self.scene, self.sheet
        if scene.train:
            symbols.train(sheet.moving(self.poses(scene.train, 120)), symbols.colour(scene.train.colour, scene.notes))
        for street in scene.streets.values():
            symbols.crossing(sheet.group(*self.pose(street.route, street.route.length / 2)), street.kind)
        for car in scene.cars:
            symbols.car(sheet.moving(self.poses(car, 8)), symbols.colour(car.colour, scene.notes))

    def draw_signals(self) -> None:
        """Draw each signal on a stem, which is longer where the heads would otherwise collide."""
        scene, sheet = self.scene, self.sheet
        heads: list[Point] = []
        for spot in scene.signals:
            foot = self.pose(self.track, spot.along, spot.side * spot.offset, spot.side * _BALLAST)[:2]
            for stem in (32, 56, 80):
                x, y, _ = self.pose(self.track, spot.along, spot.side * spot.offset, spot.side * stem)
                if all(math.dist((x, y), head) > 23 for head in heads):
                    break
            heads.append((x, y))
            sheet.line([foot, (x, y)], INK, 1.3)
            sheet.circle(*foot, 2.2, INK)
            symbols.signal(sheet.group(x, y), spot.node, scene.notes)
            self.taken.append((x - 12, y - 12, x + 12, y + 12))
            title, state = spot.node.name.replace("_", " "), spot.node.get("state").label or ""
            self.add_label(spot, spot.offset + (stem + 9) / self.scale, title, state)

    def poses(self, actor: Actor, marks: int) -> list[Pose]:
        """Return a vehicle's motion on the sheet, with `marks` poses for each run along its route."""
        run = journey(actor.route.length, actor.speeds, self.scene.duration, marks)
        return [(time, *self.pose(actor.route, along)) for time, along in run]

    def draw_labels(self) -> None:
        """Write each queued label at the nearest free place, with a line to its anchor if that is far."""
        written: list[_Rectangle] = []
        for (x, y), beyond, title, detail in reversed(self.labels):
            title, detail = title[:30], detail[:30]
            half_width = 3.6 * max(len(title), len(detail)) + 3
            outwards = math.atan2(beyond[1] - y, beyond[0] - x)
            gap, cx, cy, box = self.place_label((x, y), outwards, half_width, written)
            self.taken.append(box)
            written.append(box)
            if gap > 10:
                self.sheet.line([(x, y), (min(max(x, box[0]), box[2]), min(max(y, box[1]), box[3]))], MUTED, 0.7)
            self.sheet.text(cx, cy - 2, title, 13, text_anchor="middle", font_weight="bold")
            self.sheet.text(cx, cy + 12, detail, 12.5, MUTED, text_anchor="middle")

    def place_label(
        self, anchor: Point, outwards: float, half_width: float, written: list[_Rectangle]
    ) -> tuple[int, float, float, _Rectangle]:
        """Find the place near `anchor` that covers least, above all of the labels already `written`.

        `outwards` is the preferred direction, in radians. Returns the gap to the anchor, the centre and the outline.
        """
        x, y = anchor
        places = []
        for gap in _LABEL_GAPS:
            for turn in _LABEL_TURNS:
                cos, sin = math.cos(outwards + turn), math.sin(outwards + turn)
                cx = min(max(x + cos * (half_width + gap), 20 + half_width), _WIDTH - 20 - half_width)
                cy = min(max(y + sin * (16 + gap), _TOP + 18), _TOP + _HEIGHT - 46)
                box = (cx - half_width, cy - 15, cx + half_width, cy + 15)
                leader = [(x + share * (cx - x), y + share * (cy - y)) for share in steps(0, 1, 6)]
                hits = sum(_overlap(box, other) for other in self.taken)
                hits += sum(_contains(label, point) for point in leader for label in written)
                hits += _HITS_FOR_A_LABEL * sum(_overlap(box, label) for label in written)
                cost = _COST_OF_A_HIT * hits + gap + _COST_OF_A_RADIAN * abs(turn)
                places.append((cost, gap, cx, cy, box))
        return min(places)[1:]

    def draw_curvature(self) -> None:
        """Plot the curvature along the track below the plan, with a cursor that follows the train."""
        sheet, track, zero, left = self.sheet, self.track, _TOP + _HEIGHT + 54, 120
        across = (_WIDTH - 40 - left) / track.length
        up = 26 / max(1 / 1500, *(abs(curvature) for _, curvature in track.parts))
        sheet.text(24, zero + 4, "Curvature", 13, font_weight="bold")
        sheet.text(24, zero - 16, "left", 12, MUTED)
        sheet.text(24, zero + 24, "right", 12, MUTED)
        x = float(left)
        for index, (length, curvature) in enumerate(track.parts):
            sheet.box(x, zero - 36, length * across, 72, "#f7f9fb" if index % 2 else "#ebeff4")
            if length * across > 62:
                radius = f"R {_distance(1 / abs(curvature))}" if curvature else "straight"
                sheet.text(
                    x + length * across / 2, zero + (20 if curvature > 0 else -12), radius, 12, text_anchor="middle"
                )
            x += length * across
        curve = [(left + piece.start * across, zero - piece.curvatures[0] * up) for piece in track.pieces]
        curve.append((x, zero - track.parts[-1][1] * up))
        sheet.polygon([(left, zero), *curve, (x, zero)], "#0b63b6", opacity=0.18)
        sheet.line([(left, zero), (x, zero)], MUTED, 0.6)
        sheet.line(curve, "#0b63b6", 2)
        sheet.text(left, zero + 53, "0", 12, MUTED)
        total = f"{counted(len(track.parts), 'part')}, {_distance(track.length)}"
        sheet.text(x, zero + 53, total, 12, MUTED, text_anchor="end")
        if train := self.scene.train:
            run = journey(track.length, train.speeds, self.scene.duration, 1)
            cursor = sheet.moving([(time, left + along * across, zero, 0) for time, along in run])
            cursor.line([(0, -36), (0, 36)], INK, 1.5)
            cursor.polygon([(-5, -42), (5, -42), (0, -34)], INK)


def _overlap(first: _Rectangle, second: _Rectangle) -> bool:
    left, top, right, bottom = first
    other_left, other_top, other_right, other_bottom = second
    return left < other_right and other_left < right and top < other_bottom and other_top < bottom


def _contains(rectangle: _Rectangle, point: Point) -> bool:
    left, top, right, bottom = rectangle
    return left < point[0] < right and top < point[1] < bottom


def _ends(spot: Spot) -> tuple[float, float]:
    """Return where a thing beside the track begins and ends, in metres along the track."""
    return spot.along - spot.length / 2, spot.along + spot.length / 2


def _distance(metres: float) -> str:
    """Write a distance in metres or kilometres."""
    return f"{metres:.3g} m" if metres < 999 else f"{round(metres / 1000, 2):g} km"
