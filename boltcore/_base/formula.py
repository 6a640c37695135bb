"""Equations written as text, so that the same words are computed and typeset.

An expression is Python arithmetic on named quantities, with `pi`, `inf` and the functions below. It takes floats and
NumPy arrays alike, and so does ``a if condition else b``. Only the project's own text is ever compiled.
"""

import ast
import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from .arrays import NOISE, Real, larger, smaller


def _choose(condition: Any, if_true: Callable[[], Real], if_false: Callable[[], Real]) -> Real:
    if not isinstance(condition, np.ndarray):
        return if_true() if condition else if_false()
    if condition.all():
        return if_true()
    return np.where(condition, if_true(), if_false())


_BUILT_IN: dict[str, Any] = {
    "pi": math.pi,
    "inf": math.inf,
    "max": larger,
    "min": smaller,
    "abs": np.abs,
    "sqrt": np.sqrt,
    "ln": np.log,
    "exp": np.exp,
    "ceil": lambda value: np.ceil(value * (1 - NOISE)),
    "_choose": _choose,
}


@lru_cache(maxsize=4096)
def operands_of(expression: str) -> tuple[str, ...]:
    """The quantities that an expression uses, in reading order."""
    names = [node for node in ast.walk(_tree(expression)) if isinstance(node, ast.Name)]
    names.sort(key=lambda node: node.col_offset)
    return tuple(dict.fromkeys(node.id for node in names if node.id not in _BUILT_IN))


@lru_cache(maxsize=4096)
def compiled(expression: str) -> Callable[..., Real]:
    """The expression as a function of its `operands_of`, in that order."""
    body = ast.unparse(_ArrayChoices().visit(_tree(expression)))
    function: Callable[..., Real] = eval(f"lambda {', '.join(operands_of(expression))}: {body}", dict(_BUILT_IN))
    return function


def branch_taken(expression: str, values: Mapping[str, Real]) -> str:
    """The expression with each ``a if condition else b`` replaced by the side that these single values take."""
    if " if " not in expression:
        return expression
    return ast.unparse(_TakenBranches(values).visit(_tree(expression)))


class Formula:
    """An equation that is used in more than one place. Call it with numbers, or put it on a sheet with `of`.

    >>> area = Formula("pi / 4 * diameter**2")
    >>> round(area(diameter=2), 4)
    3.1416
    >>> area.of(diameter="hole + 1")
    'pi / 4 * (hole + 1) ** 2'
    """

    def __init__(self, expression: str) -> None:
        self.expression = expression

    def __call__(self, **values: Real) -> Real:
        return compiled(self.expression)(**values)

    def of(self, **expressions: str | float) -> str:
        """The equation's text, with these operands replaced by other names, expressions or constants."""
        return _substituted(self.expression, tuple(expressions.items()))


@lru_cache(maxsize=1024)
def _substituted(expression: str, replacements: tuple[tuple[str, str | float], ...]) -> str:
    return ast.unparse(_Replacements(dict(replacements)).visit(_tree(expression)))


def _tree(expression: str) -> ast.expr:
    return ast.parse(expression, mode="eval").body


class _ArrayChoices(ast.NodeTransformer):
    def visit_IfExp(self, node: ast.IfExp) -> ast.expr:
        test, body, otherwise = (ast.unparse(self.visit(each)) for each in (node.test, node.body, node.orelse))
        return _tree(f"_choose({test}, lambda: {body}, lambda: {otherwise})")


class _TakenBranches(ast.NodeTransformer):
    def __init__(self, values: Mapping[str, Real]) -> None:
        self._values = values

    def visit_IfExp(self, node: ast.IfExp) -> Any:
        test = ast.unparse(node.test)
        holds = compiled(test)(*(self._values[name] for name in operands_of(test)))
        return self.visit(node.body if holds else node.orelse)


class _Replacements(ast.NodeTransformer):
    def __init__(self, replacements: Mapping[str, str | float]) -> None:
        self._replacements = replacements

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return _tree(str(self._replacements.get(node.id, node.id)))
