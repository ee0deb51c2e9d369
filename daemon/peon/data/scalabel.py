"""This module reads the frames of a label file in the Scalabel format, in which BDD100K is published."""

from collections.abc import Iterator
from typing import Any

from peon.data.frames import Attributes, Frame, LabelledObject, LabelReading


def is_scalabel(document: Any) -> bool:
    """Tell whether parsed JSON is a Scalabel data set, a list of its frames, or one frame."""
    if _is_wrapped(document):
        return bool(document["frames"])
    entries = document if isinstance(document, list) else [document]
    return any(isinstance(entry, dict) and entry.keys() & {"attributes", "labels"} for entry in entries)


def scalabel_frames(document: Any, file: str, reading: LabelReading) -> Iterator[Frame]:
    """Yield a frame for each entry. A picture that belongs to no video and no group is a recording of its own.

    A group joins the frames that several sensors took at one moment.
    """
    wrapper = document if _is_wrapped(document) else {"frames": document if isinstance(document, list) else [document]}
    groups = wrapper.get("groups") or wrapper.get("frameGroups") or ()
    group_of = {(_video(group), name): group for group in groups for name in group["frames"]}
    reading.dropped["labels of groups of frames"] += sum(len(group.get("labels") or ()) for group in groups)
    shared = _attributes(wrapper, reading)
    for number, entry in enumerate(wrapper["frames"], 1):
        name = str(entry.get("name") or f"{file}/{number}")
        # Scalabel writes -1 where a project has only one sensor.
        if (sensor := entry.get("sensor")) not in (None, -1):
            reading.sensors[str(sensor)] = None
            if reading.sensor not in (None, str(sensor)):
                reading.dropped["frames of other sensors"] += 1
                continue
        group = group_of.get((_video(entry), name)) or group_of.get((None, name)) or {}
        video = _video(entry) or _video(group) or wrapper.get("name")
        labels = entry.get("labels", entry.get("objects"))
        objects = None if labels is None else [_object(label, reading) for label in labels]
        attributes = shared | _attributes(group, reading) | _attributes(entry, reading)
        yield Frame(str(video or group.get("name") or name), f"{video}/{name}" if video else name, attributes, objects)


def _is_wrapped(document: Any) -> bool:
    """Tell whether the frames are inside an object, as in Scalabel's export and BDD100K's first files for videos."""
    return isinstance(document, dict) and isinstance(document.get("frames"), list)


def _video(entry: dict[str, Any]) -> Any:
    """Return the name of the video that a frame or a group belongs to, or None."""
    return entry.get("videoName") or entry.get("video_name") or None


def _object(label: dict[str, Any], reading: LabelReading) -> LabelledObject:
    """Read one label. A category that is a list goes from the general to the particular, so its last name counts."""
    category = label["category"]
    name = category[-1] if isinstance(category, list) and category else category
    return LabelledObject(str(name), _attributes(label, reading))


def _attributes(entry: dict[str, Any], reading: LabelReading) -> Attributes:
    """Read the attributes of a frame or a label. Early files write a choice with its index, as in `[1, "green"]`."""
    return reading.attributes(
        {
            name: value[1] if isinstance(value, list) and list(map(type, value)) == [int, str] else value
            for name, value in (entry.get("attributes") or {}).items()
        }
    )
