"""COCO annotations, and detections matched to them, checked against pycocotools."""

import json
import random

import pytest
from pycocotools.coco import COCO
from pycocotools.cocoeval import COCOeval

import peon
from peon.data import ABSENT, MISSING, read_data
from peon.errors import InputError
from tests.models import model

MODEL = model("""
    light: day, night
    person | COUNT = [0, 2]
      occluded: no, yes
""")
PERSON = [{"id": 1, "name": "person"}]


def save(path, document):
    path.write_text(json.dumps(document), encoding="utf-8")
    return path


def box(image, place=0, **more):
    return {"image_id": image, "category_id": 1, "bbox": [20 * place, 0, 10, 10], **more}


def files(folder, images, annotations, detections=(), categories=PERSON):
    images = [{"id": n, "file_name": f"{n}.jpg"} for n in range(images)] if isinstance(images, int) else images
    annotations = [{"id": n, **one} for n, one in enumerate(annotations, 1)]
    labels = {"images": images, "categories": categories, "annotations": annotations}
    return save(folder / "instances.json", labels), save(folder / "detections.json", detections)


def judged(labels, detections, **options):
    one = model("person | COUNT = [0, 2]\n  occluded: no, yes")
    return peon.evaluate(one, labels, detections=detections, outcome="detected", max_failure=0.05, **options)


@pytest.mark.parametrize(("seed", "overlap", "min_score"), [(1, 0.5, 0), (2, 0.25, 0.5), (3, 0.75, 0), (4, 1, 0.25)])
def test_the_matching_is_that_of_pycocotools(seed, overlap, min_score, tmp_path):
    chance = random.Random(seed)

    def anywhere(image):
        # On a coarse grid, overlaps tie with each other and with the threshold.
        sides = [chance.randrange(3), chance.randrange(2), chance.randint(1, 4), chance.randint(2, 3)]
        return {"image_id": image, "category_id": chance.choice([1, 1, 7]), "bbox": sides}

    objects = [
        anywhere(image) | {"iscrowd": int(chance.random() < 0.15), "area": 1}
        for image in range(150)
        for _ in range(chance.randrange(9))
    ]
    found = [
        anywhere(image) | {"score": chance.randint(0, 4) / 4}
        for image in range(150)
        for _ in range(chance.randrange(12) if image else 400)
    ]
    chance.shuffle(objects), chance.shuffle(found)
    labels, detections = files(tmp_path, 150, objects, found, [*PERSON, {"id": 7, "name": "car"}])

    truth = COCO(labels)
    truth.dataset["info"] = {}
    theirs = COCOeval(truth, truth.loadRes([dict(one) for one in found if one["score"] >= min_score]), "bbox")
    theirs.params.iouThrs, theirs.params.maxDets, theirs.params.areaRng = [overlap], [1000], [[0, 1e10]]
    theirs.evaluate()
    expected, false_alarms = {}, 0
    for one in filter(None, theirs.evalImgs):
        false_alarms += int(((one["dtMatches"][0] == 0) & (one["dtIgnore"][0] == 0)).sum())
        single = one["gtMatches"][0][one["gtIgnore"] == 0]
        name = truth.cats[one["category_id"]]["name"]
        expected |= {(one["image_id"], f"{name}[{n}]/detected"): bool(match) for n, match in enumerate(single)}

    both = model("person | COUNT = [0, 8]\n  age: young, old\ncar | COUNT = [0, 8]\n  colour: red, blue")
    names = sorted({name for _, name in expected})
    data = read_data(both, labels, extra=names, detections=detections, overlap=overlap, min_score=min_score)
    [chunk] = data.chunks()
    ours = {(n, name): text == "yes" for name in names for n, text in enumerate(chunk.extra[name].series) if text}
    assert ours == expected
    assert 20 < sum(ours.values()) < len(ours) - 20
    assert f"judged: {false_alarms:,} of" in " ".join(data.notes)


def test_annotations_as_cvat_writes_them(tmp_path):
    images = [{"id": 0, "attributes": {"light": "night"}}, {"id": 1, "light": "day"}, {"id": 2}, {"id": 3}]
    annotations = [
        box(0, attributes={"occluded": True, "rotation": 12.0, "track_id": 4}),
        box(0, iscrowd=1),
        box(1, attributes={"occluded": "__undefined__", "track_id": 4}),
        {"image_id": 2, "category_id": 2},
    ]
    labels, _ = files(tmp_path, images, annotations, categories=[*PERSON, {"id": 2, "name": "night"}])
    data = read_data(MODEL, labels)
    [chunk] = data.chunks()
    assert {name: codes.tolist() for name, codes in chunk.classes.items()} == {
        "light": [1, 0, 1, MISSING],
        "person:count": [1, 1, 0, 0],
        "person[0]/occluded": [1, MISSING, ABSENT, ABSENT],
    }
    for words in ("4 frames from 3 recordings", "iscrowd (1)", "rotations of boxes (1)", "“person/track_id”"):
        assert words in " ".join(data.notes)


def good_detector():
    objects = [box(n, place) for n in range(300) for place in range(n % 3)]
    return objects, [one | {"score": 0.9} for one in objects]


def test_an_image_without_detections_has_misses(tmp_path):
    objects, found = good_detector()
    result = judged(*files(tmp_path, 300, objects, found))
    assert (result.verdict, result.cases, result.failures, result.entity) == ("pass", 300, 0, "person")
    assert "False alarms are not judged" in result.conclusion
    result = judged(*files(tmp_path, 300, objects, [one for one in found if one["image_id"] < 150]))
    assert (result.verdict, result.failures) == ("fail", 150)
    assert judged(*files(tmp_path, 300, objects, [])).failures == 300


def test_misses_beyond_the_highest_count_prevent_a_pass(tmp_path):
    objects, found = good_detector()
    crowded = [box(300, place) for place in range(60)]
    result = judged(*files(tmp_path, 301, objects + crowded, found + [one | {"score": 1} for one in crowded[:2]]))
    assert (result.cases, result.failures) == (360, 58)
    assert result.verdict != "pass"


def test_low_scores_need_a_threshold(tmp_path):
    objects, found = good_detector()
    paths = files(tmp_path, 300, objects, [one | {"score": 0.01} for one in found[:100]] + found[100:])
    with pytest.raises(InputError, match=r"100 objects only with a low score.*min_score"):
        judged(*paths)
    assert [judged(*paths, min_score=least).failures for least in (0, 0.01, 0.5)] == [0, 0, 100]


def test_a_label_cannot_stand_in_for_the_result(tmp_path):
    assert judged(*files(tmp_path, 1, [box(0, attributes={"detected": True})])).failures == 1
    with pytest.raises(InputError, match="hide the results"):
        judged(*files(tmp_path, [{"id": 0, "detected": True}], [box(0)]))


@pytest.mark.parametrize(
    ("detections", "options", "message"),
    [
        ([box(9, score=1)], {}, "detection 1: the annotations have no image “9”"),
        ([box(0, score=1, category_id=0)], {}, "no category “0”"),
        ([box(0, score=1, file_name="val/other.jpg")], {}, "“val/other.jpg” here, but “0.jpg”"),
        ({"images": [{"id": 0, "file_name": "x.jpg"}], "annotations": []}, {}, "“x.jpg” here"),
        ({"categories": [{"id": 1, "name": "car"}], "annotations": []}, {}, "“car” here, but “person”"),
        ([box(0)], {}, "'score' is missing"),
        ([box(0, score=float("nan"))], {}, "wrong type or value"),
        ([box(0, score=1, bbox=[1, 2, 3])], {}, "four numbers"),
        ({}, {}, "no list of detections"),
        ([], {"overlap": 0}, "above 0"),
        ([], {"overlap": 50}, "at most 1"),
        ([], {"min_score": float("nan")}, "Give a number"),
    ],
)
def test_bad_detections_are_refused(detections, options, message, tmp_path):
    with pytest.raises(InputError, match=message):
        judged(*files(tmp_path, 1, [box(0)], detections), **options)


@pytest.mark.parametrize(
    ("images", "annotations", "message"),
    [
        ([{"id": 0}, {"id": 0}], [], "two images have the id “0”"),
        (1, [box(5)], "image_id “5”"),
        (1, [box(0, category_id=3)], "category_id “3”"),
        (1, [box(0, bbox=[])], "has no bbox"),
        (1, [], "no labelled object"),
    ],
)
def test_bad_annotations_are_refused(images, annotations, message, tmp_path):
    with pytest.raises(InputError, match=message):
        judged(*files(tmp_path, images, annotations))


def test_options_without_effect_are_refused(tmp_path):
    labels, detections = files(tmp_path, 1, [box(0)])
    with pytest.raises(InputError, match="detections"):
        judged(labels, None, min_score=0.5)
    (tmp_path / "log.csv").write_text("occluded,detected\nno,yes\n")
    for results in (tmp_path / "log.csv", {"occluded": ["no"], "detected": [True]}):
        with pytest.raises(InputError, match="detections"):
            judged(results, detections)


@pytest.mark.parametrize("wrong", [(0,), (1,), (0, 1)])
@pytest.mark.parametrize(
    ("number", "size", "area", "sign"),
    [(1, {"width": 640, "height": 480}, {}, "far beyond"), (1, {}, {"area": 800}, "area"), (20, {}, {}, "never below")],
)
def test_corners_are_refused(wrong, number, size, area, sign, tmp_path):
    def boxes(corners):
        sides = [[420 + n, 340] if corners else [20, 40] for n in range(number)]
        return [box(n, bbox=[400 + n, 300, *sides[n]], score=1, **area) for n in range(number)]

    images = [{"id": n, **size} for n in range(number)]
    with pytest.raises(InputError, match=rf"{('instances', 'detections')[wrong[0]]}.json: .* like corners.*{sign}"):
        judged(*files(tmp_path, images, boxes(0 in wrong), boxes(1 in wrong)))
    assert judged(*files(tmp_path, images, boxes(False), boxes(False))).failures == 0


def test_close_ups_are_no_corners(tmp_path):
    boxes = [box(n, bbox=[10 + n, 10, 600, 400], score=1) for n in range(40)]
    images = [{"id": n, "width": 640, "height": 480} for n in range(40)]
    assert judged(*files(tmp_path, images, boxes, boxes)).failures == 0


def test_an_entity_takes_several_categories(tmp_path):
    def result(first, second, **options):
        objects = [box(n, category_id=1 + (n >= 7)) for n in range(10)]
        found = [one | {"score": 1} for one in objects[:7]]
        return judged(*files(tmp_path, 10, objects, found, [{"id": 1, **first}, {"id": 2, **second}]), **options)

    person, adult, child = {"name": "person"}, {"name": "adult"}, {"name": "child"}
    assert result(person, child | {"supercategory": "Person"}).failures == 3
    assert result(adult, child, columns={"person": "child, adult"}).failures == 3
    assert result(adult, child, columns={"person": "child,adult"}).cases == 10
    with pytest.raises(InputError, match="category “chidl”"):
        result(adult, child, columns={"person": "chidl,adult"})
    assert result(person, {"name": "car", "supercategory": "vehicle"}).cases == 7
    notes = read_data(MODEL, tmp_path / "instances.json", detections=tmp_path / "detections.json").notes
    assert "all are missed" not in " ".join(notes)
