"""Export cases: the request that writes a file, and the checks on that file."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from peon.compiled import Model
from peon.errors import InputError
from peon.sampling.outputs import SIDECAR
from peon.sampling.sample import write_watched
from peon.service.protocol import Body
from peon.views.assumptions import assumptions
from peon.wording import counted, listed, percent, quoted

_ENDINGS = (".csv", ".jsonl", ".parquet")


def export_cases(model: Model, request: Body, watch: Callable[[int], None]) -> Mapping[str, object]:
    """Write what `peon sample` would, under the map's assumptions."""
    file = chosen_output(request["file"], _ENDINGS, request["replace"])
    sidecar = chosen_output(f"{file}{SIDECAR}", [SIDECAR], request["replace"])
    assumed = assumptions(model.check(), shares=False)
    if assumed.faults:
        raise InputError(assumed.faults[0].message)
    sample = model.sample(request["cases"], seed=request.get("seed"), given=assumed.conditions)
    write_watched(sample, file, watch)
    findings = [f"Wrote {counted(len(sample), 'case')} to {file}, with seed {sample.seed}."]
    if assumed.conditions:
        findings.append(f"They assume {assumed.words}, so they stand for {percent(sample.given)} of all cases only.")
    if model.diagnostics:
        findings.append(f"The model has {counted(len(model.diagnostics), 'warning')}. Choose Next problem.")
    findings.append(f"{sidecar.name} has what it takes to draw them again.")
    return {"findings": findings, "provenance": sample.provenance}


def chosen_output(name: str, endings: Sequence[str], replace: bool) -> Path:
    """A file that the user picked: named in full, of the expected kind also behind a link, and new unless `replace`."""
    path = Path(name)
    if not name.isprintable() or not path.is_absolute():
        raise InputError(f"{quoted(name)} is not the full path of a file. Choose one in the dialog.")
    try:
        if not all(known.name.lower().endswith(tuple(endings)) for known in (path, path.resolve())):
            raise InputError(f"{path} is, or links to, another kind of file. End its name in {listed(endings, 'or')}.")
        if path.exists() and not (replace and path.is_file()):
            raise InputError(f"{path} is there already, so I left it alone. Choose another name.")
    except (OSError, RuntimeError) as error:
        raise InputError(f"I can't write {path}: {error}. Choose another name.") from None
    return path
