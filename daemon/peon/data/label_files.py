"""This module reads the frames of a label file in the ASAM OpenLABEL or BDD100K format.

A frame is one picture or scan of a recording. It has attributes, such as the weather, and labelled objects. Nothing
here knows the model: `scenes.py` matches these labels to variables.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from peon.data.encodings import whole_characters
from peon.errors import InputError

Attributes = dict[str, str]

_SCALARS = ("text", "num", "boolean")
_SHAPES = ("box2d", "box3d", "poly2d", "rle")


@dataclass(frozen=True, slots=True)
class Frame:
    """One picture or scan. `objects` lists each object's category and attributes, or is None if none was labelled."""

    recording: str
    name: str
    attributes: Attributes
    objects: list[tuple[str, Attributes]] | None
    tags: list[str] = field(default_factory=list)
    """Labels that name no attribute, such as `rain`."""


def read_frames(path: Path, name: str, encoding: str) -> list[Frame]:
    """Read all frames of a label file, whose content tells its format.

    `name` tells this file from the others in its folder, and goes into the names of its recording and frames.
    """
    try:
        document = json.loads(whole_characters(path.read_text(encoding)), object_hook=_without_shapes)
    except json.JSONDecodeError as fault:
        mend = "If it has an object on each line, end its name with .jsonl." if "Extra" in fault.msg else "Mend it."
        raise InputError(f"{path}, line {fault.lineno}: this is not JSON ({fault.msg}). {mend}") from None
    except (ValueError, RecursionError):
        raise InputError(f"{path} is nested too deeply, or has a number that is too long. Export it again.") from None
    if isinstance(document, dict) and "openlabel" in document:
        format_name, reader = "OpenLABEL", _openlabel_frames(document["openlabel"], name)
    elif entries := _bdd_entries(document):
        format_name, reader = "BDD100K", _bdd_frames(entries, name)
    else:
        raise InputError(
            f'{path} is neither OpenLABEL, an object with the key "openlabel", nor BDD100K labels, a list of frames '
            'with "attributes" or "labels". Save other records as JSON Lines (.jsonl).'
        )
    frames: list[Frame] = []
    try:
        frames.extend(reader)
    except (AttributeError, KeyError, TypeError, ValueError) as fault:
        cause = f"{fault} is missing" if isinstance(fault, KeyError) else "an entry has the wrong type"
        place = f"after the frame {frames[-1].name}" if frames else "at the first frame or before"
        raise InputError(f"{path}, {place}: this is not valid {format_name}, since {cause}. Export it again.") from None
    return frames


def _without_shapes(entry: dict[str, Any]) -> dict[str, Any]:
    """Drop a label's outlines while the JSON is parsed. They are not needed, and are most of a BDD100K file."""
    return {name: value for name, value in entry.items() if name not in _SHAPES} if "category" in entry else entry


def _scalars_as_text(entries: dict[str, Any] | None) -> Attributes:
    """Keep the entries that are texts, numbers or truth values, and write each as text."""
    return {
        name: value if isinstance(value, str) else json.dumps(value)
        for name, value in (entries or {}).items()
        if isinstance(value, str | int | float)
    }


def merge_attributes(attributes: Attributes, more: Attributes) -> Attributes:
    """Add `more` to `attributes` in place, and return it.

    Labels that contradict each other are joined as `a | b`, so that they are later reported as fitting no class.
    """
    for name, text in more.items():
        if text not in (known := attributes.setdefault(name, text)).split(" | ") and text != known:
            attributes[name] = f"{known} | {text}"
    return attributes


def _bdd_entries(document: Any) -> list[Any]:
    """Return the JSON entries of a BDD100K document's frames, or an empty list if it is no such document."""
    if isinstance(document, dict) and isinstance(document.get("frames"), list):
        # Scalabel's wrapper, or the first release's file for one video.
        shared = {"videoName": document.get("name"), "shared": document.get("attributes")}
        return [shared | entry if isinstance(entry, dict) else entry for entry in document["frames"]]
    entries = document if isinstance(document, list) else [document]
    labelled = any(isinstance(entry, dict) and entry.keys() & {"attributes", "labels"} for entry in entries)
    return entries if labelled else []


def _bdd_frames(entries: list[Any], file: str) -> Iterator[Frame]:
    """Yield a frame for each BDD100K entry. A picture that belongs to no video is a recording of its own."""
    for number, entry in enumerate(entries, 1):
        name, video = str(entry.get("name") or f"{file}/{number}"), entry.get("videoName") or entry.get("video_name")
        labels = entry.get("labels", entry.get("objects"))
        objects = labels and [(str(label["category"]), _scalars_as_text(label.get("attributes"))) for label in labels]
        attributes = _scalars_as_text(entry.get("shared")) | _scalars_as_text(entry.get("attributes"))
        yield Frame(str(video or name), f"{video}/{name}" if video else name, attributes, objects)


def _element_attributes(data: Any, unnamed: str = "") -> Attributes:
    """Collect the texts, numbers and truth values of an OpenLABEL element, including those on its shapes.

    An entry without a name is given the name `unnamed`.
    """
    attributes: Attributes = {}
    for kind, entries in data.items() if isinstance(data, dict) else ():
        for entry in entries:
            if kind in _SCALARS:
                merge_attributes(attributes, _scalars_as_text({str(entry.get("name") or unnamed): entry["val"]}))
            else:
                merge_attributes(attributes, _element_attributes(entry.get("attributes")))
    return attributes


def _openlabel_frames(document: dict[str, Any], file: str) -> Iterator[Frame]:
    """Yield the frames of an OpenLABEL document in order. Tags and contexts become a frame's attributes."""
    frames = {int(number): frame for number, frame in (document.get("frames") or {"0": {}}).items()}
    present = {
        kind: _elements_by_frame(document.get(f"{kind}s") or {}, frames, f"{kind}s") for kind in ("object", "context")
    }

    def elements(kind: str, number: int) -> Iterator[tuple[str, Attributes]]:
        """Yield the type and attributes of each object or context in the frame with this number."""
        for uid in present[kind][number]:
            static = document[f"{kind}s"][uid]
            in_frame = (frames[number].get(f"{kind}s") or {}).get(uid) or {}
            name = str(static["type"])
            yield (
                name,
                _element_attributes(static.get(f"{kind}_data"), name)
                | _element_attributes(in_frame.get(f"{kind}_data"), name),
            )

    tags = [
        (str(tag["type"]), _element_attributes(tag.get("tag_data"), tag["type"]))
        for tag in (document.get("tags") or {}).values()
    ]
    for number in sorted(frames):
        scene = [*tags, *elements("context", number)]
        attributes: Attributes = {}
        for _, data in scene:
            merge_attributes(attributes, data)
        attributes |= _scalars_as_text(frames[number].get("frame_properties"))
        bare_tags = [name for name, data in scene if not data]
        yield Frame(file, f"{file}/{number}", attributes, list(elements("object", number)), bare_tags)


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
