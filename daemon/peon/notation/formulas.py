"""Formulas. They are parsed into steps for a stack of arrays, and never handed to `eval`."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from peon import limits
from peon.arrays import Floats
from peon.notation.faults import Fault
from peon.notation.text import key, unquoted
from peon.wording import quoted, suggestion

_SIGNS = str.maketrans({"×": "*", "·": "*", "÷": "/", "π": "pi", "²": "^2", "³": "^3"})
_NOT_NAME = r"""\-+*/^%<>=!(),;'"\[\]{}:"""
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
    r"""|(?P<quoted>'(?:[^']|'')*'|"(?:[^"]|"")*")"""
    rf"|(?P<name>[^\s\d.{_NOT_NAME}][^{_NOT_NAME}]*)"
    r"|(?P<sign>\*\*|[<>=!]=|\S))"
)
_PERCENTAGE = re.compile(r"(?<![\w.])([\d.]+)\s*%\s*[-+]")
_DECIMAL_COMMA = re.compile(r"(?<![\w.])\d+,\d")
_Functions = dict[str, Callable[..., Any]]
_COMPARISONS: _Functions = {"<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal}
_COMPARISONS |= {"==": np.equal, "!=": np.not_equal}
_OPERATORS: _Functions = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "%": np.mod}
_FUNCTIONS: _Functions = {name: getattr(np, name) for name in ("abs", "sqrt", "exp", "log", "sin", "cos", "floor")}
_EXTREMES: _Functions = {"min": np.minimum, "max": np.maximum}


@dataclass(frozen=True)
class Name:
    """A variable in a formula: its class index, or with `value`, its class's mean value."""

    text: str
    quoted: bool
    value: bool


@dataclass(frozen=True)
class _Apply:
    function: Callable[..., Any]
    arguments: int


@dataclass(frozen=True)
class Formula:
    """A parsed formula, in postfix order."""

    steps: tuple[float | Name | _Apply, ...]

    @property
    def names(self) -> list[Name]:
        """The variables it uses."""
        return [step for step in self.steps if isinstance(step, Name)]

    def evaluate(self, lookup: Callable[[Name], Floats]) -> Floats:
        """Its values, broadcast over those of the names. They may be infinite or NaN."""
        stack: list[Floats] = []
        with np.errstate(all="ignore"):
            for step in self.steps:
                if isinstance(step, _Apply):
                    stack[-step.arguments :] = [np.asarray(step.function(*stack[-step.arguments :]), dtype=float)]
                else:
                    stack.append(lookup(step) if isinstance(step, Name) else np.asarray(step))
        return stack[0]


def read_formula(text: str) -> Formula:
    """Parse a formula."""
    if len(text) > limits.FORMULA_LENGTH:
        raise Fault("limit", f"This formula has over {limits.FORMULA_LENGTH:,} characters. Use a list or a table.")
    if found := _PERCENTAGE.search(text):
        raise Fault(
            "bad-formula",
            f"In {quoted(text)}, {found[1]}% can be a percentage, or start a remainder. "
            f"Write {found[1]}/100, or put brackets round what follows the %.",
        )
    return _Parser(text).formula()


def _comparing(compare: Callable[..., Any]) -> Callable[..., Any]:
    """A comparison that does not hide an undefined side."""
    return lambda left, right: np.where(np.isnan(left) | np.isnan(right), np.nan, compare(left, right))


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        tokens = _TOKEN.finditer(text.translate(_SIGNS))
        self._tokens = [(str(token.lastgroup), token[0].strip()) for token in tokens][::-1]
        self._steps: list[float | Name | _Apply] = []
        self._depth = 0

    def formula(self) -> Formula:
        self._comparison()
        if self._tokens:
            raise self._unexpected("an operator")
        return Formula(tuple(self._steps))

    def _take(self, *signs: str) -> str | None:
        if self._tokens and self._tokens[-1][0] == "sign" and self._tokens[-1][1] in signs:
            return self._tokens.pop()[1]
        return None

    def _comparison(self) -> None:
        self._sum()
        if sign := self._take(*_COMPARISONS):
            self._sum()
            self._steps.append(_Apply(_comparing(_COMPARISONS[sign]), 2))
            if self._take(*_COMPARISONS):
                raise Fault(
                    "bad-formula",
                    f"{quoted(self._text)} chains comparisons, which can mean (a < b) * (b < c) or (a < b) < c. "
                    "Write the one you mean.",
                )

    def _sum(self) -> None:
        self._product()
        while sign := self._take("+", "-"):
            self._product()
            self._steps.append(_Apply(_OPERATORS[sign], 2))

    def _product(self) -> None:
        self._signed()
        while sign := self._take("*", "/", "%"):
            self._signed()
            self._steps.append(_Apply(_OPERATORS[sign], 2))

    def _signed(self) -> None:
        self._depth += 1
        if self._depth > limits.FORMULA_DEPTH:
            raise Fault("limit", f"This formula nests deeper than {limits.FORMULA_DEPTH} levels. Simplify it.")
        if sign := self._take("+", "-"):
            self._signed()
            self._steps.append(_Apply(np.negative if sign == "-" else np.positive, 1))
        else:
            self._atom()
            if self._take("^", "**"):
                self._signed()
                self._steps.append(_Apply(np.power, 2))
        self._depth -= 1

    def _atom(self) -> None:
        if self._take("("):
            self._comparison()
            self._close()
            return
        if not self._tokens or self._tokens[-1][0] == "sign":
            raise self._unexpected("a number, a name or (")
        kind, text = self._tokens.pop()
        if kind == "number":
            self._steps.append(float(text))
        elif kind == "name" and self._take("("):
            self._call(text)
        elif kind == "name" and key(text) == "pi":
            self._steps.append(np.pi)
        else:
            self._steps.append(Name(unquoted(text), kind == "quoted", value=False))

    def _call(self, name: str) -> None:
        word = key(name)
        if word == "value":
            if not self._tokens or self._tokens[-1][0] not in ("name", "quoted"):
                raise self._unexpected("the name of a source")
            kind, text = self._tokens.pop()
            self._steps.append(Name(unquoted(text), kind == "quoted", value=True))
        elif word in _FUNCTIONS:
            self._comparison()
            self._steps.append(_Apply(_FUNCTIONS[word], 1))
        elif word in _EXTREMES:
            self._extreme(_EXTREMES[word])
        else:
            known = suggestion(name, [*_FUNCTIONS, *_EXTREMES, "value", "polynomial", "table"])
            raise Fault("bad-formula", f"In {quoted(self._text)}, {quoted(name)} is no function. {known}")
        self._close()

    def _extreme(self, function: Callable[..., Any]) -> None:
        separators = []
        self._comparison()
        while separator := self._take(",", ";"):
            self._comparison()
            separators.append(separator)
        if not separators:
            raise self._unexpected("a comma and a second argument")
        # In max(x, 0,5), two arguments fit as well as three.
        if len(set(separators)) > 1 or (separators.count(",") > 1 and _DECIMAL_COMMA.search(self._text)):
            message = f"In {quoted(self._text)}, a comma can be a decimal comma, or start another argument."
            raise Fault("bad-formula", f"{message} Use a decimal point in formulas, and a space after each comma.")
        self._steps.append(_Apply(lambda *values: reduce(function, values), len(separators) + 1))

    def _close(self) -> None:
        if not self._take(")"):
            raise self._unexpected(")")

    def _unexpected(self, wanted: str) -> Fault:
        found = self._tokens[-1][1] if self._tokens else ""
        mend = {
            ",": "Use a decimal point in formulas, [ ] around scores, and put a strength last, like noise=0.3.",
            "/": "Put quotes round a path, like value('weather/wind').",
            "=": "Compare with ==, and write a rule with =>.",
            "{": "Write a rule like {warm, hot} => not {snow}.",
        }.get(found, "A formula looks like 2*season - abs(x - 3).")
        where = f"found {quoted(found)}" if found else "it ends"
        return Fault("bad-formula", f"In {quoted(self._text)} I expected {wanted}, but {where}. {mend}")
