"""The model as a whole: the status line, and the root's note with its sample cases."""

from collections import Counter
from collections.abc import Sequence

from peon.compiled import Model
from peon.errors import LimitError
from peon.sampling.layout import columns_of
from peon.views.tables import cell, heading, paragraph, table
from peon.wording import counted, listed

CASES = 5
SEED = 0
_MOST_VARIABLES = 60
_MOST_PLACES = 8


def status(model: Model) -> str:
    """One line for the status bar."""
    severities = Counter(found.severity for found in model.diagnostics)
    if not severities:
        return "compiled"
    kinds = listed(counted(number, severity) for severity, number in sorted(severities.items()))
    return f"{'compiled, ' if model.ok else ''}{counted(severities.total(), 'problem')} ({kinds})"


def summary(model: Model) -> str:
    """What the model holds, what is wrong with it, and a few of its cases."""
    variables, tables = model.ontology.variables, model.network.tables
    places = listed(dict.fromkeys(found.path or model.name for found in model.diagnostics), most=_MOST_PLACES)
    problems = paragraph(f"See {places}.", f"{counted(len(model.diagnostics), 'problem')}.") if places else ""
    if not model.ok:
        return problems + paragraph("What depends on an error shows no numbers, and there are no sample cases.")
    classes = counted(sum(len(variable.classes) for variable in variables.values()), "class", "classes")
    dependent = sum(bool(found.parents) for found in tables.values())
    size = f"{counted(len(variables), 'variable')} with {classes}; {dependent:,} dependent."
    return paragraph(f"{size} Digest {(model.digest or '')[:12]}.", "Compiled.") + problems + _cases(model)


def _cases(model: Model) -> str:
    try:
        columns = model.sample(CASES, seed=SEED).columns()
    except LimitError as error:
        return paragraph(f"There are no sample cases. {error}")
    paths = [
        path
        for path, column in columns.items()
        if path != "case" and not (path.endswith(":value") and path.removesuffix(":value") in columns)
        if any(entry is not None for entry in column)
    ]
    shown = paths[:_MOST_VARIABLES]
    rows = [[heading("case"), *(heading(str(number)) for number in columns["case"])]]
    scales = {column.name: column.variable.scale for column in columns_of(model.ontology) if column.has_values}
    for path, name in zip(shown, short_names(shown), strict=True):
        unit = f" ({scale.unit})" if (scale := scales.get(path)) and scale.unit else ""
        values = columns.get(f"{path}:value", [None] * CASES)
        rows.append([heading(name + unit), *(cell(_entry(*pair)) for pair in zip(columns[path], values, strict=True))])
    cut = paragraph(f"The command peon sample gives {len(paths) - len(shown):,} more rows.") if paths != shown else ""
    return paragraph(f"Seed {SEED}; concrete values in brackets.", "Sample cases.") + table(rows) + cut if shown else ""


def _entry(name: object, value: object) -> str:
    if name is None:
        return "–"
    if value is None:
        return str(name)
    return f"{name} ({value:.4g})" if isinstance(value, float) else f"{name} ({value})"


def short_names(paths: Sequence[str]) -> list[str]:
    """The shortest tail of each path that tells it from the others."""
    parts = [path.split("/") for path in paths]
    tails = [["/".join(steps[-length:]) for length in range(1, len(steps) + 1)] for steps in parts]
    uses = Counter(tail for own in tails for tail in own)
    return [next((tail for tail in own if uses[tail] == 1), own[-1]) for own in tails]
