"""OpenLABEL, checked with ASAM's schema and written by Kognic's library, and BDD100K-style labels."""

import json
from importlib.resources import files

import jsonschema
import pytest
from kognic.openlabel.models import OpenLabelAnnotation

import peon
from peon.data import ABSENT, MISSING, UNKNOWN, read_data
from peon.errors import InputError
from tests.models import model, saved

OUTLINE = """
    weather: clear, rainy, <script>, =1+1, a"b,c
    person | COUNT = [0, 2]
      occluded: no, yes
    vehicle | COUNT = [0, 2]
      kind: car, truck
    dog | COUNT = [0, 1]
      size: small, large
"""
MODEL = model(OUTLINE)


def save(path, document):
    path.write_text(json.dumps(document), encoding="utf-8")
    return path


def openlabel(path, **content):
    document = {"openlabel": {"metadata": {"schema_version": "1.0.0"}, **content}}
    path.write_text(OpenLabelAnnotation(**document).model_dump_json(exclude_none=True), encoding="utf-8")
    schema = json.loads((files("kognic.openlabel") / "schemas" / "openlabel-1-0-0.json").read_bytes())
    jsonschema.Draft7Validator(schema).validate(json.loads(path.read_bytes()))
    return path


def classes(path, **options):
    data = read_data(MODEL, path, **options)
    [chunk] = data.chunks()
    return {name: codes.tolist() for name, codes in chunk.classes.items()}, data


def weather(text, first=None, last=None):
    spans = {} if first is None else {"frame_intervals": [{"frame_start": first, "frame_end": last}]}
    return {"name": "sky", "type": "scene", "context_data": {"text": [{"name": "weather", "val": text}]}, **spans}


def test_openlabel(tmp_path):
    hidden = {"boolean": [{"name": "occluded", "val": True}]}
    box = {"bbox": [{"name": "box", "val": [1, 2, 3, 4], "attributes": hidden}]}
    path = openlabel(
        tmp_path / "drive.json",
        contexts={"0": weather("<script>", 0, 2), "1": weather("rainy", 2, 2)},
        objects={
            "1": {"name": "a", "type": "Person", "object_data": {"boolean": [{"name": "occluded", "val": False}]}},
            "2": {"name": "b", "type": "truck", "frame_intervals": [{"frame_start": 1, "frame_end": 2}]},
            "3": {"name": "c", "type": "tree"},
        },
        frames={
            "10": {"frame_properties": {"weather": 'a"b,c'}},
            "0": {"objects": {"1": {}}},
            "1": {"objects": {"1": {"object_data": box}}},
            "2": {},
        },
    )
    found, data = classes(path)
    assert found == {
        "weather": [2, 2, UNKNOWN, 4],
        "person:count": [1, 1, 0, 0],
        "person[0]/occluded": [0, 1, ABSENT, ABSENT],
        "vehicle:count": [0, 1, 1, 0],
        "vehicle[0]/kind": [ABSENT, 1, 1, ABSENT],
    }
    assert data.group == "recording_id"
    assert "“tree” (4)" in " ".join(data.notes)


def test_a_folder_of_tagged_scenes(tmp_path):
    for name in ("clear", "rainy"):
        openlabel(tmp_path / f"{name}.json", tags={"0": {"type": name, "ontology_uid": "0"}})
    found, data = classes(tmp_path)
    assert (found, data.group) == ({"weather": [0, 1]}, None)


def test_bdd100k(tmp_path):
    walker = {"category": "pedestrian", "attributes": {"hidden": True}, "box2d": {"x1": 1}}
    frames = [
        {
            "name": "a.jpg",
            "attributes": {"sky": "=1+1"},
            "labels": [{"category": "car"}, walker, {"category": "truck"}],
        },
        {"name": "b.jpg", "attributes": {"sky": "undefined"}, "labels": [walker] * 3},
        {"name": "c.jpg", "attributes": {"sky": "rainy"}},
    ]
    columns = {"weather": "sky", "person": "pedestrian", "occluded": "hidden"}
    for document in (frames, {"frames": frames, "config": {}}):
        found, data = classes(save(tmp_path / "labels.json", document), columns=columns)
        assert found["weather"] == [3, MISSING, 1]
        assert found["person:count"] == [1, UNKNOWN, MISSING]
        assert (found["vehicle[0]/kind"][0], found["vehicle[1]/kind"][0]) == (0, 1)
        assert found["person[0]/occluded"][:2] == [1, 1]
        assert [problem.kind for problem in data.problems] == ["out-of-range"]


def test_frames_of_one_video_are_one_case(tmp_path):
    coin = model("weather: clear, rainy")
    frames = [
        {"name": f"{n}.jpg", "videoName": f"v{video}", "attributes": {"weather": sky, "passed": True}}
        for video, sky in enumerate(["clear", "clear", "clear", "rainy"])
        for n in range(100)
    ]
    path = save(tmp_path / "labels.json", frames)
    assert peon.conform(coin, path).conforms is None
    assert peon.conform(coin, path, case="frame_id").conforms is False
    table = {"weather": ["clear", "clear", "clear", "rainy"], "passed": [True] * 4}
    by_frame, by_video = (peon.evaluate(coin, data, outcome="passed") for data in (path, table))
    assert by_frame.effective_cases == pytest.approx(by_video.effective_cases)


def test_fit(tmp_path):
    frames = [
        {"name": str(n), "attributes": {"weather": "clear"}, "labels": [{"category": "car"}] * (n % 4 > 0)}
        for n in range(400)
    ]
    peon.fit(saved(OUTLINE, tmp_path / "in.mm"), save(tmp_path / "labels.json", frames), tmp_path / "out.mm")
    fitted = peon.load(tmp_path / "out.mm").variables
    assert fitted["vehicle:count"].probabilities == pytest.approx([0.25, 0.75, 0], abs=0.01)
    assert fitted["dog:count"].probabilities == pytest.approx([0.5, 0.5])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"a": 1}\n{"a": 2}', "line 2.*jsonl"),
        ('[{"name": "a", "labels": []}, {"labels": [{}]}]', "after the frame a.*'category' is missing"),
        ('{"openlabel": []}', "not valid OpenLABEL"),
        ('{"openlabel": {"frames": {"0": {"objects": {"7": {}}}}}}', "not valid OpenLABEL"),
    ],
)
def test_bad_files_are_refused(text, message, tmp_path):
    (tmp_path / "labels.json").write_text(text)
    with pytest.raises(InputError, match=message):
        read_data(MODEL, tmp_path / "labels.json")


RAIN = model("""
    rainfall
      light | Value = [0, 2.5) mm/h
      heavy | Value = [2.5, 50] mm/h
    lanes: 1, 2, 3
""")


@pytest.mark.parametrize(
    ("name", "data", "code"),
    [
        ("rainfall", {"num": [{"type": "value", "val": 2}]}, 0),
        ("rainfall", {"num": [{"type": "min", "val": 2}]}, UNKNOWN),
        ("rainfall", {"num": [{"type": "min", "val": 2.5}]}, 1),
        ("rainfall", {"num": [{"type": "max", "val": 2}]}, 0),
        ("rainfall", {"num": [{"type": "max", "val": 2.5}]}, UNKNOWN),
        ("rainfall", {"num": [{"type": "min", "val": 1}, {"type": "max", "val": 2}]}, 0),
        ("rainfall", {"num": [{"type": "min", "val": 60}]}, UNKNOWN),
        ("rainfall", {"vec": [{"type": "range", "val": [3, 9]}]}, 1),
        ("rainfall", {"vec": [{"type": "range", "val": [1, 9]}]}, UNKNOWN),
        ("rainfall", {"vec": [{"type": "values", "val": [3, 4, 9]}]}, 1),
        ("rainfall", {"vec": [{"type": "values", "val": [1, 9]}]}, UNKNOWN),
        ("rainfall", {"vec": [{"val": ["heavy"]}]}, 1),
        ("rainfall", "heavy", 1),
        ("lanes", {"num": [{"type": "min", "val": 3}]}, 2),
        ("lanes", {"num": [{"type": "min", "val": 2}]}, UNKNOWN),
    ],
)
def test_value_forms_of_openlabel(name, data, code, tmp_path):
    path = openlabel(tmp_path / "a.json", tags={"0": {"type": name, "ontology_uid": "0", "tag_data": data}})
    [chunk] = read_data(RAIN, path).chunks()
    assert chunk.classes[name].tolist() == [code]


@pytest.mark.parametrize("form", ["name", "coordinate_system", "stream"])
def test_several_sensors(form, tmp_path):
    def shape(sensor, occluded):
        attributes = {"boolean": [{"name": "occluded", "val": occluded}]}
        if form == "stream":
            return {
                "name": "box",
                "val": [1, 2, 3, 4],
                "attributes": attributes | {"text": [{"name": form, "val": sensor}]},
            }
        return {"name": "box", "val": [1, 2, 3, 4], "attributes": attributes, form: sensor}

    seen = {"1": [shape("left", True), shape("right", False)], "2": [shape("right", True)]}
    path = openlabel(
        tmp_path / "a.json",
        objects={uid: {"name": uid, "type": "person"} for uid in seen},
        frames={"0": {"objects": {uid: {"object_data": {"bbox": shapes}} for uid, shapes in seen.items()}}},
        events={"0": {"name": "stop", "type": "stop"}},
    )
    found, data = classes(path)
    assert list(found.values()) == [[2], [UNKNOWN], [1]]
    assert "“left” and “right” differ on “person/occluded”" in data.notes[0] and "events (1)" in data.notes[1]
    found, data = classes(path, sensor="left")
    assert list(found.values()) == [[1], [1]]
    assert "only other sensors see (1)" in data.notes[0]
    assert list(classes(path, sensor="right")[0].values()) == [[2], [0], [1]]
    with pytest.raises(InputError, match="Did you mean left"):
        classes(path, sensor="lefty")


def test_value_forms_and_sensors_of_scalabel(tmp_path):
    forms = [["rainy"], [1, "rainy"], ["clear", "rainy"], None, [[1]]]
    frames = [{"name": str(n), "sensor": n % 2, "attributes": {"weather": form}} for n, form in enumerate(forms)]
    path = save(tmp_path / "a.json", {"frames": frames, "groups": [{"name": "moment", "frames": ["0", "1"]}]})
    found, data = classes(path)
    assert found["weather"] == [1, 1, UNKNOWN, MISSING, MISSING]
    assert "5 frames from 4 recordings" in data.notes[0] and "“weather” that are neither" in data.notes[1]
    assert classes(path, sensor="1")[0]["weather"] == [1, MISSING]


@pytest.mark.parametrize(("number", "code"), [({"val": 0.2}, 1), ({"val": 0.2, "type": "max"}, UNKNOWN)])
def test_a_number_with_a_unit_is_not_read_in_that_of_the_map(number, code, tmp_path):
    data = {"num": [number | {"attributes": {"text": [{"name": "unit", "val": "in/h"}]}}]}
    path = openlabel(tmp_path / "a.json", tags={"0": {"type": "rainfall", "ontology_uid": "0", "tag_data": data}})
    [chunk] = read_data(RAIN, path).chunks()
    assert chunk.classes["rainfall"].tolist() == [code]


def test_other_json_in_a_folder_of_labels_is_refused(tmp_path):
    save(tmp_path / "notes.json", [{"weather": "clear"}])
    with pytest.raises(InputError, match="neither OpenLABEL"):
        read_data(MODEL, tmp_path)


def test_frames_that_only_the_intervals_declare(tmp_path):
    def read(last, **own):
        return classes(
            openlabel(
                tmp_path / "drive.json",
                objects={"1": {"name": "a", "type": "person", **own}},
                frames={"0": {"objects": {"1": {}}}, "9": {"objects": {"1": {}}}},
                frame_intervals=[{"frame_start": 5, "frame_end": last}, {"frame_start": 0, "frame_end": 7}],
            )
        )

    spans = [{"frame_start": 0, "frame_end": 9}]
    assert read(19, frame_intervals=spans)[0]["person:count"] == [1] * 10 + [0] * 10
    for (found, data), words in (
        (read(19), "not known what they show (18)"),
        (read(10**12 + 1, frame_intervals=spans), "too many (1,000,000,000,000)"),
    ):
        assert found["person:count"] == [1, 1]
        assert words in " ".join(data.notes)
