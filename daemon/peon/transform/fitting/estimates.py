"""The steps of a fit: count the data, estimate the map's numbers, write them in, and check that the map compiles.

The numbers are the marginals (how often each class of a variable occurs) and the strengths of the arrows, given as a
correlation or as the coupling's parameter β. Copies are variables that share one drawn node, and so share its numbers.
"""

import itertools
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from peon.compiled import Model
from peon.data import Data
from peon.data.samples import own_columns
from peon.data.scenes import FRAME, RECORDING
from peon.errors import InputError, ModelError
from peon.mindmap.editor import MapEditor
from peon.mindmap.reader import parse_map
from peon.mindmap.tree import MindMap
from peon.model.builder import build_ontology
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import Variable
from peon.model.shape import read_shape
from peon.transform.fitting import misfits
from peon.transform.fitting.map_edits import write_notes, write_numbers
from peon.transform.fitting.marginals import MarginalEdit, fit_marginal
from peon.transform.fitting.measurements import gather
from peon.transform.fitting.missing import MissingLabels
from peon.transform.fitting.percentages import DIGITS, Percentages, fit_percentages
from peon.transform.fitting.result import Fit, FittedMarginal, FittedTable, Remark
from peon.transform.fitting.strengths import ArrowsToFit, Saved, Strengths
from peon.transform.fitting.tallies import Tallies
from peon.wording import argument, listed, quoted

_MOST_PAIRS = 3000
"""How many pairs of variables are checked for a dependency that the model lacks."""
_LARGEST_PAIR = 10_000
"""The most combinations of classes that such a pair may have."""


def fit_content(content: bytes, model: Model, data: Data, encoding: str | None = None) -> tuple[Fit, bytes]:
    """Fit a map to data, and return the estimates and the fitted map's content.

    `model` must have been compiled from `content`, and `data` must have been matched to it.
    """
    variables = model.ontology.variables.values()
    if not data.variables:
        mapping = argument("columns", flag="--column VAR=COL")
        raise InputError(
            f"No column of {data.name} is named after a variable of the map. Name them "
            f"{listed((variable.name for variable in variables), 'or', most=6)}, or map them with {mapping}."
        )
    all_pairs = _pairs(data)
    pairs = all_pairs[:_MOST_PAIRS]
    tallies = _count(data, model, pairs)
    problems = tuple(map(str, data.problems))
    if not any(tallies.of(variable).instances for variable in variables):
        raise InputError("\n".join([f"I can't fit anything: no case in {data.name} has a usable label.", *problems]))
    missing = MissingLabels(data, tallies)
    missing.correct(_with_sources(model))
    fitting = _Fitting(content, encoding, model, data, tallies)
    written, fitted = fitting.run()
    remarks = [*_doubts(data, tallies, model), *misfits.broken_rules(fitted.ontology, tallies)]
    remarks += misfits.unexplained(fitted, pairs, tallies, missing)
    remarks += missing.remarks()
    if len(pairs) < len(all_pairs):
        message = f"I looked for unexplained dependencies in only {len(pairs):,} of {len(all_pairs):,} pairs."
        remarks.append(Remark("many-pairs", (model.name,), model.mindmap.root.id, message))
    estimates = [change.fitted for change in fitting.changes]
    fit = Fit(
        tallies.cases,
        fitted.digest or "",
        tuple(estimate for estimate in estimates if isinstance(estimate, FittedMarginal)),
        (*fitting.strengths.values(), *itertools.chain(*fitting.percentages.values())),
        tuple(estimate for estimate in estimates if isinstance(estimate, FittedTable)),
        (*remarks, *(remark for change in fitting.changes for remark in change.remarks), *fitting.remarks),
        problems,
        fitted.diagnostics,
        model.mindmap.root.id,
        (*data.notes, *_unused_columns(data, tallies, variables)),
    )
    return fit, write_notes(MapEditor(written, encoding), fit, data.name.replace("\\", "/").rpartition("/")[2])


def _unused_columns(data: Data, tallies: Tallies, variables: Iterable[Variable]) -> list[str]:
    """Name the columns that were not read, if some variable has no data and so may be in one of them."""
    unused = [name for name in data.unmatched if name not in (*own_columns(data.record), RECORDING, FRAME)]
    if not unused or all(tallies.of(variable).instances for variable in variables):
        return []
    mend = f"If one holds a variable, match it with {argument('columns', flag='--column VAR=COL')}."
    return [f"These columns match no variable, and are not read: {listed(map(quoted, unused))}. {mend}"]


def _count(data: Data, model: Model, pairs: list[tuple[Variable, Variable]]) -> Tallies:
    """Count, in one pass over the data, each variable alone and with its sources, the `pairs` and the rules."""
    rules = [variables for variables, _, _ in misfits.rules(model.ontology)]
    return Tallies(data, [*pairs, *rules, *_with_sources(model)])


def _with_sources(model: Model) -> list[tuple[Variable, ...]]:
    """List the sets that estimates come from: each variable alone, with all its sources, and with each of them."""
    wanted: list[tuple[Variable, ...]] = []
    for variable in model.ontology.variables.values():
        wanted += [(variable,), (*variable.sources, variable), *((source, variable) for source in variable.sources)]
    return wanted


class _Fitting:
    """One run of a fit. It writes all estimates, and takes back those that clash with what has to stay."""

    def __init__(self, content: bytes, encoding: str | None, model: Model, data: Data, tallies: Tallies) -> None:
        self._content, self._tallies = content, tallies
        self._encoding = encoding
        originals = {node.id: node.content_of or node.id for node in model.mindmap.root.walk()}
        self._saved = _saved_connectors(model.mindmap, originals)
        groups: dict[tuple[str, str], list[Variable]] = {}
        for variable in model.ontology.variables.values():
            groups.setdefault((originals[variable.node], variable.kind), []).append(variable)
        shape = read_shape(model.mindmap, DiagnosticLog(model.mindmap))
        values = gather(data, list(groups.values()), tallies)
        self.changes = [fit_marginal(copies, shape, tallies, values.get(copies[0])) for copies in groups.values()]
        self._owners = {copy.path: change for change in self.changes for copy in change.copies}
        self._no_pairwise: set[MarginalEdit] = set()
        self._attempts = dict.fromkeys(self.changes, 0)
        """For each node, which of `DIGITS` its percentages are written with."""
        self.strengths: Strengths = {}
        self.percentages: Percentages = {}
        self.remarks: list[Remark] = []

    def run(self) -> tuple[bytes, Model]:
        """Fit the arrows and take back estimates until the map compiles, and return its content and its model."""
        while True:
            self.percentages = {}
            # A formula with value() can depend on a fitted family, so the arrows are read anew.
            mindmap = parse_map(self._write({}), self._encoding)
            ontology = build_ontology(mindmap, DiagnosticLog(mindmap))
            if self._take_back_shared(ontology.variables):
                continue
            arrows = {
                change: ArrowsToFit(
                    [ontology.variables[copy.path] for copy in change.copies], self._saved, self._tallies
                )
                for change in self.changes
                if any(copy.dependencies for copy in change.copies)
            }
            arrow_fits = {change: incoming.fit(change not in self._no_pairwise) for change, incoming in arrows.items()}
            self.strengths = {
                position: arrow for strengths, _ in arrow_fits.values() for position, arrow in strengths.items()
            }
            self.remarks = [remark for _, remarks in arrow_fits.values() for remark in remarks]
            for change, incoming in arrows.items():
                percentages, remarks = fit_percentages(incoming, DIGITS[self._attempts[change]])
                self.percentages |= percentages
                self.remarks += remarks
            written, model = self._compile(self.strengths)
            if model.ok:
                break
            self._take_back(model, {change: strengths for change, (strengths, _) in arrow_fits.items()})
        readable: Strengths = {}
        for change, (strengths, _) in arrow_fits.items():
            readable |= arrows[change].as_correlations(strengths, model.network)
        # Rounding upstream can put a correlation out of reach, which never happens to a β.
        readable_content, readable_model = self._compile(readable)
        if readable_model.ok:
            self.strengths = readable
            return readable_content, readable_model
        return written, model

    def _write(self, strengths: Strengths) -> bytes:
        """Return the map's content with the current marginals and percentages, and these strengths."""
        strengths = strengths | {position: rules[0] for position, rules in self.percentages.items()}
        return write_numbers(MapEditor(self._content, self._encoding), self.changes, strengths, self._saved)

    def _compile(self, strengths: Strengths) -> tuple[bytes, Model]:
        """Write the map with these strengths, and return its content and its model, which may have errors."""
        written = self._write(strengths)
        return written, Model(parse_map(written, self._encoding))

    def _take_back_shared(self, variables: dict[str, Variable]) -> bool:
        """Undo weights that would also change another classification, and tell whether any were undone.

        That happens where classes are clones of each other, since clones share their attributes.
        """
        for change in self.changes:
            for copy in change.copies:
                wanted = copy.marginal if change.weights is None else change.weights
                reached = variables[copy.path].marginal
                if change.text or wanted is None or reached is None:
                    continue
                if not np.allclose(reached / reached.sum(), wanted / wanted.sum(), rtol=1e-9, atol=0):
                    weighted = [other for other in self.changes if other.weights is not None]
                    culprits = [other for other in weighted if set(other.copies[0].classes) & set(copy.classes)]
                    for other in culprits:
                        _undo(other, "Its classes have clones, which share a Weight. Turn them into plain copies.")
                    return bool(culprits)
        return False

    def _take_back(self, model: Model, strengths: dict[MarginalEdit, Strengths]) -> None:
        """Give up the one estimate nearest to the model's first error, or raise a ModelError if none is left.

        Percentages into the faulty variable get all their digits first. Then its correlations go, its percentages, its
        marginal, and last the marginals of what it depends on.
        """
        error = next(diagnostic for diagnostic in model.diagnostics if diagnostic.severity == "error")
        suspects: Iterable[Variable] = [
            copy for change in self.changes for copy in change.copies if error.node in (copy.node, *copy.class_nodes)
        ]
        for change in (self._owners[variable.path] for variable in suspects):
            arrows = [dependency for copy in change.copies for dependency in copy.dependencies]
            has_percentages = any(self._saved[arrow.connector] in self.percentages for arrow in arrows)
            has_correlations = any(arrow.measure == "correlation" for arrow in strengths.get(change, {}).values())
            if has_percentages and not (has_correlations and self._attempts[change]):
                self._attempts[change] += 1
                return
            if has_correlations:
                self._no_pairwise.add(change)
                return
        reason = f"With the data's shares, {error.path} would not compile: {error.message} Then fit again."
        while suspects:
            for change in (self._owners[variable.path] for variable in suspects):
                if change.fitted:
                    return _undo(change, reason)
            upstream: list[Variable] = []
            for variable in suspects:
                upstream += [*variable.sources, *(scope.controller for scope in variable.scopes)]
            suspects = dict.fromkeys(upstream)
        raise ModelError(model.diagnostics)


def _undo(change: MarginalEdit, reason: str) -> None:
    """Discard a node's estimate, and leave a remark that says why."""
    change.fitted, change.text, change.weights, change.table, change.remarks = None, "", None, "", []
    change.remark("kept", f"Its marginal stays. {reason}")


def _saved_connectors(mindmap: MindMap, originals: dict[str, str]) -> Saved:
    """Map each arrow's position to that of the arrow in the file which it repeats, or to -1 if none.

    Arrows inside a cloned branch are not in the file themselves.
    """
    ends = {
        connector.position: (originals[connector.source], originals[connector.target], connector.label)
        for connector in mindmap.connectors
    }
    saved = {ends[connector.position]: connector.position for connector in mindmap.connectors if not connector.cloned}
    positions = {}
    for connector in mindmap.connectors:
        positions[connector.position] = (
            saved.get(ends[connector.position], -1) if connector.cloned else connector.position
        )
    return positions


def _pairs(data: Data) -> list[tuple[Variable, Variable]]:
    """List the pairs of variables in the data that can be checked for a dependency.

    Their table must not be too large, and they must not lie in two separate repeated entities.
    """
    present = dict.fromkeys(column.variable for column in data.variables)
    variables = [variable for variable in present if variable.kind != "subset" and len(variable.classes) > 1]
    return [
        (first, second)
        for first, second in itertools.combinations(variables, 2)
        if all(scope is other_scope for scope, other_scope in zip(first.repeats, second.repeats, strict=False))
        and len(first.classes) * len(second.classes) <= _LARGEST_PAIR
    ]


def _doubts(data: Data, tallies: Tallies, model: Model) -> list[Remark]:
    """Remark on signs that the rows are no fair draw of cases from the domain."""
    remark = Remark("not-representative", (model.name,), model.mindmap.root.id, "")
    messages = []
    if tallies.by_instance:
        entities = listed(sorted(count.parts[-1] for count in tallies.by_instance))
        messages.append(
            f"Each row is one instance of {entities}, so what lies outside it is counted once per instance, and its "
            "intervals are too narrow. Use one row per case, with numbered columns."
        )
    designs = [seats.sample.design for seats in data.provenance.samples] if data.provenance else []
    recorded = data.record is not None and (data.record.get("condition") or data.record.get("stratify"))
    if recorded or any(design.conditions or design.stratify for design in designs):
        messages.append("The data was drawn under a condition or stratified, so its shares are not the domain's.")
    return [replace(remark, message=message) for message in messages]
