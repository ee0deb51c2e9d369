"""Estimating from data how often each class of one node occurs, in the form in which the user wrote it.

That form is a marginal (a list of shares, or a family such as `normal(10, 5)`), a weight on each class, or a table with
a row for each combination of the sources' classes. Copies are the variables that share one drawn node.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy import special

from peon.arrays import Floats
from peon.model.notation_writer import table_label
from peon.model.ontology import Variable
from peon.model.shape import Shape
from peon.notation.families import Family
from peon.notation.keywords import COUNT, MARGINAL, WEIGHT
from peon.notation.marginals import read_marginal
from peon.notation.shares import read_share
from peon.transform.fitting.families import FamilyFit, fit_to_classes, fit_to_values
from peon.transform.fitting.measurements import Measurements
from peon.transform.fitting.result import FittedMarginal, FittedTable, Remark
from peon.transform.fitting.shares import confidence_limits, p_value, smoothed, with_intervals
from peon.transform.fitting.tallies import ClassCounts, Tallies, pooled
from peon.transform.restated_shares import list_text, share_texts
from peon.wording import listed, percent, quoted

# A family does not suit the data if chance explains its misfit less often than this, or it all but rules a class out.
_FAMILY_LEVEL, _LEAST_SHARE = 0.001, 1e-12
# Within the classes, a misfit of the measured values is pointed out from this share of them on.
_SHAPE_GAP = 0.02
# A copy is pointed out if this share of its cases would have to move, and chance explains that less often than this.
_COPY_DISTANCE, _COPY_LEVEL = 0.05, 0.01


@dataclass(eq=False)
class MarginalEdit:
    """What to write for the copies of one node: a marginal's `text`, `weights` or a `table`, or else nothing."""

    copies: list[Variable]
    fitted: FittedMarginal | FittedTable | None = None
    text: str = ""
    weights: Floats | None = None
    weight_texts: Sequence[str] = ()
    """The `weights` as percentages, if one of them is to say `rest`."""
    table: str = ""
    remarks: list[Remark] = field(default_factory=list)

    def remark(self, code: str, message: str) -> "MarginalEdit":
        """Add a remark about this node for the user, and return the edit itself."""
        self.remarks.append(Remark(code, (self.copies[0].path,), self.copies[0].node, message))
        return self


def fit_marginal(copies: list[Variable], shape: Shape, tallies: Tallies, values: Measurements | None) -> MarginalEdit:
    """Estimate the shares of one node's classes from the counts of all its copies, and say what to write.

    A family is fitted to the measured `values`, if there are any. If the node cannot be fitted, the edit writes nothing
    and has a remark that says why.
    """
    change, first = MarginalEdit(copies), copies[0]
    drawn = shape.nodes[first.node]
    if any(dependency.form == "table" for copy in copies for dependency in copy.dependencies):
        return _fit_table(change, tallies)
    if len(first.classes) == 1 or (first.kind == "subset" and first.numbers.start == len(first.classes)):
        return change
    counts = pooled([tallies.of(copy) for copy in copies if copy.classes == first.classes])
    if not counts.instances:
        return change.remark("kept", "The data has nothing on it, so its marginal stays.")
    if any(copy.classes != first.classes for copy in copies):
        return change.remark("kept", "Its clones have other classes. To fit them, turn them into plain copies.")
    if first.kind == "count" and drawn.role == "classification":
        return change.remark("kept", "The COUNT of a classification is always uniform. Move it to a branch around it.")
    if first.kind == "subset" and (len(first.numbers) > 1 or not first.numbers.start):
        return change.remark("kept", "A SELECTION with a range of sizes takes no weights. Choose one size to fit it.")
    selects = first.kind in ("choice", "subset")
    marginal_text = "" if selects and COUNT in drawn.words else drawn.words.get(MARGINAL, "")
    family = read_marginal(marginal_text, first.classes) if marginal_text else None
    shares = _seen_weights(change, counts, isinstance(family, Family))
    limits, fitted_to = confidence_limits([(tallies.of(copy), ()) for copy in copies]), None
    if isinstance(family, Family) and (fit := _by_family(change, family, counts, shares, values)):
        # Rounding moves values across the ends of the classes, so the counts' limits are moved back by as much.
        shares, limits = fit.shares, limits + fit.shares - fit.expected
        fitted_to = "values" if values else "classes"
    name = change.text or None
    weighted = any(WEIGHT in shape.nodes[node].words for node in first.class_nodes)
    texts = share_texts(first.weights, shares.tolist())
    _remark_on_ranges(change, texts)
    if weighted or (selects and COUNT in drawn.words):
        change.weights = shares
        change.weight_texts = texts if first.weights and first.weights.has_rest else ()
    elif not change.text:
        change.text = list_text(first.weights, first.classes, texts)
    estimates = shares / shares.sum() * (first.numbers.start if first.kind == "subset" else 1)
    classes = with_intervals(first.classes, counts.raw.cells, estimates, limits)
    change.fitted = FittedMarginal(first.path, first.node, counts.raw.cases, name, classes, fitted_to)
    if len(copies) > 1:
        _compare_copies(change, counts, tallies)
    return change


def _remark_on_ranges(change: MarginalEdit, texts: Sequence[str]) -> None:
    """Remark on each range that the node had, and that the new `texts` of its shares do not keep."""
    first = change.copies[0]
    for name, old, text in zip(first.classes, first.weights.shares if first.weights else (), texts, strict=False):
        if old.ranged and not (new := read_share(text)).ranged:
            inside = old.low <= new.value <= old.high
            cause = "the other shares leave no room for it" if inside else f"the data has {percent(new.value)}"
            message = f"I removed the range {quoted(old.text)} of {name}, because {cause}. Verdicts no longer cover it."
            change.remark("range-removed", message)


def _seen_weights(change: MarginalEdit, counts: ClassCounts, of_family: bool) -> Floats:
    """Turn the counts into weights for the classes, and remark on classes that were unseen or thought impossible.

    The weights stay counts, since rounded shares would break a rule that the data keeps with nothing to spare.
    """
    first = change.copies[0]
    assert first.marginal is not None
    # A written 0 says that a class is impossible. It stands until the data shows that class.
    possible = (first.marginal > 0) | (counts.cells > 0) | of_family
    for code, flags, message in (
        ("never-seen", possible & (counts.cells == 0), "never occurred. That is no proof, so a small share remains."),
        ("was-impossible", (first.marginal == 0) & (counts.cells > 0), "had the share 0, but occurred in the data."),
    ):
        if flags.any():
            change.remark(code, f"{listed(first.classes[index] for index in np.flatnonzero(flags))} {message}")
    if first.kind != "subset":
        return smoothed(counts.cells, possible)
    # One more case, spread evenly, leaves no child certain or impossible.
    extreme = np.isin(counts.cells[possible], (0, counts.instances)).any()
    if not extreme:
        return counts.cells.copy()
    return counts.cells + possible * first.numbers.start / possible.sum()


def _by_family(
    change: MarginalEdit, family: Family, counts: ClassCounts, seen: Floats, values: Measurements | None
) -> FamilyFit | None:
    """Fit the family's parameters to the measured `values` or else to the counts, and put its text into the edit.

    If no such family suits the counts, and a list of the weights `seen` can take its place, return None instead.
    """
    scale = change.copies[0].scale
    assert scale is not None
    freedom = len(seen) - 1 - len(family.parameters) + (family.name == "binomial")
    by_classes = fit_to_classes(family, scale, counts.cells)
    suits = p_value(counts, by_classes.shares, max(freedom, 1)) >= _FAMILY_LEVEL
    suits &= bool(by_classes.shares.min() >= _LEAST_SHARE)
    fit, fits = by_classes, suits
    if values:
        fit = fit_to_values(family, scale, values)
        fits = p_value(counts, fit.expected, len(seen) - 1) >= _FAMILY_LEVEL and bool(fit.shares.all())
    distance = np.abs(fit.expected - seen / seen.sum()).sum() / 2
    misfit = f"Even {quoted(fit.text)} puts {percent(distance)} of the cases in the wrong class"
    if not fit.shares.all():
        misfit += f", and rules out {listed(np.array(change.copies[0].classes)[fit.shares == 0])}"
    bounded = all(part.bounded for _, part in scale.stretches)
    if not (fits or suits) and bounded:
        change.remark("family-replaced", f"No {family.name} suits the data, so I wrote a list. {misfit}.")
        return None
    if not fits:
        mend = "The family stays, since a class without an end needs it. Give each class two ends, and fit again."
        if suits:
            mend = "Try another family, or add the attribute Within = even to fit only the classes' shares."
        change.remark("poor-family", f"{misfit}. {mend}")
    elif values and _has_another_shape(fit, float(values.measured.sum()) * counts.cases / counts.instances):
        misfit = f"{quoted(fit.text)} suits the classes, but within them it misplaces {percent(fit.shape_gap)}"
        change.remark("poor-family", f"{misfit} of the measured values. Try another family.")
    elif freedom < 0 and not values:
        change.remark("few-classes", f"So few classes fix the shares, but not the parameters of {quoted(fit.text)}.")
    change.text = fit.text
    return fit


def _has_another_shape(fit: FamilyFit, cases: float) -> bool:
    """Tell whether so many measured values clearly lie otherwise than the family says (a Kolmogorov-Smirnov test)."""
    return fit.shape_gap >= _SHAPE_GAP and special.kolmogorov(fit.shape_gap * cases**0.5) < _FAMILY_LEVEL


def _compare_copies(change: MarginalEdit, together: ClassCounts, tallies: Tallies) -> None:
    """Remark on each copy whose own counts are clearly unlike those of all copies together."""
    shares = together.cells / together.cells.sum()
    for copy in change.copies:
        if (counts := tallies.of(copy)).cells.any():
            distance = np.abs(counts.cells / counts.cells.sum() - shares).sum() / 2
            if distance >= _COPY_DISTANCE and p_value(counts, shares, len(shares) - 1) < _COPY_LEVEL / len(
                change.copies
            ):
                message = f"Its copies share one marginal, but {copy.path} is {percent(distance)} away from it."
                change.remark("copies-differ", f"{message} Draw that copy by itself to fit it alone.")


def _fit_table(change: MarginalEdit, tallies: Tallies) -> MarginalEdit:
    """Estimate each row of the node's conditional table. A row for which the data has nothing stays.

    No marginal is written, since the table's numbers would then be rescaled to meet it.
    """
    first = change.copies[0]
    arrows = {tuple((arrow.form, arrow.label) for arrow in copy.dependencies) for copy in change.copies}
    if len(arrows) > 1:
        return change.remark("kept", "Only some of its copies have this table. Draw them apart to fit them.")
    tables = []
    for copy in change.copies:
        order = sorted(copy.sources, key=lambda source: source is not copy.dependencies[0].source)
        tables.append((order, tallies.of(*order, copy)))
    order = tables[0][0]
    if any([source.node for source in other] != [source.node for source in order] for other, _ in tables):
        return change.remark("kept", "Its copies have different sources. Draw them apart to fit their tables.")
    counts = pooled([copy_counts for _, copy_counts in tables])
    if not counts.instances:
        return change.remark("kept", "No case in the data has it and all its sources, so its table stays.")
    axes = [*(first.sources.index(source) for source in order), len(order)]
    table = np.broadcast_to(first.dependencies[0].values.transpose(axes), counts.cells.shape).copy()
    rows, unseen = {}, []
    for cell in np.ndindex(table.shape[:-1]):
        given = ", ".join(f"{source.name}={source.classes[index]}" for source, index in zip(order, cell, strict=True))
        seen, possible = counts.cells[cell], table[cell] > 0
        if (seen * possible).any():
            table[cell] = smoothed(seen * possible, possible)
            limits = confidence_limits(
                [
                    (tallies.of(*copy.sources, copy), tuple(cell[own.index(source)] for source in copy.sources))
                    for copy, (own, _) in zip(change.copies, tables, strict=True)
                ]
            )
            rows[given] = with_intervals(first.classes, counts.raw.cells[cell], table[cell] / table[cell].sum(), limits)
        else:
            unseen.append(f"({given})")
    if unseen:
        change.remark("kept", f"The data has nothing for the rows {listed(unseen, most=5)} of its table, so they stay.")
    change.table, change.fitted = table_label(order, table), FittedTable(first.path, first.node, rows)
    return change
