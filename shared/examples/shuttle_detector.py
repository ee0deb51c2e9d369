"""Write a made-up test set for shuttle.mm in the COCO format, and the detections of a made-up detector.

Run it beside shuttle.mm. It writes instances.json and detections.json into the current folder.
"""

import json
import random
from pathlib import Path

import peon

IMAGES = 4000
HEIGHTS = {"near": 400, "middle": 160, "far": 70}


def chance_of_miss(scene: dict[str, str], pedestrian: dict[str, str]) -> float:
    """Return how often the detector misses such a pedestrian. It is weak on dark clothes at night."""
    return 0.12 if scene["light"] == "night" and pedestrian["clothing"] == "dark" else 0.002


def main() -> None:
    """Draw the scenes from the map, and write both files."""
    chance = random.Random(1)
    images, annotations, detections = [], [], []
    for image, case in enumerate(peon.load("shuttle.mm").sample(IMAGES, seed=1).frame().iter_rows(named=True), 1):
        scene = {name: case[f"scene/{name}"] for name in ("light", "weather", "road type")}
        images.append({"id": image, "file_name": f"{image:05}.jpg", "width": 1920, "height": 1080, "attributes": scene})
        place = {"image_id": image, "category_id": 1}
        for number in range(int(case["pedestrian:count"])):
            names = ("age group", "clothing", "occlusion", "motion", "distance")
            pedestrian = {name: case[f"pedestrian[{number}]/{name}"] for name in names}
            height = HEIGHTS[pedestrian["distance"]]
            left, width = 100 + 350 * number, 0.4 * height
            box = [left, 500, width, height]
            annotations.append({"id": len(annotations) + 1, **place, "bbox": box, "attributes": pedestrian})
            missed = chance.random() < chance_of_miss(scene, pedestrian)
            # Like a real detector, it also reports what it is unsure of, with a low score.
            score = 0.05 + 0.3 * chance.random() if missed else 0.6 + 0.4 * chance.random()
            box = [round(left + 0.2 * width * chance.random()), 500, width, height]
            detections.append({**place, "bbox": box, "score": round(score, 2)})
        if chance.random() < 0.03:
            detections.append({**place, "bbox": [900, 100, 40, 100], "score": 0.7})
    labels = {"images": images, "categories": [{"id": 1, "name": "pedestrian"}], "annotations": annotations}
    Path("instances.json").write_text(json.dumps(labels), encoding="utf-8")
    Path("detections.json").write_text(json.dumps(detections), encoding="utf-8")
    print(f"{len(images)} images, {len(annotations)} pedestrians, {len(detections)} detections")


if __name__ == "__main__":
    main()
