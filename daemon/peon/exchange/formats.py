"""Export and import, with the format chosen by the file's ending.

A format's module has `write(job: Job) -> Iterable[bytes]`, and if it can be imported also
`read(data: bytes, path: Path, notes: list[str]) -> MindMap`. It is loaded when it is first used.
"""

import importlib
import json
import os
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from peon import limits
from peon.annotation.tidied_map import tidied
from peon.compiled import Model
from peon.errors import InputError
from peon.exchange.jobs import Exchange, ExportJob
from peon.mindmap.files import read_bytes, replacing, write_atomically
from peon.mindmap.writer import write_map
from peon.network.conditions import Given

File = str | os.PathLike[str]


@dataclass(frozen=True)
class Format:
    """A row of `FORMATS`."""

    name: str
    endings: tuple[str, ...]
    module: str
    reads: bool = False
    cases: int = 0
    """How many cases it holds unless told. With 0 it holds the model itself."""
    takes_scenario: bool = False

    def load(self) -> ModuleType:
        """Its module."""
        return importlib.import_module(f"peon.exchange.{self.module}")


FORMATS = (
    Format("XMLBIF", (".bifxml", ".xmlbif", ".xml"), "xmlbif", reads=True),
    Format("BIF", (".bif",), "bif"),
    Format("XDSL", (".xdsl",), "xdsl"),
    Format("OpenSCENARIO", (".xosc",), "openscenario", cases=100, takes_scenario=True),
    Format("OpenDRIVE", (".xodr",), "opendrive", cases=1),
    Format("OpenODD", (".yaml", ".yml"), "openodd", reads=True),
)


def export(
    model: Model,
    out: File,
    *,
    n: int | None = None,
    seed: int | None = None,
    start: int = 0,
    given: Given = (),
    scenario: str | None = None,
) -> Exchange:
    """Write the model, or cases drawn from it, in the format that the ending of `out` names."""
    form = _format_of(out, list(FORMATS), "write")
    job = ExportJob(model.check(), Path(out), scenario=scenario)
    if scenario is not None and not form.takes_scenario:
        raise InputError(f"{form.name} names no scenario file. Leave the scenario out, or write a .xosc file.")
    if form.cases:
        job.sample = model.sample(form.cases if n is None else n, seed=seed, start=start, given=given)
    elif n is not None or seed is not None or start or given:
        raise InputError(f"{form.name} holds the whole model and no cases. Leave out n, seed, start and given.")
    files = [os.fspath(out)]
    with replacing(out) as file:
        file.writelines(form.load().write(job))
        if job.names:
            files.append(f"{files[0]}.names.json")
            write_atomically(files[1], _name_table(job))
    return Exchange(form.name, tuple(files), model.digest, tuple(job.notes), getattr(job.sample, "seed", None))


def import_map(file: File, out: File) -> Exchange:
    """Write another tool's file as a new, tidied map."""
    form = _format_of(file, [form for form in FORMATS if form.reads], "import")
    if Path(out).suffix.lower() != ".mm":
        raise InputError(f"{os.fspath(out)} is to be a Freeplane map. End its name with .mm.")
    if Path(out).exists():
        raise InputError(f"{os.fspath(out)} exists, and may hold your work. Name a new file, or delete it first.")
    data = read_bytes(file)
    if len(data) > limits.MAP_BYTES:
        raise InputError(f"{os.fspath(file)} is over {limits.MAP_BYTES // 2**20} MB, too much for a map. Split it.")
    notes: list[str] = []
    mindmap = form.load().read(data, Path(file), notes)
    model = Model(mindmap)
    write_atomically(out, tidied(write_map(mindmap)), expected=b"")
    return Exchange(form.name, (os.fspath(out),), model.digest, (*notes, *map(str, model.diagnostics)))


def _format_of(file: File, formats: list[Format], verb: str) -> Format:
    for form in formats:
        if Path(file).suffix.lower() in form.endings:
            return form
    known = ", ".join(f"{form.endings[0]} ({form.name})" for form in formats)
    raise InputError(f"I can't {verb} {os.fspath(file)}: the ending chooses the format. Use one of {known}.")


def _name_table(job: ExportJob) -> bytes:
    """JSON, so that no spreadsheet takes a name for a formula."""
    variables: dict[str, tuple[str, dict[str, str]]] = {}
    for variable, written, label, state in job.names:
        classes = variables.setdefault(written, (variable, {}))[1]
        if state:
            classes[state] = label
    table = {written: {"name": name, "classes": classes} for written, (name, classes) in variables.items()}
    return json.dumps({"digest": job.model.digest, "variables": table}, indent=1, ensure_ascii=False).encode() + b"\n"
