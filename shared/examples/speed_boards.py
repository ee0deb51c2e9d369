"""A neural network reads railway speed boards. It is the system under test for speed_boards.mm.

    peon run speed_boards.mm --call speed_boards.py:read

`picture` stands in for a simulator, and `read` is the function that PEON calls. Both need PEON's extra `ocr`.
"""

import math
import os
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

# ONNX Runtime would otherwise send usage data to its makers.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
try:
    import cv2
    import rapidocr
    from PIL import Image, ImageDraw, ImageFont
except ImportError as error:
    raise ImportError(f'{error}. This example needs an extra: in PEON\'s folder, run pip install ".[ocr]".') from error

Case = Mapping[str, Any]

# The board is painted, and not retroreflective. Lengths are in metres.
PLATE, DIGIT_HEIGHT, BESIDE_TRACK = (0.8, 0.5), 0.3, 3.0
CROP = (0.9, 0.6)
WHITE, SURROUNDINGS = 0.8, 0.15  # reflectances
HEADLAMPS = 20_000  # candela towards the board

# The camera is monochrome, with a 12 mm lens at f/2 and pixels of 3.45 µm.
FOCAL_LENGTH = 12e-3 / 3.45e-6  # pixels
F_NUMBER = 2
LENS_BLUR = 0.6  # standard deviation in pixels
SENSITIVITY = 30_000  # electrons in a pixel for each lux second on the sensor
FULL_EXPOSURE, READ_NOISE = 5_000, 2.5  # electrons
LONGEST_EXPOSURE = 0.01  # seconds

FINE = 4  # The scene is drawn this many times finer than the camera's pixels.


def read(case: Case) -> dict[str, Any]:
    """Show the case's board to the network, and compare the number that it reads with the true one."""
    text = "".join(_recogniser()(picture(case)).txts or ())
    digits = re.sub(r"[^0-9]", "", text)
    speed = int(digits) if digits else 0
    return {"text": text, "correct": speed == case["speed:value"], "too_fast": speed > case["speed:value"]}


def picture(case: Case) -> NDArray[np.uint8]:
    """Draw the part of the camera's picture that holds the board. The same case always gives the same picture."""
    distance = case["distance:value"]
    random = np.random.default_rng([case["case"], round(1000 * distance)])
    width, height = (round(side * FOCAL_LENGTH / distance) for side in CROP)
    scene = cv2.resize(luminance(case), (FINE * width, FINE * height), interpolation=cv2.INTER_AREA)

    # The shutter stays open until the brightest part is fully exposed, if there is time for that.
    electrons_per_second = SENSITIVITY * math.pi * scene / (4 * F_NUMBER**2)
    exposure = min(LONGEST_EXPOSURE, FULL_EXPOSURE / float(electrons_per_second.max()))

    # The board moves sideways as the train nears it, and in any direction as the camera shakes. Both are in rad/s.
    passing = case["speed:value"] / 3.6 * BESIDE_TRACK / distance**2
    shaking = math.radians(case["shake:value"]) * np.exp(2j * math.pi * random.random())
    smeared = _smeared(electrons_per_second, (passing + shaking) * exposure * FOCAL_LENGTH * FINE)
    focused = cv2.GaussianBlur(smeared, (0, 0), LENS_BLUR * FINE)
    expected = exposure * cv2.resize(focused, (width, height), interpolation=cv2.INTER_AREA)
    electrons = random.poisson(expected) + random.normal(0, READ_NOISE, expected.shape)

    # The gain makes the brightest part light grey. Pictures are stored with a gamma of 2.2.
    shares = np.clip(0.8 * electrons / max(float(np.percentile(electrons, 95)), 1), 0, 1)
    return np.round(255 * shares ** (1 / 2.2)).astype(np.uint8)


def luminance(case: Case) -> NDArray[np.float32]:
    """Return the luminance in cd/m² that reaches the camera from the board and its surroundings.

    By Koschmieder's law, fog lets a share of the light through, and puts the horizon's glow in place of the rest.
    The light of the headlamps passes through the fog twice.
    """
    distance, ambient = case["distance:value"], case["light:value"]
    through = 0.05 ** (distance / case["visibility:value"])
    plate, ink = _shapes(round(case["speed:value"]))
    board = plate * WHITE * (1 - case["paint:value"] * ink) * (ambient + through * HEADLAMPS / distance**2)
    surroundings = (1 - plate) * SURROUNDINGS * ambient
    return (through * (board + surroundings) + (1 - through) * ambient) / math.pi


@cache
def _shapes(speed: int) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    """Return where the plate is and where its digits are, each from 0 to 1. The font comes with Pillow."""
    per_metre = 500
    width, height = (round(per_metre * side) for side in CROP)
    plate, ink = Image.new("L", (width, height)), Image.new("L", (width, height))
    left, top = (per_metre * (outer - inner) / 2 for outer, inner in zip(CROP, PLATE, strict=True))
    ImageDraw.Draw(plate).rectangle((left, top, width - left, height - top), fill=255)
    font = ImageFont.load_default(per_metre * DIGIT_HEIGHT / 0.75)  # Its digits, made bold, are 0.75 of its size.
    ImageDraw.Draw(ink).text((width / 2, height / 2), str(speed), fill=255, font=font, anchor="mm", stroke_width=4)
    return np.asarray(plate, np.float32) / 255, np.asarray(ink, np.float32) / 255


def _smeared(image: NDArray[np.float32], path: complex) -> NDArray[np.float32]:
    """Average an image along a straight path, which is given in its pixels as x + yj."""
    reach = math.ceil(abs(path) / 2)
    points = np.linspace(-0.5, 0.5, 64) * path
    kernel = np.zeros((2 * reach + 1, 2 * reach + 1), np.float32)
    np.add.at(kernel, (reach + np.round(points.imag).astype(int), reach + np.round(points.real).astype(int)), 1 / 64)
    return np.maximum(cv2.filter2D(image, -1, kernel), 0)


@cache
def _recogniser() -> Any:
    """Load RapidOCR's recogniser alone, on one thread. Naming the file of its weights rules out a download."""
    cv2.setNumThreads(1)
    return rapidocr.RapidOCR(
        params={
            "Global.use_det": False,
            "Global.use_cls": False,
            "Global.log_level": "error",
            "Rec.model_path": str(Path(rapidocr.__file__).parent / "models" / "PP-OCRv6_rec_small.onnx"),
            "Rec.rec_img_shape": [3, 48, 96],  # The default width of 320 is for lines of text, and takes longer.
            "EngineConfig.onnxruntime.intra_op_num_threads": 1,
            "EngineConfig.onnxruntime.inter_op_num_threads": 1,
        }
    )
