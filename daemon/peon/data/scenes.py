"""This module turns the frames of label files (OpenLABEL, BDD100K) into a table with a row for each frame.

A frame is one labelled picture or scan. Its objects become instances of the model's repeated entities: two objects of
the category `person` give the count `person` = 2, and columns such as `person[0]/age` and `person[1]/age`.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import polars as pl

from peon.data.columns import candidates
from peon.data.encodings import detect_encoding
from peon.data.label_files import Attributes, Frame, _bdd_entries, merge_attributes, read_frames
from peon.data.table import DataTable, ReadOptions, frame_pieces
from peon.errors import InputError
from peon.model.ontology import Ontology, Variable
from peon.notation.text import key, matches
from peon.sampling.outputs import SIDECAR
from peon.wording import argument, counted, listed, quoted

RECORDING, FRAME = "recording_id", "frame_id"


def label_files(folder: Path) -> list[Path]:
    """Return the JSON files in a folder and below it, or an empty list if the folder holds Parquet files."""
    files = sorted(file for file in folder.rglob("*") if not file.name.startswith((".", "_")))
    if any(file.suffix.lower() in (".parquet", ".pq") for file in files):
        return []
    return [file for file in files if file.suffix.lower() == ".json" and not file.name.endswith(SIDECAR)]


def is_labels(document: Any) -> bool:
    """Tell whether parsed JSON is in one of the formats for labels, and so is no plain list of records."""
    if isinstance(document, dict) and ("openlabel" in document or isinstance(document.get("images"), list)):
        return True
    return bool(_bdd_entries(document))


def read_scenes(path: Path, options: ReadOptions) -> DataTable:
    """Read a label file, or a folder of them, as a table with a row for each frame."""
    frames: list[Frame] = []
    notes: list[str] = []
    for file in label_files(path) if path.is_dir() else [path]:
        encoding, guesses = detect_encoding(file, options.encoding)
        frames += read_frames(file, file.relative_to(path).as_posix() if path.is_dir() else file.name, encoding)
        notes += guesses
    matcher = _FrameMatcher(options.ontology, options.columns, frames)
    rows = [matcher.row(frame) for frame in frames]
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
        notes=(*notes, *matcher.notes()),
        group=RECORDING if recordings < len(frames) else None,
        applied=frozenset(matcher.applied),
    )


def _mapping_argument() -> str:
    """Name the argument with which the user maps an entity to a category of objects."""
    return argument("columns", flag="--column ENTITY=CATEGORY")


class _FrameMatcher:
    """Matches the objects, attributes and tags of frames to the variables of the model.

    A repeated entity is represented by its count, the variable that says how many instances there are. Only entities
    outside all other repeated and optional entities can be matched.
    """

    def __init__(self, ontology: Ontology, columns: Mapping[str, str], frames: list[Frame]) -> None:
        self._ontology, self._frames = ontology, frames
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
        self._objects = Counter(category for frame in frames for category, _ in frame.objects or ())
        """How many objects there are of each category."""
        attribute_names: set[str] = set()
        for frame in frames:
            for _, attributes in frame.objects or ():
                attribute_names.update(map(key, attributes))
        self._renamed: dict[Variable, str] = {}
        """The category or attribute that the user mapped to each variable."""
        self.applied: set[str] = set()
        """The entries of `columns` that name a category or an object's attribute."""
        for typed, name in columns.items():
            if len(fitting := ontology.names.find(typed)) == 1:
                category = fitting[0] in self._members and matches(name, list(self._objects))
                if category or (fitting[0].repeats and key(name) in attribute_names):
                    self._renamed[fitting[0]] = key(name)
                    self.applied.add(typed)
        self._entities = {category: entity for category in self._objects if (entity := self._find_entity(category))}
        # An entity of which no frame has any object was probably not labelled, so its count is not taken for 0.
        self._counts = list(dict.fromkeys(count for count, _ in self._entities.values()))
        self._crowded: Counter[str] = Counter()
        """For each entity, how many frames have more objects than the model allows."""
        self._unmatched: dict[str, None] = {}
        self._property, self._tagged, self._undefined = (
            cache(self._find_property),
            cache(self._match_tag),
            cache(self._is_undefined),
        )

    def row(self, frame: Frame) -> dict[str, str]:
        """Return the frame as a row: the text of each cell, by the name of its column."""
        row = {name: text for name, text in frame.attributes.items() if name and not self._undefined(name, text)}
        for tag in frame.tags:
            merge_attributes(row, self._tagged(tag))
        instances: dict[Variable, int] = dict.fromkeys(self._counts if frame.objects is not None else (), 0)
        for category, attributes in frame.objects or ():
            if category in self._entities:
                count, kind = self._entities[category]
                if instances[count] < count.numbers[-1]:
                    for variable, text in self._object_cells(count, kind, category, attributes):
                        merge_attributes(row, {variable.numbered((instances[count],)): text})
                instances[count] += 1
        for count, number in instances.items():
            row[count.path] = str(number)
            self._crowded[count.path] += number > count.numbers[-1]
        return row | {RECORDING: frame.recording, FRAME: frame.name}

    def notes(self) -> Iterator[str]:
        """Yield a sentence for each kind of label that was left out of the rows made so far."""
        left_out = [
            f"{quoted(name)} ({times:,})" for name, times in self._objects.most_common() if name not in self._entities
        ]
        if left_out:
            yield f"Objects of no repeated entity are left out: {listed(left_out)}. {_mapping_argument()} matches one."
        if self._unmatched:
            yield f"These attributes of objects and tags match no variable: {listed(map(quoted, self._unmatched))}."
        for path, frames in (+self._crowded).items():
            yield f"In {counted(frames, 'frame')}, {path} is above the model's limit; the last objects are left out."
        if self._counts and (unlabelled := sum(frame.objects is None for frame in self._frames)):
            yield f"The counts of {counted(unlabelled, 'frame')} without a list of labels are missing, and not 0."

    def _find_entity(self, category: str) -> tuple[Variable, Variable | None] | None:
        """Find the entity that objects of this category are instances of. Refuse a category that fits several.

        It is the entity that the user mapped to the category, or else the one of that name, or else the one with a
        class of that name. Return its count, and in the last case also the variable that has the class.
        """
        counts = [count for count in self._members if self._renamed.get(count) == key(category)]
        counts = counts or [count for count in self._members if key(count.parts[-1]) == key(category)]
        entities: list[tuple[Variable, Variable | None]] = [(count, None) for count in counts]
        if not entities:
            for count, members in self._members.items():
                for member in members:
                    always_has_class = len(member.scopes) == 1 and member.kind in ("classification", "choice")
                    if always_has_class and matches(category, member.classes):
                        entities.append((count, member))
        if len(entities) > 1:
            paths = listed(((kind or count).path for count, kind in entities), "or")
            raise InputError(f"Objects {quoted(category)} can belong to {paths}. Choose with {_mapping_argument()}.")
        return entities[0] if entities else None

    def _object_cells(
        self, count: Variable, kind: Variable | None, category: str, attributes: Attributes
    ) -> Iterator[tuple[Variable, str]]:
        """Yield the variables that one object gives a label for, each with that label.

        `kind` is the variable that has the object's category as a class, if there is one.
        """
        if kind:
            yield kind, category
        for name, text in attributes.items():
            if (variable := self._property(count, category, name)) and not self._undefined(variable.path, text):
                yield variable, text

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
        if len(fitting) != 1:
            self._unmatched[f"{category}/{name}"] = None
        return fitting[0] if len(fitting) == 1 else None

    def _match_tag(self, tag: str) -> Attributes:
        """Return the cell for a tag such as `rain`, if exactly one variable has a class of that name."""
        fitting = [variable for variable in self._scene_variables if matches(tag, variable.classes)]
        if len(fitting) != 1:
            self._unmatched[tag] = None
        return {fitting[0].path: tag} if len(fitting) == 1 else {}

    def _is_undefined(self, name: str, text: str) -> bool:
        """Tell whether the text is BDD100K's word for a missing label, and no class of the variable."""
        return text == "undefined" and not any(
            matches(text, variable.classes) for variable in candidates(self._ontology, name)
        )
