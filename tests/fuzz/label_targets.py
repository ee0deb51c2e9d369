"""Label files and a detector's results. The same bytes are tried as both."""

import json
from functools import cache
from pathlib import Path

from peon.data import read_data
from tests import models
from tests.fuzz.folder import scratch

OUTLINE = """
    wind
      calm | Value = [0, 5) m/s
      storm | Value = [5, inf) m/s
    car | COUNT = [0, 1]
      colour: red, blue
"""
_BOX = {"image_id": 1, "category_id": 2, "bbox": [0, 0, 4, 4]}
_COCO = {
    "images": [{"id": 1, "file_name": "a.jpg", "attributes": {"wind": 3}}, {"id": 2, "video_id": 1}],
    "categories": [{"id": 2, "name": "car"}],
    "annotations": [_BOX | {"attributes": {"colour": "red", "track_id": 0}}, _BOX, _BOX | {"iscrowd": 1}],
}


def labels(data):
    """A label file, read for all sensors and then for one."""
    for sensor in (None, "left") if b"left" in data else (None,):
        _read(data, sensor=sensor)


def detections(data):
    """COCO annotations and detections, on a line each."""
    annotations, _, results = data.partition(b"\n")
    path = Path(scratch().name, "detections.json")
    path.write_bytes(results)
    _read(annotations, detections=path)


TARGETS = {"labels": labels, "detections": detections}


def seeds(name):
    """Sound inputs to start from."""
    if name == "detections":
        found = [_BOX | {"score": 0.9}]
        return [f"{json.dumps(_COCO)}\n{json.dumps(one)}".encode() for one in (found, _COCO | {"annotations": found})]
    bounds = {"num": [{"type": "min", "val": 1}, {"type": "max", "val": 4}], "vec": [{"type": "range", "val": [1, 2]}]}
    shape = {"name": "b", "coordinate_system": "left", "attributes": {"vec": [{"name": "colour", "val": ["red"]}]}}
    openlabel = {
        "streams": {"left": {}},
        "tags": {"0": {"type": "wind", "tag_data": bounds}},
        "objects": {"0": {"type": "car", "object_data": {"bbox": [shape]}}},
        "frames": {"0": {"frame_properties": {"streams": {"left": {}}}}},
    }
    frame = {"name": "a", "sensor": "left", "attributes": {"wind": [1, 2]}, "labels": [{"category": ["car"]}]}
    scalabel = {"frames": [frame], "groups": [{"name": "g", "frames": ["a"]}]}
    return [json.dumps(one).encode() for one in (_COCO, {"openlabel": openlabel}, scalabel)]


def _read(data, **options):
    path = Path(scratch().name, "labels.json")
    path.write_bytes(data)
    assert all(str(problem) for problem in read_data(_model(), path, **options).problems)


@cache
def _model():
    return models.model(OUTLINE)
