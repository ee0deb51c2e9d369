"""Sums up a compiled model as a whole, for Freeplane's status bar and the head of the root's note.

Assumptions are the what-if conditions that the user has set on nodes, such as "the wind is calm".
"""

from collections import Counter
from collections.abc import Sequence

from peon.annotation import marks
from peon.annotation.assumptions import Assumptions
from peon.annotation.tables import paragraph
from peon.compiled import Model
from peon.diagnostics import Diagnostic
from peon.wording import counted, listed, percent

_MOST_PLACES = 8


def status(model: Model, diagnostics: Sequence[Diagnostic], assumed: Assumptions) -> str:
    """Write the line for the status bar: whether the model compiled, its problems, and whether assumptions apply."""
    severities = Counter(diagnostic.severity for diagnostic in diagnostics)
    kinds = listed(counted(number, severity) for severity, number in sorted(severities.items()))
    parts = [
        "compiled" if model.ok else "",
        f"{counted(severities.total(), 'problem')} ({kinds})" if severities else "",
        "assumptions not used" if assumed.faults else "",
        f"with assumptions that {percent(assumed.probability)} of all cases meet" if assumed.conditions else "",
    ]
    return ", ".join(filter(None, parts))


def summary(model: Model) -> str:
    """Return HTML that gives the model's size and digest (a hash of what it says), and the places of its problems."""
    variables, tables = model.ontology.variables, model.network.tables
    places = listed(dict.fromkeys(diagnostic.path or model.name for diagnostic in model.diagnostics), most=_MOST_PLACES)
    problems = paragraph(f"See {places}.", f"{counted(len(model.diagnostics), 'problem')}.") if places else ""
    if not model.ok:
        return problems + paragraph("What depends on an error shows no numbers, and there are no sample cases.")
    classes = counted(sum(len(variable.classes) for variable in variables.values()), "class", "classes")
    dependent = sum(bool(table.parents) for table in tables.values())
    size = f"{counted(len(variables), 'variable')} with {classes}; {dependent:,} dependent."
    return paragraph(f"{size} Digest {(model.digest or '')[:12]}.", "Compiled.") + problems


def assuming(assumed: Assumptions) -> str:
    """Return HTML that states the assumptions and how to read the numbers under them, or "" if there are none."""
    if assumed.faults:
        return paragraph(assumed.faults[0].message, "All numbers and cases are without assumptions.")
    if not assumed.conditions:
        return ""
    text = (
        f"That holds in {percent(assumed.probability)} of all cases. “{marks.CONDITIONAL}” and the sample cases "
        f"follow it; “{marks.PROBABILITY}” and the heat maps do not."
    )
    if any(condition.reference.variable.repeats for condition in assumed.conditions):
        text += (
            " “Some” means at least one instance, and not always the same for each assumption. Within that repeated "
            f"entity, “{marks.CONDITIONAL}” describes the instances that meet all assumptions on it."
        )
    return paragraph(text, f"Assuming {assumed.words}.")
