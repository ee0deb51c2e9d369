"""Maps past each limit, and just inside it. Each is a function, since some are large."""

from peon import limits
from peon.mindmap.writer import write_map
from tests.models import mindmap


def drawn(*lines):
    return write_map(mindmap("\n".join(lines)))


def classes(name, n, attributes=""):
    return f"{name}: " + ", ".join(f"{name.strip()}_{i}" for i in range(n)) + (f" | {attributes}" if attributes else "")


def raw(inner):
    return f'<map version="freeplane 1.7.0"><node ID="ID_0" TEXT="model">{inner}</node></map>'.encode()


def nested(levels):
    return raw("".join(f'<node TEXT="level{i}">' for i in range(levels)) + '<node TEXT="a"/>' + "</node>" * levels)


def pair(label, sources=2, targets=2, arrows=1):
    return drawn(classes("a", sources), classes("goal", targets), *[f"a -> goal: {label}"] * arrows)


def fan(sources, size, label="linear, noise=0.5"):
    lines = [classes(f"s{i}", size) for i in range(sources)]
    return drawn(*lines, classes("goal", size), *(f"s{i} -> goal: {label}" for i in range(sources)))


def doubling(levels, *last):
    """Each template uses the next one twice."""
    lines = [f"t{i}\n  left\n    l{i}: x, y\n  right\n    r{i}: x, y" for i in range(levels)]
    arrows = [f"t{i}/{side} -> t{i + 1}: PROPERTIES" for i in range(levels) for side in ("left", "right")]
    return drawn(*lines, f"t{levels}", *(last or ["  z: x, y"]), *arrows)


def counts(*sizes, last="z: x, y"):
    lines = [f"{'  ' * depth}e{depth} | COUNT = [0, {size}]" for depth, size in enumerate(sizes)]
    return drawn(*lines, "  " * len(sizes) + last)


def grid(side, size):
    cells = [(row, column) for row in range(side) for column in range(side)]
    arrows = [f"g{r - 1}x{c} -> g{r}x{c}: linear, noise=0.5" for r, c in cells if r]
    arrows += [f"g{r}x{c - 1} -> g{r}x{c}: linear, noise=0.5" for r, c in cells if c]
    return drawn(*(classes(f"g{r}x{c}", size) for r, c in cells), *arrows)


def rules(n, sources, targets, arrows=1):
    return pair("; ".join(f"a_{i % sources} => not goal_{i % targets}" for i in range(n)), sources, targets, arrows)


def selection(children, form, weighted=False):
    weights = f" | Marginal Distribution = {[10 + i % 3 for i in range(children)]}" if weighted else ""
    return drawn(classes("pick", children, f"SELECTION = {form}") + weights)


def tables(n, size, label):
    lines = [classes(f"goal{i}", size, f"Marginal Distribution = {[9 + i] + [9] * (size - 1)}") for i in range(n)]
    return drawn(classes("a", size), *lines, *(f"a -> goal{i}: {label}" for i in range(n)))


def flat(variables):
    return raw("".join(f'<node TEXT="v{i}"><node TEXT="x"/><node TEXT="y"/></node>' for i in range(variables)))


def padded(piece, times):
    """Bulk that means nothing to the model."""
    return raw(
        f'<node TEXT="a"><node TEXT="x"/><node TEXT="y"/></node><node TEXT="# bulk">{piece * times}</node>',
    )


_COST = "cost: abs(x - y), noise=0.5"
_WIDE_COUNT = "  z | COUNT = [0, 10000] | Kind = branch\n  w: x, y"
_BIG_PAIR = classes("  a", 1000), classes("  goal", 1000), f"a -> goal: {_COST}"

# The map, and a pattern for the line that refuses it. That names the node, or the line of the file.
PAST = {
    "count": (lambda: counts(10**9), r"e0.*above the limit"),
    "nested counts": (lambda: counts(1000, 1000, 1000), r"e1.*variables"),
    "tower of powers": (lambda: pair("9^9^9^9"), r"goal.*infinite"),
    "long formula": (lambda: pair("x" + "+x" * 100_000), r"goal.*characters"),
    "deep formula": (lambda: pair("(" * 1500 + "x" + ")" * 1500), r"goal.*nests deeper"),
    "fourteen sources": (lambda: fan(14, 10), r"goal.*cells"),
    "many sources": (lambda: fan(200, 1), r"goal.*sources"),
    "templates in a circle": (
        lambda: drawn("a\n  p: x, y", "b\n  q: x, y", "a -> b: PROPERTIES", "b -> a: PROPERTIES"),
        r"\b[ab]\b.*copy of itself",
    ),
    "doubling templates": (lambda: doubling(40), r"\b(t\d+|[lr]\d+|z)\b.*PROPERTIES"),
    "copied tables": (lambda: doubling(7, *_BIG_PAIR), r"goal.*cells"),
    "copied long name": (lambda: doubling(13, f"  {'z' * 500_000}: x, y"), r"zzz.*(characters|PROPERTIES)"),
    "copied counts": (lambda: doubling(13, _WIDE_COUNT), r"\bz\b.*(cells|PROPERTIES)"),
    "deep file": (lambda: nested(50_000), r"line 1.*nested deeper"),
    "deep model": (lambda: nested(900), r"level\d+.*nests deeper"),
    "classes": (lambda: drawn(classes("wide", limits.CLASSES + 1)), r"wide.*classes"),
    "selection": (lambda: selection(5000, "XOR(2500)"), r"pick.*children"),
    "rules": (lambda: rules(5000, 10, 10), r"goal.*rules"),
    "rules on a large table": (lambda: rules(1000, 1400, 1400), r"goal.*cells"),
    "arrows on a large table": (lambda: pair(_COST, 1400, 1400, 200), r"goal.*cells"),
    "scores on a large table": (lambda: pair("linear, noise=0.5", 1400, 1400, 200), r"goal.*cells"),
    "large tables": (lambda: tables(21, 1400, _COST), r"goal\d+.*cells"),
    "dense grid": (lambda: grid(14, 10), r"g\d+x\d+.*depend on each other"),
    "bytes": (lambda: padded(" ", limits.MAP_BYTES), r"larger than the limit"),
    "tags": (lambda: padded("<a/>", limits.MAP_TAGS), r"XML tags"),
    "attributes": (lambda: padded('<a b="" c="" d=""/>', limits.MAP_TAGS // 4), r"XML tags and attributes"),
    "nodes": (lambda: flat(limits.MAP_NODES // 3 + 1), r"limit of [\d,]+ nodes"),
}

# The map, and what to ask it.
INSIDE = {
    "count": (lambda: counts(limits.COUNT), ["e0:count"]),
    "nested counts": (lambda: counts(440, 440), ["e0:count"]),
    "classes": (lambda: drawn(classes("a", limits.CLASSES), classes("b", 100)), ["a", "b"]),
    "selection": (lambda: selection(limits.SELECTION_CHILDREN, "XOR(500)", weighted=True), ["pick"]),
    "sources": (lambda: fan(19, 2), ["goal", "--given", "s0=s0_0"]),
    "five ten-class sources": (lambda: fan(5, 10, "linear"), ["s0", "--given", "goal=goal_0"]),
    "sharp table": (lambda: pair("cost: abs(x - y)", 1000, limits.COUPLED_CLASSES), ["goal"]),
    "deep formula": (lambda: pair("cost: " + "x*y+abs(" * 22 + "x" + ")" * 22 + ", noise=0.5", 1400, 1400), ["goal"]),
    "rules": (lambda: rules(limits.RULES, 560, 560), ["goal"]),
    "arrows": (lambda: pair(_COST, 1400, 1400, 20), ["goal"]),
    "large tables": (lambda: tables(15, 1400, _COST), ["goal0", "--given", "goal1=goal1_0"]),
    "grid": (lambda: grid(5, 10), ["g0x0", "--given", "g4x4=g4x4_0"]),
    "doubling templates": (lambda: doubling(13), ["l0"]),
    "copied counts": (lambda: doubling(4, _WIDE_COUNT), ["l0"]),
    "nodes": (lambda: flat(limits.MAP_NODES // 3), ["v0"]),
    "depth": (lambda: nested(limits.PATH_DEPTH - 2), [f"level{limits.PATH_DEPTH - 3}"]),
    "bytes": (lambda: padded(f'<node TEXT="{"x" * 1010}"/>', limits.MAP_BYTES // 1025 - 1), ["a"]),
    "tags": (lambda: padded('<icon BUILTIN="x" a="b" c="d"/> ', limits.MAP_TAGS // 4 - 10), ["a"]),
}
