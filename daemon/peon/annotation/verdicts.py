"""Shows the verdict of a recorded test on a map's nodes: on each requirement, and summed up on the root.

These results come after the probabilities, and the add-on adds them to those.
docs/guides/run.md describes them for users.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from html import escape

from peon.annotation import marks
from peon.annotation.annotations import NodeResults
from peon.annotation.names import holders_of, short_names_by_path
from peon.annotation.tables import MOST_ROWS, cell, heading, paragraph, table
from peon.compiled import Model
from peon.running.judging import GroupVerdict, RequirementVerdict, worst_first
from peon.running.plan import judged_under
from peon.running.result import TestResult, removed_requirements
from peon.wording import counted, listed, percent, quoted

TEST = "PEON test"
"""The attribute of the root by which the user chooses a test. It is read, and never changed."""

_COLOURS = {
    "pass": ("#1b6e35", "#ffffff"),
    "pass (changed)": ("#cfe8d5", "#000000"),
    "eased pass": ("#ffd75e", "#000000"),
    "fail": ("#b3261e", "#ffffff"),
    "undecided": ("#ffd75e", "#000000"),
    "none": ("#e0e0e0", "#000000"),
    "finding": ("#fde3cf", "#000000"),
}
"""The background and the text of a line. Both are given, so that it reads on a map of any colour."""
_SPOTS_MARKED = 5
_LONGEST_NAME = 16

_Finding = tuple[str, str, str, str]
"""The ID of a node, the name and the text of its attribute, and the HTML for its note."""


@dataclass(frozen=True)
class VerdictHistory:
    """The verdicts on one set of results by the requirement's node: under the map as it is, and before its last edit.

    Attributes:
        results: What tells these results from others.
        judged_under: All of the map that bears on a verdict.
        latest: The verdicts under that.
        earlier: Those under the map before.
    """

    results: object
    judged_under: object
    latest: Mapping[str, RequirementVerdict]
    earlier: Mapping[str, RequirementVerdict]

    @staticmethod
    def after(last: "VerdictHistory | None", model: Model, result: TestResult) -> "VerdictHistory":
        """Add a verdict. New results clear the earlier ones, since the difference would not be the edit's alone."""
        results = result.name, result.planned, result.cases
        under = judged_under(model)
        latest = {asked.node: one for asked, one in zip(model.requirements, result.requirements, strict=True)}
        if last is None or last.results != results:
            return VerdictHistory(results, under, latest, {})
        earlier = last.earlier if last.judged_under == under else last.latest
        return VerdictHistory(results, under, latest, earlier)


def chosen_test(model: Model) -> str | None:
    """Return the name of the test that the map's root asks for, or None."""
    return next((row.text.strip() or None for row in model.mindmap.root.attributes if row.name == TEST), None)


def no_verdict(model: Model, reason: str) -> dict[str, NodeResults]:
    """Return, by node ID, the results that say why the record gives no verdict."""
    short = "no verdict: see the note"
    shown = _results(short, _line(short, "none"), paragraph(reason, "No verdict:"))
    holders = holders_of(model.mindmap)
    return _by_node(model, {holders[one.node]: shown for one in model.requirements} | {model.mindmap.root.id: shown})


def verdict_results(
    model: Model, result: TestResult, earlier: Mapping[str, RequirementVerdict], ended: bool, findings: bool
) -> dict[str, NodeResults]:
    """Return what the nodes show, by their IDs. With `findings`, which is slow, the weak spots and figures too."""
    holders = holders_of(model.mindmap)
    shown = {model.mindmap.root.id: _root(result, ended)}
    pairs = zip(model.requirements, result.requirements, strict=True)
    # Clones can be different requirements, and can show only one verdict. That must be the worst.
    for asked, one in sorted(pairs, key=lambda pair: worst_first(pair[1])):
        shown.setdefault(holders[asked.node], _requirement(one, earlier.get(asked.node), result, ended))
    if findings:
        _add_findings(shown, model, result, holders)
    return _by_node(model, shown)


def _by_node(model: Model, by_holder: Mapping[str, NodeResults]) -> dict[str, NodeResults]:
    """Give each clone the results of its holder."""
    return {node: by_holder[holder] for node, holder in holders_of(model.mindmap).items() if holder in by_holder}


def _results(verdict: str, details: str, note: str) -> NodeResults:
    return {"attributes": {marks.VERDICT: verdict}, "details": details, "note": note}


def _line(text: str, kind: str) -> str:
    """Return a coloured line for a node's details."""
    background, colour = _COLOURS[kind]
    words = re.sub(r" (?=[%≤≥])|(?<=[≤≥]) ", "&#160;", escape(text, False))
    style = f"margin-top: 0; background-color: {background}"
    return f'<p style="{style}"><font color="{colour}">&#160;{words}&#160;</font></p>'


def _word(verdict: str, changed: bool, eased: bool) -> tuple[str, str]:
    """Return what a verdict is called, and the kind of its line. Only a pass as planned looks clean."""
    # The Overview colours by the first word, so that of an eased pass is not "pass".
    word = "eased pass" if eased and verdict == "pass" else verdict + " (changed)" * changed
    return word, word if verdict == "pass" else verdict


def _root(result: TestResult, ended: bool) -> NodeResults:
    """Sum the verdicts up. The note has nothing that changes during a run, so the add-on need not rewrite it then."""
    verdicts: list[str] = [one.verdict for one in result.requirements]
    eased = sum(bool(one.eased) for one in result.requirements)
    removed, changed = removed_requirements(result), any(one.changed for one in result.requirements)
    word, kind = _word(result.verdict, changed or bool(removed), bool(eased))
    summed = f"{word}: {verdicts.count(result.verdict)} of {len(verdicts)}"
    summed += f", {verdicts.count('undecided')} undecided" * (result.verdict == "fail" and "undecided" in verdicts)
    summed += f", {eased} eased" * bool(eased) + f", {len(removed)} removed" * bool(removed)
    test = f"test {quoted(result.name, _LONGEST_NAME)}"
    others = len(result.attempts) - 1
    attempts = f", {counted(others, 'other test')}" * bool(others)
    cases = counted(result.cases, "case") + " so far" * (not ended)
    cases += f", {counted(result.errors, 'error')}" * bool(result.errors)
    note = paragraph(
        f"The requirements are judged by the test {quoted(result.name)}, under the model {str(result.digest)[:12]}. "
        "What-if assumptions play no part. The command peon verdict lists all that is taken on trust.",
        "Verdict:",
    )
    if removed:
        note += paragraph(listed(map(quoted, removed)) + ".", "Planned, but no longer in the map:")
    details = _line(summed, kind) + _line(f"{test}, {cases}{attempts}", "none")
    return _results(f"{summed}, {test}, {cases}{attempts}", details, note + _attempts(result) * bool(others))


def _attempts(result: TestResult) -> str:
    """List the tests of the map, and say how to choose one."""
    words = (
        "Each new try of one system is a new chance of a wrong pass. The test that was planned last is shown, unless "
        f"the root has the attribute {TEST} with the name of another."
    )
    rows = [
        [cell(one.name), cell(one.verdict or "not ended"), cell(f"{one.cases:,}" if one.cases else "", align="right")]
        for one in result.attempts[-MOST_ROWS:]
    ]
    header = [*map(heading, ("test", "its last run, under the map of then", "cases"))]
    return paragraph(words, f"This map has {counted(len(result.attempts), 'test')}.") + table([header, *rows])


def _requirement(
    one: RequirementVerdict, earlier: RequirementVerdict | None, result: TestResult, ended: bool
) -> NodeResults:
    """Show one requirement's verdict and bounds, and what the last edit has changed of those."""
    limit = percent(one.limit, exact=True)
    note = paragraph(one.conclusion, "Verdict:")
    if earlier and (_bounds(earlier), earlier.verdict) != (_bounds(one), one.verdict):
        limit_then = percent(earlier.limit, exact=True)
        note += paragraph(f"{earlier.verdict}, {_bounds(earlier)}, limit {limit_then}.", "Before your last edit:")
    estimate = "" if one.estimate is None else f" Weighted to the domain, the rate is about {percent(one.estimate)}."
    note += paragraph(
        f"In the test {quoted(result.name)}, {one.failures:,} of {counted(one.cases, 'case')} had a failure"
        f"{'' if ended else ' so far'}.{estimate * (not one.groups)}"
    )
    word, kind = _word(one.verdict, one.changed, bool(one.eased))
    figures = "no results yet" if ended and not result.cases else _bounds(one) + _was(one, earlier)
    verdict = f"{word}: {figures}"
    if one.eased:
        details = _line(verdict, kind) + _line(one.eased, "eased pass")
        return _results(f"{word}: {one.eased}; {figures}", details, note + _groups(one))
    return _results(f"{verdict}, limit {limit}", _line(verdict, kind), note + _groups(one))


def _was(one: RequirementVerdict, earlier: RequirementVerdict | None) -> str:
    """Say what the verdict and its deciding bound were before the last edit, as far as they differ."""
    if earlier is None:
        return ""
    sign, bound = ("≥", "at_least") if earlier.verdict == "fail" else ("≤", "at_most")
    now, before = (percent(getattr(judged, bound)) for judged in (one, earlier))
    if earlier.verdict != one.verdict:
        return f" (was {earlier.verdict}" + f", {sign} {before}" * (before != now) + ")"
    return f" (was {sign} {before})" * (before != now)


def _bounds(one: RequirementVerdict | GroupVerdict) -> str:
    return f"{percent(one.at_least)} to {percent(one.at_most)}"


def _groups(one: RequirementVerdict) -> str:
    """Return a table of the groups of a requirement with `By`, the worst first."""
    rows = [
        [
            cell(", ".join(group.classes)),
            cell(group.verdict, *_COLOURS[group.verdict]),
            cell(f"{group.failures:,} of {group.cases:,}", align="right"),
            cell(_bounds(group)),
        ]
        for group in sorted(one.groups, key=worst_first)[:MOST_ROWS]
    ]
    if not rows:
        return ""
    more = paragraph(f"The command peon verdict lists all {len(one.groups):,} groups.") * (len(one.groups) > len(rows))
    return table([[*map(heading, ("group", "verdict", "cases failed", "bounds"))], *rows]) + more


def _add_findings(shown: dict[str, NodeResults], model: Model, result: TestResult, holders: Mapping[str, str]) -> None:
    """Mark the weak spots and the sensitive figures, and sum each kind up in a line on the classification.

    A class's node may be folded away, so its classification gets the note too.
    """
    variables = model.ontology.variables.values()
    parents = {
        node: (one.node, name) for one in variables for node, name in zip(one.class_nodes, one.classes, strict=False)
    }
    lines: dict[str, dict[str, list[str]]] = {}
    for node, name, text, note in (*_weak_spots(model, result), *_sensitive_figures(model, result)):
        parent, label = parents.get(node, (node, ""))
        shown.setdefault(holders[node], {"attributes": {}})["attributes"].setdefault(name, text)
        for holder in {holders[node], holders[parent]}:
            results = shown.setdefault(holder, {"attributes": {}})
            results["note"] = results.get("note", "") + note * (note not in results.get("note", ""))
        lines.setdefault(holders[parent], {}).setdefault(name, []).append(label)
    for holder, labels in lines.items():
        found = "".join(_line(_summed_up(name, own), "finding") for name, own in labels.items())
        shown[holder]["details"] = shown[holder].get("details", "") + found


def _summed_up(mark: str, labels: list[str]) -> str:
    """Say in very few words which classes have a mark, given the name of its attribute and theirs."""
    names = list(dict.fromkeys(filter(None, labels)))
    short = [quoted(name, _LONGEST_NAME)[1:-1] for name in names[:2]]
    which = " and ".join(short) if len(names) < 3 else f"{short[0]} and {len(names) - 1} more"
    if mark == marks.WEAK_SPOT:
        return f"fails more often: {which}" if which else "fails more often here"
    if len(names) > 1:
        return f"shares of {which} move the failure rate"
    return f"share of {which} moves the failure rate" if which else "a share here moves the failure rate"


def _weak_spots(model: Model, result: TestResult) -> Iterator[_Finding]:
    """Yield the marks of the first weak spots, one for each of their classes."""
    for spot in result.weak_spots[:_SPOTS_MARKED]:
        part = f"the part where {listed(spot.within)}" if spot.within else "the domain"
        note = paragraph(
            f"{spot}. This is {percent(spot.probability)} of {part}, and has {percent(spot.share_of_failures)} of its "
            f"failures. The failure rate there is about {percent(spot.failure_rate)}.",
            "Weak spot:",
        )
        names = short_names_by_path(spot.classes)
        for path, classes in spot.classes.items():
            others = [f"{names[other]} = {listed(own, 'or')}" for other, own in spot.classes.items() if other != path]
            text = f"fails at {percent(spot.failure_rate)}" + f" with {listed(others)}" * bool(others)
            if variable := model.ontology.variables.get(path):
                nodes = [
                    node for node, name in zip(variable.class_nodes, variable.classes, strict=False) if name in classes
                ]
                yield from ((node, marks.WEAK_SPOT, text, note) for node in nodes or [variable.node])


def _sensitive_figures(model: Model, result: TestResult) -> Iterator[_Finding]:
    """Yield the marks of the figures that clearly move a failure rate. One that may be chance gets no mark."""
    for one in result.sensitivity:
        if one.beyond_chance:
            moves = f"{'raises' if one.effect > 0 else 'lowers'} the failure rate by {percent(abs(one.effect))}"
            note = paragraph(
                f"{one.figure} is {percent(one.value)}. For {quoted(one.requirement)}, a tenth more {moves}. With all "
                f"other figures at their best guesses, the verdict “{one.verdict}” stays from {one.span()}.",
                "Sensitive:",
            )
            text = f"{one.span()} keeps the verdict on {quoted(one.requirement, 30)}"
            # A rule's percentage is marked on its target, which has several figures.
            is_class = any(one.node in variable.class_nodes for variable in model.ontology.variables.values())
            yield one.node, marks.SENSITIVE, text if is_class else f"{one.figure}: {text}", note
