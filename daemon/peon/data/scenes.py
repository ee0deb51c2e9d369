"""This module turns the frames of label files (OpenLABEL, Scalabel, COCO) into a table with a row for each frame.

A frame is one labelled picture or scan. Its objects become instances of the model's repeated entities: two objects of
the category `person` give the count `person` = 2, and columns such as `person[0]/age` and `person[1]/age`.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import polars as pl

from peon.data.coco import boxed_annotations, by_id
from peon.data.columns import candidates
from peon.data.corner_boxes import refuse_corners
from peon.data.detections import DETECTED, match_detections
from peon.data.encodings import detect_encoding
from peon.data.frames import Attributes, Frame, LabelledObject, LabelReading, Values, merge_attributes
from peon.data.header_units import unit_in
from peon.data.label_files import label_format, load_labels, read_frames
from peon.data.label_values import cell_text
from peon.data.table import DataTable, ReadOptions, frame_pieces
from peon.errors import InputError
from peon.model.ontology import Variable
from peon.notation.text import key, matches
from peon.sampling.outputs import SIDECAR
from peon.wording import argument, counted, listed, quoted, suggestion

RECORDING, FRAME = "recording_id", "frame_id"

_MOST_LISTED = 100


def label_files(folder: Path) -> list[Path]:
    """Return the JSON files in a folder and below it, or an empty list if the folder holds Parquet files."""
    files = sorted(file for file in folder.rglob("*") if not file.name.startswith((".", "_")))
    if any(file.suffix.lower() in (".parquet", ".pq") for file in files):
        return []
    return [file for file in files if file.suffix.lower() == ".json" and not file.name.endswith(SIDECAR)]


def is_labels(document: Any) -> bool:
    """Tell whether parsed JSON is in one of the formats for labels, and so is no plain list of records."""
    return label_format(document) is not None


def read_scenes(path: Path, options: ReadOptions) -> DataTable:
    """Read a label file, or a folder of them, as a table with a row for each frame."""
    files = label_files(path) if path.is_dir() else [path]
    reading = LabelReading(options.sensor)
    frames: list[Frame] = []
    notes: list[str] = []
    document = None
    for file in files:
        encoding, guesses = detect_encoding(file, options.encoding)
        document = load_labels(file, encoding)
        frames += read_frames(
            document, file, file.relative_to(path).as_posix() if path.is_dir() else file.name, reading
        )
        notes += guesses
    _check_sensor(path, reading)
    matcher = _FrameMatcher(options, frames)
    if options.detections is not None:
        _check_detectable(path, len(files) == 1 and label_format(document) == "COCO", frames, matcher.categories)
        assert isinstance(document, dict)
        refuse_corners(str(path), boxed_annotations(document), by_id(document["images"], "images", ""))
        notes += match_detections(document, frames, matcher.categories, options)
    del document
    rows = [row for frame in frames for row in matcher.rows(frame)]
    names = {name: None for row in rows for name in row}
    table = pl.DataFrame({name: pl.Series([row.get(name) for row in rows], dtype=pl.String) for name in names})
    recordings = len({frame.recording for frame in frames})
    if recordings < len(frames):
        notes.append(
            f"The rows are {counted(len(frames), 'frame')} from {counted(recordings, 'recording')}. Intervals that "
            "take frames as independent, as those of fit do, are too narrow."
        )
    return DataTable(
        str(path),
        table.columns,
        lambda positions: frame_pieces(table, positions),
        notes=(*notes, *reading.notes(), *matcher.notes()),
        group=RECORDING if recordings < len(rows) else None,
        applied=frozenset(matcher.applied),
    )


def _check_sensor(path: Path, reading: LabelReading) -> None:
    """Refuse a sensor that no file names."""
    if reading.sensor is not None and reading.sensor not in reading.sensors:
        mend = suggestion(reading.sensor, reading.sensors) if reading.sensors else f"Leave {argument('sensor')} out."
        raise InputError(f"{path} has no sensor {quoted(reading.sensor)}. {mend}")


def _check_detectable(path: Path, is_coco: bool, frames: list[Frame], categories: set[str]) -> None:
    """Refuse labels whose objects cannot be given the result of a detector."""
    if not is_coco:
        raise InputError(f"I match detections only to one file of COCO annotations, and {path} is none. Export one.")
    if not categories:
        known = listed(dict.fromkeys(quoted(one.category) for frame in frames for one in frame.objects or ()))
        if not known:
            raise InputError(f"{path} has no labelled object, so none can be detected. Name the file of annotations.")
        raise InputError(
            f"None of the categories {known} in {path} is an entity with a COUNT in the map. "
            f"Match one with {_mapping_argument()}."
        )
    if any(key(name) == DETECTED for frame in frames for name in frame.attributes):
        raise InputError(f"{path} has images with an attribute “{DETECTED}”, which would hide the results. Rename it.")


def _mapping_argument() -> str:
    """Name the argument with which the user maps an entity to a category of objects."""
    return argument("columns", flag="--column ENTITY=CATEGORY")


class _FrameMatcher:
    """Matches the objects, attributes and tags of frames to the variables of the model.

    A repeated entity is represented by its count, the variable that says how many instances there are. Only entities
    outside all other repeated and optional entities can be matched.
    """

    def __init__(self, options: ReadOptions, frames: list[Frame]) -> None:
        ontology, columns = options.ontology, options.columns
        self._ontology, self._frames, self._options = ontology, frames, options
        variables = ontology.variables.values()
        self._scene_variables = [
            variable for variable in variables if not variable.scopes and variable.kind in ("classification", "choice")
        ]
        self._members = {
            count: [
                variable
                for variable in variables
                if len(variable.repeats) == 1 and variable.repeats[0].controller is count
            ]
            for count in variables
            if count.kind == "count" and not count.scopes
        }
        """The variables of each repeated entity, by the entity's count."""
        self._objects = Counter(one.category for frame in frames for one in frame.objects or ())
        """How many objects there are of each category."""
        self._parents: dict[str, set[str]] = {category: set() for category in self._objects}
        """The keys of each category's supercategories. The files of a folder can differ on them."""
        attribute_names: set[str] = set()
        for frame in frames:
            for one in frame.objects or ():
                attribute_names.update(one.attributes)
                self._parents[one.category].add(one.supercategory)
        self._parents = {category: set(map(key, own - {""})) for category, own in self._parents.items()}
        attribute_names = set(map(key, attribute_names))
        self._renamed: dict[Variable, str] = {}
        """The attribute that the user mapped to each variable."""
        self._mapped: dict[Variable, set[str]] = {}
        """The categories that the user mapped to each entity."""
        self._by_parent: dict[str, Variable] = {}
        """The entity of each category that only its supercategory matches."""
        self.applied: set[str] = set()
        """The entries of `columns` that name a category or an object's attribute."""
        for typed, name in columns.items():
            if len(fitting := ontology.names.find(typed)) == 1:
                if fitting[0] in self._members and (categories := self._named_categories(name)):
                    self._mapped[fitting[0]] = categories
                    self.applied.add(typed)
                elif fitting[0].repeats and key(name) in attribute_names:
                    self._renamed[fitting[0]] = key(name)
                    self.applied.add(typed)
        self._entities = {category: entity for category in self._objects if (entity := self._find_entity(category))}
        # An entity of which no frame has any object was probably not labelled, so its count is not taken for 0.
        self._counts = list(dict.fromkeys(count for count, _ in self._entities.values()))
        self._crowded: Counter[str] = Counter()
        """For each entity, how many frames have more objects than the model allows."""
        self._unmatched: dict[str, None] = {}
        self._crowd_regions = 0
        self.categories = set(self._entities)
        """The categories whose objects are instances of an entity."""
        self._property, self._tagged = cache(self._find_property), cache(self._match_tag)
        self._variable, self._cell = cache(self._find_variable), cache(self._cell_text)

    def rows(self, frame: Frame) -> list[dict[str, str | None]]:
        """Return the frame as a row: the text of each cell, by the name of its column.

        Objects beyond the model's highest count have no columns. If they have a detector's results, further rows of
        the same frame hold them, so that no miss is lost.
        """
        attributes = dict(frame.attributes)
        for tag in frame.tags:
            merge_attributes(attributes, self._tagged(tag))
        scene = {name: self._cell(values, self._variable(name), name) for name, values in attributes.items() if name}
        scene = {name: text for name, text in scene.items() if text is not None}
        scene |= {RECORDING: frame.recording, FRAME: frame.name}
        instances = self._instances(frame)
        counts = {count.path: str(len(objects)) for count, objects in instances.items()}
        first = scene | counts
        further = []
        for count, objects in instances.items():
            most = count.numbers[-1]
            first |= self._instance_cells(count, objects[:most])
            self._crowded[count.path] += len(objects) > most
            if self._options.detections is not None and most:
                for start in range(most, len(objects), most):
                    cells = self._instance_cells(count, objects[start : start + most])
                    further.append(scene | {count.path: counts[count.path]} | cells)
        return [first, *further]

    def notes(self) -> Iterator[str]:
        """Yield a sentence for each kind of label that was left out of the rows made so far."""
        left_out = [
            f"{quoted(name)} ({times:,})" for name, times in self._objects.most_common() if name not in self._entities
        ]
        if left_out:
            names = listed(left_out, most=_MOST_LISTED)
            yield f"Objects of no repeated entity are left out: {names}. {_mapping_argument()} matches one."
        for count in dict.fromkeys(self._by_parent.values()):
            names = listed((quoted(name) for name, own in self._by_parent.items() if own is count), most=_MOST_LISTED)
            yield f"Objects {names} count as {count.path.removesuffix(':count')}, because of their supercategory."
        if self._unmatched:
            names = listed(map(quoted, self._unmatched), most=_MOST_LISTED)
            yield f"These attributes of objects and tags match no variable: {names}."
        for path, frames in (+self._crowded).items():
            fate = "the last objects are left out"
            if self._options.detections is not None:
                fate = "all their misses count against a pass. Raise the COUNT in the map to have them weighed"
            yield f"In {counted(frames, 'frame')}, {path} is above the model's limit; {fate}."
        if self._crowd_regions:
            yield (
                f"Regions marked iscrowd ({self._crowd_regions:,}) are left out, since each holds an unknown number "
                "of objects. The counts of their images are too low."
            )
        if self._counts and (unlabelled := sum(frame.objects is None for frame in self._frames)):
            yield f"The counts of {counted(unlabelled, 'frame')} without a list of labels are missing, and not 0."

    def _named_categories(self, text: str) -> set[str]:
        """Return the keys of the categories or supercategories that a text names, with commas between several."""
        known = set(map(key, self._objects)).union(*self._parents.values())
        names = [text] if key(text) in known else [name.strip() for name in text.split(",") if name.strip()]
        unknown = [name for name in names if key(name) not in known]
        if 0 < len(unknown) < len(names):
            raise InputError(
                f"No object has the category {quoted(unknown[0])}. {suggestion(unknown[0], self._objects)}"
            )
        return set() if unknown else set(map(key, names))

    def _find_entity(self, category: str) -> tuple[Variable, Variable | None] | None:
        """Find the entity that objects of this category are instances of. Refuse a category that fits several.

        It is the entity that the user mapped to the category, or else the one of that name, or else the one with a
        class of that name, or else the one that its supercategory names. Return its count, and the variable that has
        the class, if that tells the category from the entity's others.
        """
        counts = [count for count, mapped in self._mapped.items() if key(category) in mapped]
        counts = counts or [count for count in self._members if key(count.parts[-1]) == key(category)]
        entities: list[tuple[Variable, Variable | None]] = [(count, None) for count in counts]
        by_class: list[tuple[Variable, Variable | None]] = [
            (count, member)
            for count, members in self._members.items()
            for member in members
            if len(member.scopes) == 1 and member.kind in ("classification", "choice")
            if matches(category, member.classes)
        ]
        if len(counts) == 1 and len(self._mapped.get(counts[0], ())) > 1:
            own = [entity for entity in by_class if entity[0] is counts[0]]
            entities = own if len(own) == 1 else entities
        entities = entities or by_class
        if not entities:
            for count in self._members:
                if self._parents[category] & {key(count.parts[-1]), *self._mapped.get(count, ())}:
                    entities.append((count, None))
                    self._by_parent[category] = count
        if len(entities) > 1:
            paths = listed(((kind or count).path for count, kind in entities), "or")
            raise InputError(f"Objects {quoted(category)} can belong to {paths}. Choose with {_mapping_argument()}.")
        return entities[0] if entities else None

    def _instances(self, frame: Frame) -> dict[Variable, list[LabelledObject]]:
        """Return the frame's objects of each entity, by the entity's count.

        A crowd is an instance only if the entity has a variable for `iscrowd`, and never for a detector's results.
        """
        instances: dict[Variable, list[LabelledObject]] = {count: [] for count in self._counts}
        for one in frame.objects or ():
            if one.category in self._entities:
                count, _ = self._entities[one.category]
                if one.crowd and (self._options.detections or not self._property(count, one.category, "iscrowd")):
                    self._crowd_regions += 1
                else:
                    instances[count].append(one)
        return {} if frame.objects is None else instances

    def _instance_cells(self, count: Variable, objects: list[LabelledObject]) -> dict[str, str | None]:
        """Return the cells of these instances of one entity, which are numbered from 0."""
        cells: dict[str, str | None] = {}
        for number, one in enumerate(objects):
            _, kind = self._entities[one.category]
            labels: dict[Variable, Values] = {kind: (one.category,)} if kind else {}
            names: dict[Variable, str] = {}
            for name, values in one.attributes.items():
                if variable := self._property(count, one.category, name):
                    labels[variable], names[variable] = (*labels.get(variable, ()), *values), name
            for variable, values in labels.items():
                if (text := self._cell(values, variable, names.get(variable, ""))) is not None:
                    cells[variable.numbered((number,))] = text
            if self._options.detections is not None:
                entity = count.path.removesuffix(":count")
                cells[f"{entity}[{number}]/{DETECTED}"] = "no" if one.score is None else "yes"
        return cells

    def _cell_text(self, values: Values, variable: Variable | None, name: str) -> str | None:
        """Write the values of the attribute `name` as a cell for this variable."""
        own_unit = any(key(typed) == key(name) or self._variable(typed) is variable for typed in self._options.units)
        return cell_text(values, variable, own_unit or bool(variable and unit_in(name, variable)))

    def _find_variable(self, name: str) -> Variable | None:
        """Find the variable that a frame's attribute will be a column for, if there is exactly one."""
        typed = next((typed for typed, column in self._options.columns.items() if key(column) == key(name)), name)
        fitting = candidates(self._ontology, typed)
        return fitting[0] if len(fitting) == 1 else None

    def _find_property(self, count: Variable, category: str, name: str) -> Variable | None:
        """Find the entity's variable for an object's attribute, or note that no single one fits."""
        members = self._members[count]
        fitting = [variable for variable in members if self._renamed.get(variable) == key(name)]
        fitting = fitting or [
            variable
            for variable in self._ontology.names.find(name)
            if variable in members and variable not in self._renamed
        ]
        if len(fitting) > 1:
            fitting = [variable for variable in fitting if matches(category, variable.parts[len(count.parts) : -1])]
        if len(fitting) == 1 and not (self._options.detections and key(fitting[0].parts[-1]) == DETECTED):
            return fitting[0]
        self._unmatched[f"{category}/{name}"] = None
        return None

    def _match_tag(self, tag: str) -> Attributes:
        """Return the cell for a tag such as `rain`, if exactly one variable has a class of that name."""
        fitting = [variable for variable in self._scene_variables if matches(tag, variable.classes)]
        if len(fitting) != 1:
            self._unmatched[tag] = None
        return {fitting[0].path: (tag,)} if len(fitting) == 1 else {}
