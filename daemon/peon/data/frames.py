"""This module defines the labelled frames that the readers of OpenLABEL, Scalabel and COCO files all produce.

A frame is one picture or scan of a recording. It has attributes, such as the weather, and labelled objects. Nothing
here knows the model: `scenes.py` matches these labels to variables.
"""

import json
import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from peon.wording import argument, listed, quoted

UNDEFINED = ("undefined", "__undefined__")
"""What BDD100K and CVAT write where nobody gave a label."""


@dataclass(frozen=True, slots=True)
class Bounds:
    """A number of which only a lower bound, an upper bound or both are known."""

    low: float = -math.inf
    high: float = math.inf

    def __str__(self) -> str:
        if self.high == math.inf:
            return f"at least {self.low:.12g}"
        return f"at most {self.high:.12g}" if self.low == -math.inf else f"from {self.low:.12g} to {self.high:.12g}"


Values = tuple[str | Bounds, ...]
"""All that a file says about one attribute. There are several values in a list, or if several sensors give one each."""
Attributes = dict[str, Values]
Box = tuple[float, float, float, float]
"""The left edge, the top edge, the width and the height."""


@dataclass(slots=True)
class LabelledObject:
    """One object in one frame. A `crowd` is a region of many objects that were not labelled one by one."""

    category: str
    attributes: Attributes
    box: Box | None = None
    crowd: bool = False
    score: float | None = None
    """The score of the detection that matches the object, if one does."""
    supercategory: str = ""


@dataclass(frozen=True, slots=True)
class Frame:
    """One picture or scan. `objects` is None if none was labelled, which is not the same as there being none."""

    recording: str
    name: str
    attributes: Attributes
    objects: list[LabelledObject] | None
    tags: list[str] = field(default_factory=list)
    """Labels that name no attribute, such as `rain`."""


@dataclass
class LabelReading:
    """The sensor that the user chose, and what the readers have to report about all files so far."""

    sensor: str | None = None
    sensors: dict[str, None] = field(default_factory=dict)
    """The sensors that the files name."""
    disputed: dict[str, dict[str, None]] = field(default_factory=dict)
    """The attributes on which sensors differ, each with those sensors."""
    dropped: Counter[str] = field(default_factory=Counter)
    """How often each kind of entry was not read."""

    def notes(self) -> Iterator[str]:
        """Yield a sentence about the sensors that differ, and one about the entries that were not read."""
        if self.disputed:
            sensors = {sensor: None for own in self.disputed.values() for sensor in own}
            yield (
                f"The sensors {listed(map(quoted, sensors))} differ on {listed(map(quoted, self.disputed))}. Where "
                f"they give different classes, the label is unknown. Choose one sensor with {argument('sensor')}."
            )
        if dropped := +self.dropped:
            kinds = (f"{kind} ({times:,})" for kind, times in dropped.most_common())
            yield f"These entries of the label files are not read: {listed(kinds, most=30)}."

    def attributes(self, entries: Mapping[str, Any] | None, prefix: str = "") -> Attributes:
        """Read a JSON object of attributes. Those of an object inside it are named as in `weather/rain`."""
        attributes: Attributes = {}
        for name, value in (entries or {}).items():
            if isinstance(value, dict):
                attributes |= self.attributes(value, f"{prefix}{name}/")
            elif value is not None:
                attributes[prefix + name] = self.values(prefix + name, value)
        return attributes

    def values(self, name: str, value: Any) -> Values:
        """Write a text, a number, a truth value or a list of them as texts. Anything else is listed as dropped."""
        if isinstance(value, str):
            return (value,)
        items = value if isinstance(value, list) else [value]
        if not all(isinstance(item, str | int | float) for item in items):
            self.dropped[f"values of {quoted(name)} that are neither text nor numbers"] += 1
            return ()
        return tuple(item if isinstance(item, str) else json.dumps(item) for item in items)


def merge_attributes(attributes: Attributes, more: Attributes) -> None:
    """Add the values of `more` to those of `attributes`."""
    for name, values in more.items():
        attributes[name] = tuple(dict.fromkeys((*attributes.get(name, ()), *values)))


def finite(value: Any) -> float:
    """Return a JSON number as a float. Raise a ValueError for anything else, and for NaN and infinity."""
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        raise ValueError(value)
    return float(value)
