"""This module reads the images of a COCO annotation file as frames, with the attributes that CVAT and others add."""

from collections.abc import Iterator
from typing import Any

from peon.data.frames import Attributes, Box, Frame, LabelledObject, LabelReading, finite
from peon.errors import InputError
from peon.wording import quoted

_VIDEO_KEYS = ("video_id", "sequence_id", "seq_id")
_IMAGE_KEYS = {"id", "file_name", "width", "height", "license", "flickr_url", "coco_url", "date_captured", "frame_id"}
_SHAPE_KEYS = {"bbox", "segmentation", "keypoints"}
_OBJECT_KEYS = {"id", "image_id", "category_id", "num_keypoints", *_SHAPE_KEYS}


def is_coco(document: Any) -> bool:
    """Tell whether parsed JSON is a COCO annotation file."""
    return isinstance(document, dict) and isinstance(document.get("images"), list) and "frames" not in document


def coco_frames(document: dict[str, Any], file: str, reading: LabelReading) -> Iterator[Frame]:
    """Yield a frame for each image, in the order of the file. An image that no annotation names has no objects."""
    images, categories = by_id(document["images"], "images", file), category_names(document, file)
    parents = {str(entry["id"]): str(entry.get("supercategory") or "") for entry in document.get("categories") or ()}
    annotations = list(_annotations(document, reading))
    # A category that never has a shape, where others do, labels whole images.
    shaped = {str(entry["category_id"]) for entry in annotations if entry.keys() & _SHAPE_KEYS} or categories.keys()
    objects: dict[str, list[LabelledObject]] = {image: [] for image in images}
    tags: dict[str, list[str]] = {}
    for entry in annotations:
        image, category = str(entry["image_id"]), str(entry["category_id"])
        for kind, own, known in (("image", image, images), ("category", category, categories)):
            if own not in known:
                raise InputError(
                    f"{file}: the annotation {quoted(str(entry.get('id')))} has the {kind}_id {quoted(own)}, which the "
                    "file does not list. Export it again."
                )
        if category in shaped:
            objects[image].append(_object(entry, categories[category], parents[category], reading))
        else:
            tags.setdefault(image, []).append(categories[category])
            reading.dropped["attributes of annotations without a shape"] += len(entry.get("attributes") or ())
    tracked = _joined_by_tracks(annotations)
    for image, entry in images.items():
        video = next((f"video {entry[name]}" for name in _VIDEO_KEYS if entry.get(name) is not None), None)
        recording = f"{file}/{video or tracked.get(image, image)}"
        attributes = _attributes(entry, {*_IMAGE_KEYS, *_VIDEO_KEYS}, reading)
        labelled = objects[image] if "annotations" in document else None
        yield Frame(recording, f"{file}/{image}", attributes, labelled, tags.get(image, []))


def by_id(entries: list[dict[str, Any]], kind: str, file: str) -> dict[str, dict[str, Any]]:
    """Return the images or the categories by their ID as text. Refuse an ID that stands twice."""
    found: dict[str, dict[str, Any]] = {}
    for entry in entries:
        if found.setdefault(str(entry["id"]), entry) is not entry:
            raise InputError(f"{file}: two {kind} have the id {quoted(str(entry['id']))}. Give each its own.")
    return found


def category_names(document: dict[str, Any], file: str) -> dict[str, str]:
    """Return the name of each category by its ID."""
    return {
        own: str(entry["name"]) for own, entry in by_id(document.get("categories") or [], "categories", file).items()
    }


def read_box(entry: dict[str, Any]) -> Box:
    """Return the box of an annotation or a detection. Raise a ValueError unless it is four numbers."""
    left, top, width, height = map(finite, entry["bbox"])
    return left, top, width, height


def boxed_annotations(document: dict[str, Any]) -> list[dict[str, Any]]:
    """Return the annotations that have a box."""
    return [entry for entry in _annotations(document, LabelReading()) if entry.get("bbox")]


def _annotations(document: dict[str, Any], reading: LabelReading) -> Iterator[dict[str, Any]]:
    """Yield the annotation of each object. A panoptic file has one annotation for each image, with segments in it."""
    for entry in document.get("annotations") or ():
        if "segments_info" in entry:
            yield from (segment | {"image_id": entry["image_id"]} for segment in entry["segments_info"])
        elif "caption" in entry and "category_id" not in entry:
            reading.dropped["captions"] += 1
        else:
            yield entry


def _object(entry: dict[str, Any], category: str, supercategory: str, reading: LabelReading) -> LabelledObject:
    """Read one annotation."""
    box = read_box(entry) if entry.get("bbox") else None
    if entry.get("iscrowd") not in (None, 0, 1, "0", "1"):
        raise ValueError(entry["iscrowd"])
    attributes = _attributes(entry, _OBJECT_KEYS, reading)
    if any(angle not in ("0", "0.0") for angle in attributes.get("rotation", ())):
        reading.dropped["rotations of boxes"] += 1
    return LabelledObject(category, attributes, box, entry.get("iscrowd") in (1, "1"), supercategory=supercategory)


def _attributes(entry: dict[str, Any], standard: set[str], reading: LabelReading) -> Attributes:
    """Return the `attributes` of an image or an annotation, and its other keys that are not `standard`."""
    own = {name: value for name, value in entry.items() if name not in standard}
    inner = own.pop("attributes") if isinstance(own.get("attributes"), dict) else {}
    return reading.attributes(own | inner)


def _joined_by_tracks(annotations: list[dict[str, Any]]) -> dict[str, str]:
    """Map each image with a tracked object to one image that stands for all that tracks join it to.

    CVAT names no video, but images that show the same tracked object are frames of one.
    """
    parents: dict[str, str] = {}
    first_images: dict[str, str] = {}

    def root(image: str) -> str:
        while (parent := parents.setdefault(image, image)) != image:
            parents[image] = parents[parent]
            image = parent
        return image

    for entry in annotations:
        inner = entry["attributes"] if isinstance(entry.get("attributes"), dict) else {}
        if (track := inner.get("track_id", entry.get("track_id"))) not in (None, -1):
            image = str(entry["image_id"])
            parents[root(image)] = root(first_images.setdefault(str(track), image))
    return {image: root(image) for image in list(parents)}
