"""The frames of an ASAM OpenLABEL or BDD100K-style file, whatever the model."""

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
    """One picture or scan. `objects` are categories with their attributes; None if nobody labelled any."""

    recording: str
    name: str
    attributes: Attributes
    objects: list[tuple[str, Attributes]] | None
    tags: list[str] = field(default_factory=list)
    """Labels that name no attribute, such as `rain`."""


def read_frames(path: Path, name: str, encoding: str) -> list[Frame]:
    """The content tells the format. `name` tells this file from the others in its folder."""
    try:
        document = json.loads(whole_characters(path.read_text(encoding)), object_hook=_without_shapes)
    except json.JSONDecodeError as fault:
        mend = "If it has an object on each line, end its name with .jsonl." if "Extra" in fault.msg else "Mend it."
        raise InputError(f"{path}, line {fault.lineno}: this is not JSON ({fault.msg}). {mend}") from None
    except (ValueError, RecursionError):
        raise InputError(f"{path} is nested too deeply, or has a number that is too long. Export it again.") from None
    if isinstance(document, dict) and "openlabel" in document:
        form, frames = "OpenLABEL", _openlabel(document["openlabel"], name)
    elif entries := _bdd_entries(document):
        form, frames = "BDD100K", _bdd(entries, name)
    else:
        raise InputError(
            f'{path} is neither OpenLABEL, an object with the key "openlabel", nor BDD100K labels, a list of frames '
            'with "attributes" or "labels". Save other records as JSON Lines (.jsonl).'
        )
    found: list[Frame] = []
    try:
        found.extend(frames)
    except (AttributeError, KeyError, TypeError, ValueError) as fault:
        cause = f"{fault} is missing" if isinstance(fault, KeyError) else "an entry has the wrong type"
        place = f"after the frame {found[-1].name}" if found else "at the first frame or before"
        raise InputError(f"{path}, {place}: this is not valid {form}, since {cause}. Export it again.") from None
    return found


def _without_shapes(entry: dict[str, Any]) -> dict[str, Any]:
    """Outlines are most of a BDD100K file."""
    return {name: value for name, value in entry.items() if name not in _SHAPES} if "category" in entry else entry


def _texts(entries: dict[str, Any] | None) -> Attributes:
    return {
        name: value if isinstance(value, str) else json.dumps(value)
        for name, value in (entries or {}).items()
        if isinstance(value, str | int | float)
    }


def add(attributes: Attributes, more: Attributes) -> Attributes:
    """Labels that contradict each other are joined, and so reported as no class."""
    for name, text in more.items():
        if text not in (known := attributes.setdefault(name, text)).split(" | ") and text != known:
            attributes[name] = f"{known} | {text}"
    return attributes


def _bdd_entries(document: Any) -> list[Any]:
    if isinstance(document, dict) and isinstance(document.get("frames"), list):
        # Scalabel's wrapper, or the first release's file for one video.
        shared = {"videoName": document.get("name"), "shared": document.get("attributes")}
        return [shared | entry if isinstance(entry, dict) else entry for entry in document["frames"]]
    entries = document if isinstance(document, list) else [document]
    labelled = any(isinstance(entry, dict) and entry.keys() & {"attributes", "labels"} for entry in entries)
    return entries if labelled else []


def _bdd(entries: list[Any], file: str) -> Iterator[Frame]:
    for number, entry in enumerate(entries, 1):
        name, video = str(entry.get("name") or f"{file}/{number}"), entry.get("videoName") or entry.get("video_name")
        labels = entry.get("labels", entry.get("objects"))
        objects = labels and [(str(label["category"]), _texts(label.get("attributes"))) for label in labels]
        attributes = _texts(entry.get("shared")) | _texts(entry.get("attributes"))
        yield Frame(str(video or name), f"{video}/{name}" if video else name, attributes, objects)


def _data(data: Any, unnamed: str = "") -> Attributes:
    """The texts, numbers and truth values of an element, with those on its boxes and other shapes."""
    found: Attributes = {}
    for kind, entries in data.items() if isinstance(data, dict) else ():
        for entry in entries:
            if kind in _SCALARS:
                add(found, _texts({str(entry.get("name") or unnamed): entry["val"]}))
            else:
                add(found, _data(entry.get("attributes")))
    return found


def _openlabel(top: dict[str, Any], file: str) -> Iterator[Frame]:
    frames = {int(number): frame for number, frame in (top.get("frames") or {"0": {}}).items()}
    present = {kind: _presence(top.get(f"{kind}s") or {}, frames, f"{kind}s") for kind in ("object", "context")}

    def elements(kind: str, number: int) -> Iterator[tuple[str, Attributes]]:
        for uid in present[kind][number]:
            fixed = top[f"{kind}s"][uid]
            now = (frames[number].get(f"{kind}s") or {}).get(uid) or {}
            name = str(fixed["type"])
            yield name, _data(fixed.get(f"{kind}_data"), name) | _data(now.get(f"{kind}_data"), name)

    tags = [(str(tag["type"]), _data(tag.get("tag_data"), tag["type"])) for tag in (top.get("tags") or {}).values()]
    for number in sorted(frames):
        scene = [*tags, *elements("context", number)]
        attributes: Attributes = {}
        for _, data in scene:
            add(attributes, data)
        attributes |= _texts(frames[number].get("frame_properties"))
        bare = [name for name, data in scene if not data]
        yield Frame(file, f"{file}/{number}", attributes, list(elements("object", number)), bare)


def _presence(elements: dict[str, Any], frames: dict[int, Any], kind: str) -> dict[int, dict[str, None]]:
    """An element is in the frames that list it and in its intervals. With neither, it is in all."""
    present = {number: dict.fromkeys(frame.get(kind) or {}) for number, frame in frames.items()}
    mentioned = {uid for uids in present.values() for uid in uids}
    for uid, element in elements.items():
        spans = [range(one["frame_start"], one["frame_end"] + 1) for one in element.get("frame_intervals") or ()]
        for span in spans:
            for number in span if span.stop - span.start < len(frames) else frames:
                if number in span and number in present:
                    present[number][uid] = None
        if not spans and uid not in mentioned:
            for uids in present.values():
                uids[uid] = None
    return present
