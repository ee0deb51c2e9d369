"""The public `export` and `import_map`, which choose another tool's format by the file's ending.

The module that writes a format has `write(job: ExportJob) -> Iterable[bytes]`, and the one that reads it has
`read(data: bytes, path: Path, notes: list[str]) -> MindMap`. Each is loaded when it is first used.
"""

import gzip
import importlib
import io
import json
import os
import zlib
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from peon import limits
from peon.annotation.tidied_map import tidied
from peon.compiled import Model
from peon.errors import InputError
from peon.exchange.jobs import Exchange, ExportJob
from peon.exchange.names import unzipped_name
from peon.figures import stated_figures
from peon.mindmap.files import read_bytes, replacing, write_atomically
from peon.mindmap.writer import write_map
from peon.network.conditions import Given
from peon.wording import listed

File = str | os.PathLike[str]


@dataclass(frozen=True)
class Format:
    """A file format: its name, its file endings, the modules that write and read it, and what it can hold."""

    name: str
    endings: tuple[str, ...]
    writer: str = ""
    reader: str = ""
    cases: int = 0
    """The default number of test cases in a file. With 0, the format holds the model itself."""
    takes_scenario: bool = False


FORMATS = (
    Format("XMLBIF", (".bifxml", ".xmlbif", ".xml"), "xmlbif", "xmlbif"),
    Format("BIF", (".bif",), "bif", "bif_reader"),
    Format("Hugin NET", (".net", ".hugin"), reader="hugin"),
    Format("XDSL", (".xdsl",), "xdsl", "xdsl"),
    Format("OpenSCENARIO", (".xosc",), "openscenario", cases=100, takes_scenario=True),
    Format("OpenDRIVE", (".xodr",), "opendrive", cases=1),
    Format("OpenODD", (".yaml", ".yml"), "openodd", "openodd_taxonomy"),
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
    """Write a model, or test cases drawn from it, in another tool's format.

    The ending of `out` chooses the format. XMLBIF (.bifxml, .xmlbif, .xml), BIF (.bif) and XDSL (.xdsl) hold the
    Bayesian network, and OpenODD (.yaml, .yml) holds what may occur. OpenSCENARIO (.xosc) holds test cases, and
    OpenDRIVE (.xodr) the track of one railway case. If names had to change, a second file that ends in .names.json
    lists them.

    Args:
        model: The model, as `load` returns it.
        out: The file to write.
        n: How many cases to draw. The default is 100 for OpenSCENARIO, and OpenDRIVE takes just one.
        seed: The seed of the draw. Without it, one is chosen and reported in the result.
        start: The number of the first case, counted from 0.
        given: Conditions that every case must meet, such as `"wind=strong"`.
        scenario: The scenario file whose parameters an OpenSCENARIO file sets.

    Returns:
        The files that were written, and notes on what the format cannot hold.

    Raises:
        InputError: The ending is unknown, an argument does not suit the format, or the file cannot be written.
        ModelError: The model has errors.
        ImpossibleCondition: No case meets `given`.
        LimitError: The network is too large to write out.

    Example:
        >>> peon.export(peon.load("weather.mm"), "weather.bifxml").format
        'XMLBIF'
    """
    file_format = _format_of(out, Path(out).suffix, [one for one in FORMATS if one.writer], "write")
    job = ExportJob(model.check(), Path(out), scenario=scenario)
    if scenario is not None and not file_format.takes_scenario:
        raise InputError(f"{file_format.name} names no scenario file. Leave the scenario out, or write a .xosc file.")
    if file_format.cases:
        job.sample = model.sample(file_format.cases if n is None else n, seed=seed, start=start, given=given)
    elif n is not None or seed is not None or start or given:
        raise InputError(f"{file_format.name} holds the whole model and no cases. Leave out n, seed, start and given.")
    if not file_format.cases and (ranged := [figure.name for figure in stated_figures(model) if figure.ranged]):
        job.notes.append(f"{file_format.name} cannot hold the range of {listed(ranged, 'or', most=4)}.")
    files = [os.fspath(out)]
    with replacing(out) as file:
        file.writelines(_module(file_format.writer).write(job))
        if job.names:
            files.append(f"{files[0]}.names.json")
            write_atomically(files[1], _name_table(job))
    return Exchange(file_format.name, tuple(files), model.digest, tuple(job.notes), getattr(job.sample, "seed", None))


def import_map(file: File, out: File) -> Exchange:
    """Turn another tool's file into a new, tidied Freeplane map.

    Args:
        file: A Bayesian network in XMLBIF (.bifxml, .xmlbif, .xml), BIF (.bif), Hugin NET (.net, .hugin) or XDSL
            (.xdsl), or an OpenODD taxonomy (.yaml, .yml). It may be gzipped, as in asia.bif.gz.
        out: The map to write. Its name must end in .mm, and it must not exist yet.

    Returns:
        The file that was written, with notes on what was left out and on any errors of the new map.

    Raises:
        InputError: `file` is unreadable, faulty, too large or of an unknown format, or `out` cannot be used.

    Example:
        >>> exported = peon.export(peon.load("weather.mm"), "network.bifxml")
        >>> peon.import_map("network.bifxml", "imported_network.mm").files
        ('imported_network.mm',)
    """
    ending = unzipped_name(Path(file)).suffix
    file_format = _format_of(file, ending, [one for one in FORMATS if one.reader], "import")
    if Path(out).suffix.lower() != ".mm":
        raise InputError(f"{os.fspath(out)} is to be a Freeplane map. End its name with .mm.")
    if Path(out).exists():
        raise InputError(f"{os.fspath(out)} exists, and may hold your work. Name a new file, or delete it first.")
    notes: list[str] = []
    mindmap = _module(file_format.reader).read(_content(file), Path(file), notes)
    model = Model(mindmap)
    write_atomically(out, tidied(write_map(mindmap)), expected=b"")
    return Exchange(file_format.name, (os.fspath(out),), model.digest, (*notes, *map(str, model.diagnostics)))


def _module(name: str) -> ModuleType:
    """Load the module that writes or reads a format."""
    return importlib.import_module(f"peon.exchange.{name}")


def _content(file: File) -> bytes:
    """Read a file to import, and unpack it if it is gzipped. The limit on its size holds before and after."""
    data = read_bytes(file)
    if data.startswith(b"\x1f\x8b") and len(data) <= limits.MAP_BYTES:
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.MAP_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError(f"{os.fspath(file)} is a damaged gzip file. Copy or download it again.") from None
    if len(data) > limits.MAP_BYTES:
        raise InputError(f"{os.fspath(file)} is over {limits.MAP_BYTES // 2**20} MB, too much for a map. Split it.")
    return data


def _format_of(file: File, ending: str, formats: list[Format], verb: str) -> Format:
    """Find the format that a file's ending names. `verb` says in the error what could not be done."""
    for file_format in formats:
        if ending.lower() in file_format.endings:
            return file_format
    known = ", ".join(f"{file_format.endings[0]} ({file_format.name})" for file_format in formats)
    raise InputError(f"I can't {verb} {os.fspath(file)}: the ending chooses the format. Use one of {known}.")


def _name_table(job: ExportJob) -> bytes:
    """Write down what each variable and class is called in the exported file.

    The table is JSON, so that no spreadsheet takes a name for a formula.
    """
    variables: dict[str, tuple[str, dict[str, str]]] = {}
    for variable, written, label, state in job.names:
        classes = variables.setdefault(written, (variable, {}))[1]
        if state:
            classes[state] = label
    table = {written: {"name": name, "classes": classes} for written, (name, classes) in variables.items()}
    return json.dumps({"digest": job.model.digest, "variables": table}, indent=1, ensure_ascii=False).encode() + b"\n"
