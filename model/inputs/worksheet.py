"""A worksheet: each formula is written once, then shown in symbols, shown in numbers and evaluated.

It carries only the figures that it prints, so a pocket calculator gets the same answers. Angles are
in degrees and everything else is in the project's display units, which are coherent.
"""

import ast
import operator
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np

from model.core.arrays import Real
from model.inputs.listing import SlopeInput
from model.inputs.units import Quantity, Units
from model.inputs.values import Values

# A number, or a vector of three. Only a formula's text says which.
Amount: TypeAlias = Any

_OPERATORS: dict[type, Callable[..., Amount]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
}
_FUNCTIONS: dict[str, Callable[..., Amount]] = {
    "sin": lambda angle: np.sin(np.radians(angle)),
    "cos": lambda angle: np.cos(np.radians(angle)),
    "tan": lambda angle: np.tan(np.radians(angle)),
    "log10": np.log10,
    "exp": np.exp,
    "sqrt": np.sqrt,
    "abs": np.linalg.norm,
    "min": min,
    "max": max,
    "vec": lambda *parts: np.array(parts, dtype=float),
    "dot": np.dot,
    "cross": np.cross,
}


@dataclass(frozen=True, eq=False)
class Term:
    symbol: str  # what follows "_" is a subscript
    value: Amount
    unit: str


@dataclass(frozen=True, eq=False)
class Step:
    meaning: str
    result: Term
    formula: ast.expr
    terms: Mapping[str, Term]  # by their names in the formula


@dataclass(frozen=True)
class Passage:
    text: str
    heading: bool = False


@dataclass(frozen=True)
class Tabulation:
    """The results of steps that are repeated. The first column counts."""

    note: str
    headers: Sequence[str]
    rows: Sequence[Sequence[float]]


@lru_cache(maxsize=64)
def _parsed(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


class Worksheet:
    """Starts with every input under its symbol, less any spaces and slashes: z_w/z is `z_wz`."""

    def __init__(self, inputs: Iterable[SlopeInput], means: Values, units: Units, digits: int) -> None:
        self._units, self.digits = units, digits
        self.lines: list[Step | Passage | Tabulation] = []
        self._terms: dict[str, Term] = {}
        for entry in inputs:
            self.given(entry.symbol, float(means.by_path[entry.path]), entry.quantity.coherent)

    def __getitem__(self, name: str) -> Amount:
        return self._terms[name].value

    def __contains__(self, name: str) -> bool:
        return name in self._terms

    def given(self, symbol: str, stored: Real, quantity: Quantity) -> None:
        shown = self._rounded(self._units.to_display(quantity, float(stored)))
        self._terms[re.sub(r"\W", "", symbol)] = Term(symbol, shown, self._units.label(quantity))

    def stored(self, name: str, quantity: Quantity) -> float:
        return self._units.to_stored(quantity, float(self[name]))

    def stated(self, name: str) -> str:
        """A quantity's value with its unit, for a sentence."""
        return f"{self[name]:.{self.digits}g} {self._terms[name].unit}".rstrip()

    def heading(self, text: str) -> None:
        self.lines.append(Passage(text, heading=True))

    def say(self, text: str) -> None:
        self.lines.append(Passage(text))

    def value_of(self, formula: str) -> Amount:
        with np.errstate(all="ignore"):
            return self._evaluate(_parsed(formula))

    def step(self, meaning: str, name: str, formula: str, quantity: Quantity = Quantity.RATIO) -> Amount:
        tree = _parsed(formula)
        used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)} - _FUNCTIONS.keys()
        result = Term(name, self._rounded(self.value_of(formula)), self._units.label(quantity))
        self.lines.append(Step(meaning, result, tree, {symbol: self._terms[symbol] for symbol in used}))
        self._terms[name] = result
        return result.value

    def factor_of_safety(self, formula: str) -> None:
        """The last step, which is called F. A model factor has one more."""
        if "m_F" in self:
            self.step("F of the model", "F_m", formula)
            formula = "m_F * F_m"
        self.step("Factor of safety", "F", formula)

    def carry(self, name: str, formula: str, quantity: Quantity) -> Amount:
        """A step that is not printed, since a table will give its result."""
        self._terms[name] = Term(name, self._rounded(self.value_of(formula)), self._units.label(quantity))
        return self[name]

    def restore(self, values: Mapping[str, Amount]) -> None:
        """Gives names the values that they had earlier."""
        self._terms |= {name: replace(self._terms[name], value=value) for name, value in values.items()}

    def heading_of(self, name: str, more: str = "") -> str:
        return f"{name.replace('_', '')}{more} ({self._terms[name].unit})"

    def tabulate(self, note: str, headers: Sequence[str], rows: Sequence[Sequence[float]]) -> None:
        self.lines.append(Tabulation(note, headers, rows))

    def _rounded(self, value: Amount) -> Amount:
        if np.ndim(value):
            # cos 90° leaves 6e-17 in a component that is nil.
            return np.array([self._rounded(part * (abs(part) > 1e-12 * np.abs(value).max())) for part in value])
        return np.float64(f"{value:.{self.digits}g}") if abs(value) > 1e-12 or np.isnan(value) else np.float64(0)

    def _evaluate(self, node: ast.expr) -> Amount:
        match node:
            case ast.Constant():
                return node.value
            case ast.Name():
                return self[node.id]
            case ast.Attribute():
                return self._evaluate(node.value)["xyz".index(node.attr)]
            case ast.UnaryOp():
                return _OPERATORS[type(node.op)](self._evaluate(node.operand))
            case ast.BinOp():
                return _OPERATORS[type(node.op)](self._evaluate(node.left), self._evaluate(node.right))
            case ast.Call(func=ast.Name(id=name)):
                return _FUNCTIONS[name](*map(self._evaluate, node.args))
        raise SyntaxError(ast.unparse(node))
