"""Parses and evaluates the formulas on arrows, such as `2*season - abs(x - 3)`.

A name in a formula stands for a variable of the model, which takes one of several classes. A formula is parsed into
steps for a stack of NumPy arrays, and is never handed to `eval`.
"""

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
    """A variable in a formula. It stands for the index of the variable's class, or with `value`, the class's mean.

    `quoted` says that the name was written in quotes.
    """

    text: str
    quoted: bool
    value: bool


@dataclass(frozen=True)
class _Apply:
    """A step that replaces the top `arguments` entries of the stack with the function's result on them."""

    function: Callable[..., Any]
    arguments: int


@dataclass(frozen=True)
class Formula:
    """A parsed formula. Its steps are in postfix order: the operands come before their operator."""

    steps: tuple[float | Name | _Apply, ...]

    @property
    def names(self) -> list[Name]:
        """List the variables that the formula uses, once for each use."""
        return [step for step in self.steps if isinstance(step, Name)]

    def evaluate(self, lookup: Callable[[Name], Floats]) -> Floats:
        """Compute the formula, with `lookup` giving an array for each name. Results may be infinite or NaN."""
        stack: list[Floats] = []
        with np.errstate(all="ignore"):
            for step in self.steps:
                if isinstance(step, _Apply):
                    result = step.function(*stack[-step.arguments :])
                    stack[-step.arguments :] = [np.asarray(result, dtype=float)]
                elif isinstance(step, Name):
                    stack.append(lookup(step))
                else:
                    stack.append(np.asarray(step))
        return stack[0]


def read_formula(text: str) -> Formula:
    """Parse a formula. Raise a Fault if it is malformed, ambiguous or too long."""
    if len(text) > limits.FORMULA_LENGTH:
        raise Fault("limit", f"This formula has over {limits.FORMULA_LENGTH:,} characters. Use a list or a table.")
    if percentage := _PERCENTAGE.search(text):
        raise Fault(
            "bad-formula",
            f"In {quoted(text)}, {percentage[1]}% can be a percentage, or start a remainder. "
            f"Write {percentage[1]}/100, or put brackets round what follows the %.",
        )
    return _Parser(text).formula()


def _comparing(compare: Callable[..., Any]) -> Callable[..., Any]:
    """Wrap a comparison so that it gives NaN, and not false, where either side is NaN."""
    return lambda left, right: np.where(np.isnan(left) | np.isnan(right), np.nan, compare(left, right))


class _Parser:
    """Parses one formula by recursive descent: each method reads one level of precedence, and appends its steps."""

    def __init__(self, text: str) -> None:
        self._text = text
        tokens = _TOKEN.finditer(text.translate(_SIGNS))
        # Each token is its kind and its text. They are kept in reverse, so that the next is popped from the end.
        self._tokens = [(str(token.lastgroup), token[0].strip()) for token in tokens][::-1]
        self._steps: list[float | Name | _Apply] = []
        self._depth = 0

    def formula(self) -> Formula:
        """Read the whole text, and return it as a formula."""
        self._comparison()
        if self._tokens:
            raise self._unexpected("an operator")
        return Formula(tuple(self._steps))

    def _take(self, *signs: str) -> str | None:
        """Consume and return the next token if it is one of these signs. Otherwise return None."""
        if self._tokens and self._tokens[-1][0] == "sign" and self._tokens[-1][1] in signs:
            return self._tokens.pop()[1]
        return None

    def _comparison(self) -> None:
        """Read a sum, or two sums with a comparison such as `<` between them."""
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
        """Read products that are joined by `+` or `-`."""
        self._product()
        while sign := self._take("+", "-"):
            self._product()
            self._steps.append(_Apply(_OPERATORS[sign], 2))

    def _product(self) -> None:
        """Read factors that are joined by `*`, `/` or `%`."""
        self._factor()
        while sign := self._take("*", "/", "%"):
            self._factor()
            self._steps.append(_Apply(_OPERATORS[sign], 2))

    def _factor(self) -> None:
        """Read an operand with any signs before it and any exponent after it, such as `-x^2`."""
        self._depth += 1
        if self._depth > limits.FORMULA_DEPTH:
            raise Fault("limit", f"This formula nests deeper than {limits.FORMULA_DEPTH} levels. Simplify it.")
        if sign := self._take("+", "-"):
            self._factor()
            self._steps.append(_Apply(np.negative if sign == "-" else np.positive, 1))
        else:
            self._operand()
            if self._take("^", "**"):
                self._factor()
                self._steps.append(_Apply(np.power, 2))
        self._depth -= 1

    def _operand(self) -> None:
        """Read a number, a name, a function call or a formula in brackets."""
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
        """Read the arguments and the closing bracket of a call to the function `name`."""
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
        """Read the two or more arguments of `min` or `max`. `function` is the NumPy function for two of them."""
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
        """Consume a closing bracket, or raise a Fault if none comes next."""
        if not self._take(")"):
            raise self._unexpected(")")

    def _unexpected(self, wanted: str) -> Fault:
        """Return the Fault which says that `wanted` should have come next, with a hint that fits what came instead."""
        token = self._tokens[-1][1] if self._tokens else ""
        mend = {
            ",": "Use a decimal point in formulas, [ ] around scores, and put a strength last, like noise=0.3.",
            "/": "Put quotes round a path, like value('weather/wind').",
            "=": "Compare with ==, and write a rule with =>.",
            "{": "Write a rule like {warm, hot} => not {snow}.",
        }.get(token, "A formula looks like 2*season - abs(x - 3).")
        where = f"found {quoted(token)}" if token else "it ends"
        return Fault("bad-formula", f"In {quoted(self._text)} I expected {wanted}, but {where}. {mend}")
