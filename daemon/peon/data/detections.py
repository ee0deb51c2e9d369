"""This module matches a detector's results, in COCO's format, to the labelled objects that they overlap.

The matching is that of the COCO evaluation for boxes, without its cap on the detections of one image. An object that
no detection matches is a miss. A detection that matches no object is a false alarm, which is counted and not judged.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from peon.arrays import Flags, Floats
from peon.data.coco import by_id, category_names, is_coco, read_box
from peon.data.corner_boxes import refuse_corners
from peon.data.encodings import detect_encoding
from peon.data.frames import Box, Frame, LabelledObject, finite
from peon.data.label_files import MALFORMED, cause_of, load_labels
from peon.data.table import ReadOptions
from peon.errors import InputError
from peon.wording import argument, counted, listed, quoted

DETECTED = "detected"
"""The name of the result that each object gets."""
DEFAULT_OVERLAP = 0.5

_LOW_SCORE = 0.5
"""Without a threshold from the user, no object may owe its detection to a score below this."""
_HIGHEST_OVERLAP = 1 - 1e-10
"""Rounding can keep two equal boxes from an overlap of exactly 1."""
_OTHER_DATA = "Name the detections that were made for these annotations."


@dataclass(frozen=True, slots=True)
class Detection:
    """A box that the detector reported, with its score."""

    box: Box
    score: float


def match_detections(
    annotations: dict[str, Any], frames: Sequence[Frame], categories: Collection[str], options: ReadOptions
) -> list[str]:
    """Give each detected object of the `categories` its `score`, and return sentences that say what was done.

    `frames` were read from the parsed COCO file `annotations`, one for each image.
    """
    path, min_score = options.detections, options.min_score
    assert path is not None
    overlap = DEFAULT_OVERLAP if options.overlap is None else options.overlap
    _check_thresholds(overlap, min_score)
    by_image = _read_detections(path, annotations)
    objects: list[LabelledObject] = []
    reported = false_alarms = too_low = others = silent = 0
    for frame, by_category in zip(frames, by_image.values(), strict=True):
        labelled: dict[str, list[LabelledObject]] = {}
        for one in frame.objects or ():
            if one.category in categories:
                if one.box is None:
                    raise InputError(
                        f"In the image {frame.name}, an object {quoted(one.category)} has no bbox. Add it."
                    )
                labelled.setdefault(one.category, []).append(one)
                objects += [] if one.crowd else [one]
        silent += not by_category and any(not one.crowd for own in labelled.values() for one in own)
        for category, detections in by_category.items():
            if category not in categories:
                others += len(detections)
                continue
            kept = [one for one in detections if min_score is None or one.score >= min_score]
            reported, too_low = reported + len(kept), too_low + len(detections) - len(kept)
            false_alarms += match_boxes(labelled.get(category, []), kept, overlap)
    scores = [one.score for one in objects if one.score is not None]
    if min_score is None:
        _refuse_low_scores(path, scores)
    notes = [
        f"{path.name} detects {len(scores):,} of {counted(len(objects), 'object')}. False alarms are not judged: "
        f"{false_alarms:,} of its {counted(reported, 'detection')} that count match no object."
    ]
    if too_low or others:
        reasons = {f"with a score below {min_score}": too_low, "of categories without a judged object": others}
        left_out = (f"{number:,} {reason}" for reason, number in reasons.items() if number)
        notes.append(f"These detections are left out: {listed(left_out)}.")
    if silent:
        notes.append(f"In {counted(silent, 'image')} with objects there is no detection at all, so all are missed.")
    if 2 * false_alarms > reported and 2 * len(scores) < len(objects):
        notes.append(
            "Most detections and most objects have no match. Check that the detections were made for these images, "
            "and that each bbox is left, top, width and height, in pixels of the labelled image."
        )
    return notes


def matching_rule(overlap: float | None, min_score: float | None) -> str:
    """Say what counts as detected, and that false alarms do not count, for the conclusion of an evaluation."""
    score = "any score" if min_score is None else f"a score of at least {min_score:g}"
    return (
        f"An object is detected if a box of its category with {score} overlaps it by at least "
        f"{overlap or DEFAULT_OVERLAP:g}. False alarms are not judged."
    )


def match_boxes(objects: Sequence[LabelledObject], detections: Sequence[Detection], overlap: float) -> int:
    """Match the objects and detections of one image and category, and return the number of false alarms.

    From the highest score down, each detection takes the free object that it overlaps most, which gets its `score`.
    As in pycocotools, of equal scores the first goes first, and of equal overlaps the last object is taken. A
    detection that is left over, and lies in a crowd, is no false alarm.
    """
    if not objects:
        return len(detections)
    boxes, crowds = np.array([one.box for one in objects]), np.array([one.crowd for one in objects])
    free, false_alarms = ~crowds, 0
    for detection in sorted(detections, key=lambda one: -one.score):
        overlaps = _overlaps(detection.box, boxes, crowds)
        enough = overlaps >= min(overlap, _HIGHEST_OVERLAP)
        if len(fitting := np.flatnonzero(enough & free)[::-1]):
            best = fitting[overlaps[fitting].argmax()]
            objects[best].score, free[best] = detection.score, False
        elif not (enough & crowds).any():
            false_alarms += 1
    return false_alarms


def _overlaps(box: Box, boxes: Floats, crowds: Flags) -> Floats:
    """Return the intersection over union of a box with each of `boxes`; for a crowd, over the box's own area."""
    own = np.array(box)
    with np.errstate(all="ignore"):
        sides = np.minimum(own[:2] + own[2:], boxes[:, :2] + boxes[:, 2:]) - np.maximum(own[:2], boxes[:, :2])
        shared, area = sides.clip(min=0).prod(axis=1), own[2] * own[3]
        return np.where(shared > 0, shared / np.where(crowds, area, area + boxes[:, 2] * boxes[:, 3] - shared), 0)


def _check_thresholds(overlap: float, min_score: float | None) -> None:
    """Refuse an overlap or a least score that makes no sense."""
    if not (isinstance(overlap, Real) and 0 < overlap <= 1):
        raise InputError(f"{argument('overlap')} is {overlap!r}. Give a share above 0 and at most 1, such as 0.5.")
    if min_score is not None and not (isinstance(min_score, Real) and math.isfinite(min_score)):
        raise InputError(f"{argument('min_score')} is {min_score!r}. Give a number, such as 0.5.")


def _refuse_low_scores(path: Path, scores: Sequence[float]) -> None:
    """Refuse to count detections that the system would probably discard. Scores above 1 have a scale of their own."""
    low = _LOW_SCORE * max([1, *scores])
    if doubtful := [score for score in scores if score < low]:
        raise InputError(
            f"{path} finds {counted(len(doubtful), 'object')} only with a low score, down to {min(doubtful):g}, which "
            f"your system may discard. Give the threshold that it uses in operation with {argument('min_score')}."
        )


def _read_detections(path: Path, annotations: dict[str, Any]) -> dict[str, dict[str, list[Detection]]]:
    """Read the detections by image ID and category name, with all images in the order of the annotations."""
    try:
        document = load_labels(path, detect_encoding(path, None)[0])
    except OSError as fault:
        raise InputError(f"I can't read {path}: {fault.strerror or fault}. Check its name.") from None
    entries = document.get("annotations") if isinstance(document, dict) else document
    if not isinstance(entries, list):
        raise InputError(f"{path} is no list of detections, each with image_id, category_id, bbox and score.")
    images, categories = by_id(annotations["images"], "images", ""), category_names(annotations, "")
    found: dict[str, dict[str, list[Detection]]] = {image: {} for image in images}
    place = "in its images or categories"
    try:
        if difference := next(_differences(document, images, categories, path.name), None):
            raise InputError(f"{path}: {difference} in the annotations. {_OTHER_DATA}")
        for number, entry in enumerate(entries, 1):
            place = f"detection {number:,}"
            image, category = str(entry["image_id"]), str(entry["category_id"])
            if image not in images:
                raise InputError(f"{path}, {place}: the annotations have no image {quoted(image)}. {_OTHER_DATA}")
            if category not in categories:
                raise InputError(
                    f"{path}, {place}: the annotations have no category {quoted(category)}, so the two files may "
                    "number their categories differently. Use the same IDs, or add the category to the annotations."
                )
            if difference := _other_file(image, entry, images):
                raise InputError(f"{path}, {place}: {difference} in the annotations. {_OTHER_DATA}")
            detection = Detection(read_box(entry), finite(entry["score"]))
            found[image].setdefault(categories[category], []).append(detection)
    except MALFORMED as fault:
        raise InputError(
            f"{path}, {place}: {cause_of(fault)}. A detection has image_id, category_id, score, and a bbox of four "
            "numbers: left, top, width and height."
        ) from None
    refuse_corners(str(path), entries, images)
    return found


def _differences(document: Any, images: dict[str, Any], categories: dict[str, str], file: str) -> Iterator[str]:
    """If the file of detections lists images and categories too, say where an ID means something else in it."""
    if is_coco(document):
        yield from filter(None, (_other_file(str(entry["id"]), entry, images) for entry in document["images"]))
    for own, name in category_names(document, file).items() if isinstance(document, dict) else ():
        if categories.get(own, name) != name:
            yield f"the category {quoted(own)} is {quoted(name)} here, but {quoted(categories[own])}"


def _other_file(image: str, entry: dict[str, Any], images: dict[str, Any]) -> str | None:
    """Say so if an entry gives the image another file name than the annotations do. Folders do not count."""
    names = [one.get("file_name") for one in (entry, images.get(image, {}))]
    if not all(names) or len({str(name).replace("\\", "/").rpartition("/")[2] for name in names}) == 1:
        return None
    return f"the image {quoted(image)} is {quoted(str(names[0]))} here, but {quoted(str(names[1]))}"
