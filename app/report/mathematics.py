"""A step of the hand calculation as Typst mathematics. None of it is the user's text."""

import ast
import re
from typing import cast

import numpy as np

from model.core.formatting import number
from model.inputs.worksheet import Amount, Step, Term

_SUM, _PRODUCT, _ATOM = 1, 2, 3
_SIGNS: dict[type, str] = {ast.Add: "+", ast.Sub: "-"}


def _word(text: str) -> str:
    return text if len(text) == 1 else f'"{text}"'


def _symbol(term: Term, component: str = "") -> str:
    def piece(match: re.Match[str]) -> str:
        base = "tan" if match[1] == "tan" else _word(match[1])
        base = f"bold({base})" if np.ndim(term.value) and not component else base
        below = (match[2] or "") + component
        return f'{base}_"{below}"' if below else base

    text = re.sub(r"([^\W_]+)(?:_(\w+))?", piece, term.symbol)
    return f"({text.replace('/', ' slash ')})" if "/" in term.symbol else text


def _column(parts: list[str]) -> str:
    """Left to itself, a vector in a line of text is set too small to read."""
    return f"vec(align: #right, {', '.join(f'inline({part})' for part in parts)})"


def _amount(value: Amount, digits: int) -> str:
    if np.ndim(value):
        return _column([_amount(part, digits) for part in value])
    mantissa, _, exponent = number(float(value), digits).partition("e")
    return f"{mantissa} dot 10^({exponent})" if exponent else mantissa


class _Writer:
    def __init__(self, step: Step, digits: int | None) -> None:
        """With `digits` it writes the numbers, and without them the symbols."""
        self._terms, self._digits = step.terms, digits

    def write(self, node: ast.expr, least: int = 0) -> str:
        text, binding = self._bare(node)
        return f"({text})" if binding < least else text

    def _term(self, term: Term, component: str = "") -> tuple[str, int]:
        if self._digits is None:
            return _symbol(term, component), _ATOM
        text = _amount(term.value["xyz".index(component)] if component else term.value, self._digits)
        if term.unit == "°":
            text += " degree"
        return text, 0 if text.startswith("-") else _PRODUCT if " dot " in text and "vec" not in text else _ATOM

    def _bare(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name():
                return self._term(self._terms[node.id])
            case ast.Attribute(value=ast.Name(id=name)):
                return self._term(self._terms[name], node.attr)
            case ast.UnaryOp():
                return f"-{self.write(node.operand, _PRODUCT)}", _SUM
            case ast.BinOp(op=ast.Div()):
                return f"display(frac({self.write(node.left)}, {self.write(node.right)}))", _PRODUCT
            case ast.BinOp(op=ast.Pow()):
                return f"attach({self.write(node.left, _ATOM)}, tr: {self.write(node.right)})", _ATOM
            case ast.BinOp(op=ast.Mult()):
                # A leading minus needs no brackets of its own, but the product then binds as a sum does.
                binding = _SUM if isinstance(node.left, ast.UnaryOp) else _PRODUCT
                left, right = self.write(node.left, binding), self.write(node.right, _PRODUCT)
                return f"{left} {'thin' if self._digits is None else 'dot'} {right}", binding
            case ast.BinOp():
                # In a loop, since hundreds of loads would nest too deeply for recursion.
                rest, first = "", cast(ast.expr, node)
                while isinstance(first, ast.BinOp) and (sign := _SIGNS.get(type(first.op))):
                    rest, first = f" {sign} {self.write(first.right, _PRODUCT)}{rest}", first.left
                return self.write(first) + rest, _SUM
            case ast.Call(func=ast.Name(id=name)):
                return self._call(name, node.args)
        return ast.unparse(node), _ATOM

    def _call(self, name: str, arguments: list[ast.expr]) -> tuple[str, int]:
        if name in ("dot", "cross"):
            sign = " dot " if name == "dot" else " times "
            return sign.join(self.write(each, _ATOM) for each in arguments), _PRODUCT
        if name in ("sin", "cos", "tan"):
            return f"{name} {self.write(arguments[0], _ATOM)}", _PRODUCT
        if name == "vec":
            return _column([self.write(each) for each in arguments]), _ATOM
        inside = ", ".join(self.write(each) for each in arguments)
        return f"log_10 ({inside})" if name == "log10" else f"{name}({inside})", _ATOM


def step_json(step: Step, digits: int) -> dict[str, str]:
    unit = step.result.unit
    return {
        "meaning": step.meaning,
        "name": _symbol(step.result),
        "symbols": _Writer(step, None).write(step.formula),
        "numbers": _Writer(step, digits).write(step.formula),
        "result": _amount(step.result.value, digits) + (" degree" if unit == "°" else ""),
        "unit": "" if unit == "°" else unit,
    }
