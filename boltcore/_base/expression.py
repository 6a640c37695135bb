"""Arithmetic on single values, evaluated without `eval`, so that a lesson file may hold it."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import pairwise
from typing import Any

_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "max": max,
    "min": min,
    "abs": abs,
    "sqrt": math.sqrt,
    "ln": math.log,
    "exp": math.exp,
    "ceil": math.ceil,
}
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.Not: operator.not_,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}


@lru_cache(maxsize=512)
def parse(expression: str) -> ast.expr:
    """The syntax tree of an expression. It is shared, so it must not be changed."""
    return ast.parse(expression.strip(), mode="eval").body


def evaluate(expression: str, values: Mapping[str, Any]) -> Any:
    """Arithmetic, comparisons and logic on named values. ``before.preload`` looks up that dotted name."""

    def value(node: ast.expr) -> Any:
        match node:
            case ast.Constant(constant):
                return constant
            case ast.Name("pi"):
                return math.pi
            case ast.Name() | ast.Attribute(ast.Name()):
                return values[ast.unparse(node)]
            case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](value(operand))
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](value(left), value(right))
            case ast.BoolOp(op, parts):
                return (all if isinstance(op, ast.And) else any)(map(value, parts))
            case ast.Compare(left, ops, rest) if all(type(op) in _OPERATORS for op in ops):
                pairs = pairwise(map(value, [left, *rest]))
                return all(_OPERATORS[type(op)](*pair) for op, pair in zip(ops, pairs, strict=True))
            case ast.Call(ast.Name(name), arguments) if name in _FUNCTIONS:
                return _FUNCTIONS[name](*map(value, arguments))
        raise SyntaxError(f"{ast.unparse(node)} is not plain arithmetic")

    return value(parse(expression))
