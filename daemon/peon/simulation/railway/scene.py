"""Reads a railway test case into a scene: the track, streets, signals and vehicles, in metres and seconds.

Only the track is needed. Whatever else is faulty raises `Lacking`, and is then left out with a note for the user.
"""

import contextlib
import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from peon.simulation.case import Case, Lacking
from peon.simulation.railway.routes import Route

_MOST_RUNS = 300


@dataclass(frozen=True)
class Spot:
    """A signal, station or wood, `along` metres down the track and `offset` metres beside it.

    `side` is 1 on the left and -1 on the right. `length` runs along the track, and `depth` away from it.
    """

    node: Case
    along: float
    side: int
    offset: float
    length: float = 0.0
    depth: float = 0.0


@dataclass(frozen=True)
class Street:
    """A street whose middle crosses the track `along` metres from its start. `kind` names the type of crossing."""

    route: Route
    along: float
    kind: str


@dataclass(frozen=True)
class Actor:
    """A train or a car on its route. `speeds` holds its metres per second in each phase of the scene."""

    route: Route
    speeds: list[float]
    colour: str


@dataclass
class Scene:
    """All that is drawn of one case. Its `duration` is the seconds that the train takes for the track.

    `streets` are keyed by their instance number in the case, and `notes` say what was left out.
    """

    case: Case
    track: Route
    notes: list[str]
    streets: dict[int, Street] = field(default_factory=dict)
    signals: list[Spot] = field(default_factory=list)
    stations: list[Spot] = field(default_factory=list)
    woods: list[Spot] = field(default_factory=list)
    train: Actor | None = None
    cars: list[Actor] = field(default_factory=list)
    duration: float = 60.0


def read_track(case: Case, notes: list[str]) -> Route:
    """Build the case's track, and add any remarks to `notes`. Raises `Lacking` if it has no usable track."""
    return _route(case.get("track"), "track_part", ("length", "curvature", "orientation"), notes)


def read_scene(case: Case) -> Scene:
    """Build the scene of a case. Raises `Lacking` if it has no usable track."""
    notes: list[str] = []
    scene = Scene(case, read_track(case, notes), notes)
    track, places = scene.track, case.get("points_of_interest")
    for index, node in enumerate(case.all("street")):
        with _optional(node, notes):
            along = _along(node.get("crossing"), track)
            x, y, heading = track.at(along)
            route = _route(node, "street_part", ("stretch", "bend", "turn"), notes)
            route = route.through((x, y, heading + math.radians(node.get("angle").number("deg"))))
            scene.streets[index] = Street(route, along, node.get("kind").label or "")
    for node in case.get("signals").children:
        with _optional(node, notes):
            scene.signals.append(_spot(node, track))
    for node in places.children:
        with _optional(node, notes):
            if node.name == "station":
                scene.stations.append(_spot(node, track, _size(node.get("platform"))))
            elif node.name == "wood":
                scene.woods.append(_spot(node, track, _size(node.get("width")), _size(node.get("depth"))))
            else:
                raise Lacking("I know only a station and a wood")
    _read_actors(scene, case.get("actors"))
    return scene


def _read_actors(scene: Scene, actors: Case) -> None:
    """Add the train and the cars to the scene. Each car drives on the street with its own number."""
    if node := actors.get("ego_train"):
        with _optional(node, scene.notes):
            train = _actor(node, scene.track, scene.case.get("track/line_speed"))
            scene.train = train
            if any(train.speeds):
                scene.duration = scene.track.length * len(train.speeds) / sum(train.speeds)
    for index, node in enumerate(actors.all("car")):
        with _optional(node, scene.notes):
            if index not in scene.streets:
                raise Lacking(f"street[{index}] is not in the picture")
            car = _actor(node, scene.streets[index].route, node.get("speed_limit"))
            if sum(car.speeds) / len(car.speeds) * scene.duration > _MOST_RUNS * car.route.length:
                raise Lacking(f"it would run down its street over {_MOST_RUNS} times")
            scene.cars.append(car)
    known = ("ego_train", "car")
    scene.notes += [
        f"Drawn without {node.path}: I know only ego_train and car."
        for node in actors.children
        if node.name not in known
    ]


@contextlib.contextmanager
def _optional(node: Case, notes: list[str]) -> Iterator[None]:
    """Turn a `Lacking` within the block into a note that the picture leaves this node out."""
    try:
        yield
    except Lacking as lack:
        notes.append(f"Drawn without {node.path}: {lack}.")


def _route(node: Case, name: str, names: tuple[str, str, str], notes: list[str]) -> Route:
    """Build a route from the children called `name`. `names` are their nodes for length, radius and side of turn."""
    parts = []
    for part in node.all(name):
        length, radius, side = map(part.get, names)
        if not radius:
            notes.append(f"{part.path} has no {radius.name}, so it is straight.")
        parts.append((_size(length), _side(side) / _size(radius, math.inf) if radius else 0.0))
    if not parts:
        raise Lacking(f"the case has no {node.path}/{name}")
    return Route(parts)


def _size(node: Case, most: float = 1e6) -> float:
    """Read a length in metres, and refuse one that is too small or too large to draw."""
    if not 0.01 <= (size := node.number("m")) <= most:
        raise Lacking(f"{node.path} is {size:g} m, too {'small' if size < 1 else 'large'} to draw")
    return size


def _side(node: Case) -> int:
    """Read a node as 1 for left or -1 for right."""
    for word in (node.label, node.value):
        if side := {"left": 1, "right": -1}.get(str(word).casefold()):
            return side
    raise Lacking(f"{node.path} is neither left nor right" if node else f"the case has no {node.path}")


def _along(node: Case, track: Route) -> float:
    """Read a position in percent of the track, and return it in metres."""
    if not 0 <= (share := node.number("%")) <= 100:
        raise Lacking(f"{node.path} is {share:g} %, which is off the track")
    return share / 100 * track.length


def _spot(node: Case, track: Route, length: float = 0.0, depth: float = 0.0) -> Spot:
    """Read where a thing stands beside the track from its `localization`."""
    position, side, offset = (node.get(f"localization/{name}") for name in ("position", "side", "offset"))
    return Spot(node, _along(position, track), _side(side), offset.number("m") if offset else 0.0, length, depth)


def _actor(node: Case, route: Route, limit: Case) -> Actor:
    """Read a vehicle's colour and its speeds, which the case gives in percent of the speed `limit`."""
    phases = node.get("dynamics").all("phase")
    speeds = [phase.get("speed").number("%") / 100 * limit.number("km/h") / 3.6 for phase in phases]
    if not speeds or min(speeds) < 0:
        raise Lacking("it has a speed below 0" if speeds else f"the case has no {node.path}/dynamics/phase")
    colour = node.get("appearance/colour")
    return Actor(route, speeds, str(colour.value or colour.label or ""))
