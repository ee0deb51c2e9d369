"""This module opens a label file, and has its frames read by the reader for its format."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from peon.data.coco import coco_frames, is_coco
from peon.data.encodings import explaining_json_faults, whole_characters
from peon.data.frames import Frame, LabelReading
from peon.data.openlabel import openlabel_frames
from peon.data.scalabel import is_scalabel, scalabel_frames
from peon.errors import InputError

MALFORMED = (AttributeError, KeyError, TypeError, ValueError, OverflowError, RecursionError)
"""What reading parsed JSON raises where it does not have the form that its format prescribes."""

_OUTLINES = ("box2d", "box3d", "poly2d", "rle", "graph", "segmentation", "keypoints")


def load_labels(path: Path, encoding: str) -> Any:
    """Parse a JSON file of labels or detections."""
    with explaining_json_faults(path):
        return json.loads(whole_characters(path.read_text(encoding)), object_hook=_without_outlines)


def label_format(document: Any) -> str | None:
    """Name the format of parsed JSON, or return None if it is none of those for labels."""
    if isinstance(document, dict) and "openlabel" in document:
        return "OpenLABEL"
    if is_coco(document):
        return "COCO"
    return "Scalabel" if is_scalabel(document) else None


def read_frames(document: Any, path: Path, name: str, reading: LabelReading) -> list[Frame]:
    """Read all frames of the parsed file at `path`.

    `name` tells this file from the others in its folder, and goes into the names of its recordings and frames.
    """
    format_name = label_format(document)
    reader: Iterator[Frame]
    if format_name == "OpenLABEL":
        reader = openlabel_frames(document["openlabel"], name, reading)
    elif format_name == "COCO":
        reader = coco_frames(document, name, reading)
    elif format_name == "Scalabel":
        reader = scalabel_frames(document, name, reading)
    else:
        raise InputError(
            f'{path} is neither OpenLABEL, an object with the key "openlabel"; nor COCO, an object with "images"; nor '
            'Scalabel or BDD100K, a list of frames with "attributes" or "labels". Keep other files out of its folder.'
        )
    frames: list[Frame] = []
    try:
        frames.extend(reader)
    except MALFORMED as fault:
        place = f"after the frame {frames[-1].name}" if frames else "at the first frame or before"
        raise InputError(
            f"{path}, {place}: this is not valid {format_name}, since {cause_of(fault)}. Export it again."
        ) from None
    return frames


def cause_of(fault: Exception) -> str:
    """Put one of the `MALFORMED` exceptions into words."""
    return f"{fault} is missing" if isinstance(fault, KeyError) else "an entry has the wrong type or value"


def _without_outlines(entry: dict[str, Any]) -> dict[str, Any]:
    """Empty a label's outlines while the JSON is parsed. They are not needed, and are most of a large file."""
    if "category" in entry or "category_id" in entry:
        entry.update({name: None for name in _OUTLINES if name in entry})
    return entry
