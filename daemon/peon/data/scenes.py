"""Labelled frames as a table: a row for each frame, with its objects as the instances of repeated entities."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

import polars as pl

from peon.data.columns import candidates
from peon.data.encodings import detect_encoding
from peon.data.label_files import Attributes, Frame, add, read_frames
from peon.data.table import DataTable, ReadOptions, frame_pieces
from peon.errors import InputError
from peon.model.ontology import Ontology, Variable
from peon.notation.text import key, matches
from peon.sampling.outputs import SIDECAR
from peon.wording import counted, listed, quoted

RECORDING, FRAME = "recording_id", "frame_id"


def label_files(folder: Path) -> list[Path]:
    """The JSON files in a folder and below it, unless it holds Parquet."""
    files = sorted(file for file in folder.rglob("*") if not file.name.startswith((".", "_")))
    if any(file.suffix.lower() in (".parquet", ".pq") for file in files):
        return []
    return [file for file in files if file.suffix.lower() == ".json" and not file.name.endswith(SIDECAR)]


def read_scenes(path: Path, request: ReadOptions) -> DataTable:
    """A file, or a folder of them."""
    frames: list[Frame] = []
    notes: list[str] = []
    for file in label_files(path) if path.is_dir() else [path]:
        encoding, guesses = detect_encoding(file, request.encoding)
        frames += read_frames(file, file.relative_to(path).as_posix() if path.is_dir() else file.name, encoding)
        notes += guesses
    matcher = _Matcher(request.ontology, request.columns, frames)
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


class _Matcher:
    """An entity is known by its count. Only those outside all other repeated and optional entities can be told."""

    def __init__(self, ontology: Ontology, columns: Mapping[str, str], frames: list[Frame]) -> None:
        self._ontology, self._frames = ontology, frames
        variables = ontology.variables.values()
        self._plain = [one for one in variables if not one.scopes and one.kind in ("classification", "choice")]
        self._members = {
            count: [one for one in variables if len(one.repeats) == 1 and one.repeats[0].controller is count]
            for count in variables
            if count.kind == "count" and not count.scopes
        }
        self._objects = Counter(category for frame in frames for category, _ in frame.objects or ())
        used = {key(name) for frame in frames for _, attributes in frame.objects or () for name in attributes}
        self._renamed: dict[Variable, str] = {}
        self.applied: set[str] = set()
        """The entries of `columns` that name a category or an object's attribute."""
        for typed, name in columns.items():
            if len(found := ontology.names.find(typed)) == 1:
                category = found[0] in self._members and matches(name, list(self._objects))
                if category or (found[0].repeats and key(name) in used):
                    self._renamed[found[0]] = key(name)
                    self.applied.add(typed)
        self._entities = {category: entity for category in self._objects if (entity := self._entity(category))}
        # An entity of which no frame has any object was probably not labelled, so its count is not taken for 0.
        self._counts = list(dict.fromkeys(count for count, _ in self._entities.values()))
        self._crowded: Counter[str] = Counter()
        self._unread: dict[str, None] = {}
        self._property, self._tagged, self._undefined = cache(self._find), cache(self._tag), cache(self._is_undefined)

    def row(self, frame: Frame) -> dict[str, str]:
        row = {name: text for name, text in frame.attributes.items() if name and not self._undefined(name, text)}
        for tag in frame.tags:
            add(row, self._tagged(tag))
        instances: dict[Variable, int] = dict.fromkeys(self._counts if frame.objects is not None else (), 0)
        for category, attributes in frame.objects or ():
            if category in self._entities:
                count, kind = self._entities[category]
                if instances[count] < count.numbers[-1]:
                    for variable, text in self._cells(count, kind, category, attributes):
                        add(row, {variable.numbered((instances[count],)): text})
                instances[count] += 1
        for count, number in instances.items():
            row[count.path] = str(number)
            self._crowded[count.path] += number > count.numbers[-1]
        return row | {RECORDING: frame.recording, FRAME: frame.name}

    def notes(self) -> Iterator[str]:
        if left := [f"{quoted(name)} ({n:,})" for name, n in self._objects.most_common() if name not in self._entities]:
            yield f"Objects of no repeated entity are left out: {listed(left)}. --column ENTITY=CATEGORY matches one."
        if self._unread:
            yield f"These attributes of objects and tags match no variable: {listed(map(quoted, self._unread))}."
        for path, frames in (+self._crowded).items():
            yield f"In {counted(frames, 'frame')}, {path} is above the model's limit; the last objects are left out."
        if self._counts and (unlabelled := sum(frame.objects is None for frame in self._frames)):
            yield f"The counts of {counted(unlabelled, 'frame')} without a list of labels are missing, and not 0."

    def _entity(self, category: str) -> tuple[Variable, Variable | None] | None:
        """The entity of that name, or else the one with a class of that name, and the variable that has it."""
        found: list[tuple[Variable, Variable | None]] = [
            (count, None) for count in self._members if self._renamed.get(count) == key(category)
        ]
        found = found or [(count, None) for count in self._members if key(count.parts[-1]) == key(category)]
        found = found or [
            (count, one)
            for count, members in self._members.items()
            for one in members
            if len(one.scopes) == 1 and one.kind in ("classification", "choice") and matches(category, one.classes)
        ]
        if len(found) > 1:
            both = listed(((kind or count).path for count, kind in found), "or")
            raise InputError(f"Objects {quoted(category)} can belong to {both}. Choose with --column ENTITY=CATEGORY.")
        return found[0] if found else None

    def _cells(
        self, count: Variable, kind: Variable | None, category: str, attributes: Attributes
    ) -> Iterator[tuple[Variable, str]]:
        if kind:
            yield kind, category
        for name, text in attributes.items():
            if (variable := self._property(count, category, name)) and not self._undefined(variable.path, text):
                yield variable, text

    def _find(self, count: Variable, category: str, name: str) -> Variable | None:
        members = self._members[count]
        found = [one for one in members if self._renamed.get(one) == key(name)]
        found = found or [one for one in self._ontology.names.find(name) if one in members and one not in self._renamed]
        if len(found) > 1:
            found = [one for one in found if matches(category, one.parts[len(count.parts) : -1])]
        if len(found) != 1:
            self._unread[f"{category}/{name}"] = None
        return found[0] if len(found) == 1 else None

    def _tag(self, tag: str) -> Attributes:
        found = [one for one in self._plain if matches(tag, one.classes)]
        if len(found) != 1:
            self._unread[tag] = None
        return {found[0].path: tag} if len(found) == 1 else {}

    def _is_undefined(self, name: str, text: str) -> bool:
        """BDD100K's word for a missing label, unless it is a class."""
        return text == "undefined" and not any(matches(text, one.classes) for one in candidates(self._ontology, name))
