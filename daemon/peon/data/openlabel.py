"""This module reads the frames of a label file in the ASAM OpenLABEL format.

An element is an object, a context or a tag. Its data is a list of entries for each kind: values such as `text` and
`num`, and shapes such as `bbox`. An entry can have further entries as its `attributes`, and can belong to one sensor.
"""

from bisect import bisect_left
from collections.abc import Iterator
from typing import Any

from peon.data.frames import (
    UNDEFINED,
    Attributes,
    Bounds,
    Frame,
    LabelledObject,
    LabelReading,
    Values,
    finite,
    merge_attributes,
)
from peon.wording import quoted

_VALUE_KINDS = ("text", "num", "boolean", "vec")
_STREAM = "stream"
"""The attribute in which Kognic's files name the sensor of a shape."""
_UNIT = "unit"
_CALIBRATION = ("streams", "transforms")
_MOST_ADDED_FRAMES, _MOST_ADDED_ELEMENTS = 10_000, 500_000
"""A few bytes can declare any number of frames, each with all elements in it."""

_Data = dict[str, Any] | str | None


def openlabel_frames(document: dict[str, Any], file: str, reading: LabelReading) -> Iterator[Frame]:
    """Yield the frames of an OpenLABEL document in order. Tags and contexts become a frame's attributes."""
    frames = {int(number): frame for number, frame in (document.get("frames") or {}).items()}
    frames = (frames | _declared_frames(document, frames, reading)) or {0: {}}
    present = {
        kind: _elements_by_frame(document.get(f"{kind}s") or {}, frames, f"{kind}s") for kind in ("object", "context")
    }
    reading.sensors |= dict.fromkeys(document.get("streams") or ())
    for kind in ("actions", "events", "relations"):
        reading.dropped[kind] += len(document.get(kind) or ())

    def elements(kind: str, number: int) -> Iterator[LabelledObject]:
        """Yield the objects or the contexts in the frame with this number, as the chosen sensor sees them."""
        for uid in present[kind][number]:
            static = document[f"{kind}s"][uid]
            in_frame = (frames[number].get(f"{kind}s") or {}).get(uid) or {}
            if element := _element(static["type"], [part.get(f"{kind}_data") for part in (static, in_frame)], reading):
                yield element

    tags = [_element(tag["type"], [tag.get("tag_data")], reading) for tag in (document.get("tags") or {}).values()]
    for number in sorted(frames):
        scene = [*filter(None, tags), *elements("context", number)]
        attributes: Attributes = {}
        for element in scene:
            merge_attributes(attributes, element.attributes)
        properties = frames[number].get("frame_properties") or {}
        attributes |= reading.attributes({name: one for name, one in properties.items() if name not in _CALIBRATION})
        objects = list(elements("object", number))
        streams = properties.get("streams")
        if streams and not objects and reading.sensor in (document.get("streams") or {}).keys() - streams.keys():
            reading.dropped["frames of other sensors"] += 1
            continue
        bare_tags = [element.category for element in scene if not element.attributes]
        yield Frame(file, f"{file}/{number}", attributes, objects, bare_tags)


def _declared_frames(document: dict[str, Any], frames: dict[int, Any], reading: LabelReading) -> dict[int, Any]:
    """Return an empty entry for each frame that only the document's `frame_intervals` declare.

    They are listed as left out instead if there are too many, or if it would be a guess what is in them: an element
    without intervals may be labelled in key frames only, and such frames do not say which sensor sees what.
    """
    spans: list[range] = []
    for start, end in sorted((one["frame_start"], one["frame_end"]) for one in document.get("frame_intervals") or ()):
        if span := range(max(int(start), spans[-1].stop) if spans else int(start), int(end) + 1):
            spans.append(span)
    numbers = sorted(frames)
    added = sum(
        span.stop - span.start - (bisect_left(numbers, span.stop) - bisect_left(numbers, span.start)) for span in spans
    )
    if not added:
        return {}
    elements = {kind: document.get(kind) or {} for kind in ("objects", "contexts", "tags")}
    key_frames = any(
        not elements[kind][uid].get("frame_intervals")
        for frame in frames.values()
        for kind in ("objects", "contexts")
        for uid in frame.get(kind) or ()
    )
    if key_frames or reading.sensor is not None:
        reason = "it is not known what they show"
    elif added > _MOST_ADDED_FRAMES or added * sum(map(len, elements.values())) > _MOST_ADDED_ELEMENTS:
        reason = "they are too many"
    else:
        return {number: {} for span in spans for number in span if number not in frames}
    reading.dropped[f"frames that only frame_intervals declares, since {reason}"] += added
    return {}


def _element(category: Any, parts: list[_Data], reading: LabelReading) -> LabelledObject | None:
    """Read an element from its static data and its data in one frame, which overrules the static.

    Return None if it has shapes, but none on the chosen sensor.
    """
    attributes: Attributes = {}
    shapes_seen: list[bool] = []
    for data in parts:
        by_sensor: dict[str | None, Attributes] = {}
        for kind, entry in _entries(data):
            names = _sensor_names(kind, entry)
            reading.sensors |= dict.fromkeys(names)
            chosen = reading.sensor is None or not names or reading.sensor in names
            if kind not in _VALUE_KINDS:
                shapes_seen.append(chosen)
            if chosen:
                own = by_sensor.setdefault(names[0] if names else None, {})
                merge_attributes(own, _entry_attributes(kind, entry, str(category), reading))
        _note_disputes(str(category), by_sensor, reading)
        merged: Attributes = {}
        for own in by_sensor.values():
            merge_attributes(merged, own)
        attributes |= merged
    if shapes_seen and not any(shapes_seen):
        reading.dropped[f"objects {quoted(str(category))} that only other sensors see"] += 1
        return None
    return LabelledObject(str(category), attributes)


def _entries(data: _Data) -> Iterator[tuple[str, dict[str, Any]]]:
    """Yield each entry of an element's data with its kind. A tag's data may also be a plain text."""
    if isinstance(data, str):
        data = {"text": [{"val": data}]} if data else None
    for kind, entries in (data or {}).items():
        for entry in entries or ():
            yield kind, entry


def _inner_text(entry: dict[str, Any], name: str) -> Any:
    """Return the value of the entry's attribute with this name, or None."""
    return next((one["val"] for _, one in _entries(entry.get("attributes")) if one.get("name") == name), None)


def _sensor_names(kind: str, entry: dict[str, Any]) -> list[str]:
    """Return the names of an entry's sensor: its stream and its coordinate system, or else the name of a shape."""
    names = [name for name in (_inner_text(entry, _STREAM), entry.get("coordinate_system")) if name]
    if not names and kind not in _VALUE_KINDS and entry.get("name"):
        names = [entry["name"]]
    return list(map(str, names))


def _entry_attributes(kind: str, entry: dict[str, Any], unnamed: str, reading: LabelReading) -> Attributes:
    """Return an entry's value and those of the entries inside it. One without a name is given the name `unnamed`."""
    name = str(entry.get("name") or unnamed)
    attributes: Attributes = {}
    if kind in _VALUE_KINDS:
        attributes[name] = _values(kind, entry, name, reading)
        if kind in ("num", "vec") and (unit := _inner_text(entry, _UNIT)):
            attributes[name] = tuple(f"{value} {unit}" for value in attributes[name])
    elif kind in ("mat", "binary", "image"):
        reading.dropped[f"{kind} data {quoted(name)}"] += 1
    for inner_kind, inner in _entries(entry.get("attributes")):
        if inner.get("name") not in (_STREAM, _UNIT):
            merge_attributes(attributes, _entry_attributes(inner_kind, inner, f"{name}/{inner_kind}", reading))
    return attributes


def _values(kind: str, entry: dict[str, Any], name: str, reading: LabelReading) -> Values:
    """Read the value of a text, num, boolean or vec. Its `type` can say that it is a bound or a range."""
    value, form = entry["val"], (kind, entry.get("type"))
    if form == ("num", "min"):
        return (Bounds(low=finite(value)),)
    if form == ("num", "max"):
        return (Bounds(high=finite(value)),)
    if form == ("vec", "range"):
        if len(value) == 2 and not any(isinstance(end, str) for end in value):
            return (Bounds(*sorted(map(finite, value))),)
        return (" to ".join(map(str, value)),)
    return () if value is None else reading.values(name, value)


def _note_disputes(category: str, by_sensor: dict[str | None, Attributes], reading: LabelReading) -> None:
    """Record the attributes to which two sensors give different values."""
    said: dict[str, dict[str, frozenset[str | Bounds]]] = {}
    for sensor, attributes in by_sensor.items():
        for name, values in attributes.items():
            if sensor is not None and (defined := frozenset(values).difference(UNDEFINED)):
                said.setdefault(name, {})[sensor] = defined
    for name, own in said.items():
        if reading.sensor is None and len(set(own.values())) > 1:
            reading.disputed.setdefault(f"{category}/{name}", {}).update(dict.fromkeys(own))


def _elements_by_frame(elements: dict[str, Any], frames: dict[int, Any], kind: str) -> dict[int, dict[str, None]]:
    """Return the ids of the objects or contexts in each frame, as the keys of a dict to keep their order.

    An element is in the frames that list it, and in those of its intervals. With neither, it is in all frames.
    """
    present = {number: dict.fromkeys(frame.get(kind) or {}) for number, frame in frames.items()}
    mentioned = {uid for uids in present.values() for uid in uids}
    for uid, element in elements.items():
        spans = [
            range(interval["frame_start"], interval["frame_end"] + 1)
            for interval in element.get("frame_intervals") or ()
        ]
        for span in spans:
            for number in span if span.stop - span.start < len(frames) else frames:
                # The loop runs over the shorter of the two, since an interval can be huge.
                if number in span and number in present:
                    present[number][uid] = None
        if not spans and uid not in mentioned:
            for uids in present.values():
                uids[uid] = None
    return present
