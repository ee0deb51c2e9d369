"""This module refuses boxes that are given by two corners, where COCO wants a corner, a width and a height.

Read as COCO's, such boxes are far too large, so they overlap where the real ones do not, and misses count as hits.
"""

import math
from collections.abc import Sequence
from typing import Any

from peon.data.coco import read_box
from peon.data.frames import Box, finite
from peon.errors import InputError

_MARGIN = 1.05
"""A true box may reach a little beyond its image."""
_MANY = 20
"""With this many different boxes, it is hardly chance if none is narrower than its distance from the left or top."""


def refuse_corners(file: str, entries: Sequence[dict[str, Any]], images: dict[str, dict[str, Any]]) -> None:
    """Refuse annotations or detections whose boxes look like left, top, right and bottom."""
    if sign := _sign_of_corners(entries, images):
        raise InputError(
            f"{file}: the boxes look like corners (x1, y1, x2, y2), since {sign}. "
            "Write each bbox as left, top, width and height: x1, y1, x2 - x1, y2 - y1."
        )


def _sign_of_corners(entries: Sequence[dict[str, Any]], images: dict[str, dict[str, Any]]) -> str | None:
    """Say what shows that the boxes are corners, or return None if nothing does."""
    boxes = outside = ordered = by_area = 0
    unchecked: set[Box] = set()
    for entry in entries:
        left, top, right, bottom = box = read_box(entry)
        if left == top == 0:
            continue  # Both forms mean the same box here.
        boxes += 1
        if right < left or bottom < top:
            continue
        ordered += 1
        image = images[str(entry["image_id"])]
        width, height = _positive(image.get("width")), _positive(image.get("height"))
        if width and height:
            outside += left + right > _MARGIN * width or top + bottom > _MARGIN * height
        else:
            unchecked.add(box)
        if area := _positive(entry.get("area")):
            as_corners, as_sides = (right - left) * (bottom - top), right * bottom
            by_area += math.isclose(area, as_corners, rel_tol=0.01) and not math.isclose(area, as_sides, rel_tol=0.05)
    # A file may have been put together from several, of which only some have corners.
    if outside and (ordered == boxes or 4 * outside > boxes):
        return f"{outside:,} of them would otherwise reach far beyond the width or height of their image"
    if 2 * by_area > boxes:
        return f"the area of {by_area:,} of them is that between the corners"
    if ordered == boxes and len(unchecked) >= _MANY:
        return "x2 is never below x1, nor y2 below y1 (if that is chance, give the images their width and height)"
    return None


def _positive(value: Any) -> float | None:
    """Return a size or an area, or None if the file states none. Some tools write 0 for that, or numbers as text."""
    try:
        number = finite(float(value))
    except (TypeError, ValueError, OverflowError):
        return None
    return number if number > 0 else None
