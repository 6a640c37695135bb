"""An expression written out as plain text, LaTeX or Typst."""

import ast
import re
from collections.abc import Callable
from dataclasses import dataclass, field

_SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(5)
_LATEX_UNITS = {"·": r"{\cdot}", "²": "^2", "³": "^3", "⁴": "^4", "°": r"{}^{\circ}", "%": r"\%", "µ": r"\mu "}
_GREEK = {
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "Γ": "Gamma",
    "δ": "delta",
    "Δ": "Delta",
    "θ": "theta",
    "λ": "lambda",
    "μ": "mu",
    "ν": "nu",
    "ρ": "rho",
    "σ": "sigma",
    "τ": "tau",
    "φ": "varphi",
    "Φ": "Phi",
    "Θ": "Theta",
    "Ω": "Omega",
}


@dataclass(frozen=True)
class Notation:
    """Templates for one way of writing mathematics. ``@`` marks where each argument goes."""

    symbol: Callable[[str], str]
    unit: Callable[[str], str]
    pi: str
    times: str
    beside: str
    fraction: str
    power: str
    brackets: str
    infinity: str
    scientific: str
    functions: dict[str, str] = field(default_factory=dict)
    stacks_fractions: bool = True

    def quantity(self, number: str, unit: str) -> str:
        """A number and its unit."""
        if "e" in number:
            number = _fill(self.scientific, *number.split("e"))
        return number.replace("∞", self.infinity) + (self.unit(unit) if unit else "")


def _fill(template: str, *parts: str) -> str:
    pieces = template.split("@")
    return "".join(piece + part for piece, part in zip(pieces, (*parts, ""), strict=True))


def _latex_symbol(symbol: str) -> str:
    base, _, subscript = symbol.replace("tan", r"\tan ").partition("_")
    text = base + (rf"_{{\mathrm{{{subscript}}}}}" if subscript else "")
    return "".join(f"\\{_GREEK[letter]} " if letter in _GREEK else letter for letter in text)


def _latex_unit(unit: str) -> str:
    for plain, typeset in _LATEX_UNITS.items():
        unit = unit.replace(plain, typeset)
    return rf"\,\mathrm{{{unit}}}"


def _typst_symbol(symbol: str) -> str:
    base, _, subscript = symbol.partition("_")
    return " ".join(re.findall("tan|.", base)) + (f'_"{subscript}"' if subscript else "")


TEXT = Notation(
    symbol=lambda symbol: symbol.replace("_", ""),
    unit=lambda unit: unit if unit == "°" else f" {unit}",
    pi="π",
    times=" × ",
    beside="·",
    fraction="@ / @",
    power="@^@",
    brackets="(@)",
    infinity="∞",
    scientific="@e@",
    stacks_fractions=False,
)
LATEX = Notation(
    symbol=_latex_symbol,
    unit=_latex_unit,
    pi=r"\pi ",
    times=r" \times ",
    beside=r"\,",
    fraction=r"\frac{@}{@}",
    power="{@}^{@}",
    brackets=r"\left(@\right)",
    infinity=r"\infty ",
    scientific=r"@{\times}10^{@}",
    functions={"sqrt": r"\sqrt{@}", "abs": r"\left|@\right|", "ceil": r"\left\lceil @\right\rceil "}
    | {name: rf"\{name}\left(@\right)" for name in ("max", "min", "ln", "exp")},
)
TYPST = Notation(
    symbol=_typst_symbol,
    unit=lambda unit: f' thin "{unit}"',
    pi="pi",
    times=" times ",
    beside=" thin ",
    fraction="frac(@, @)",
    power="@^(@)",
    brackets="(@)",
    infinity="infinity",
    scientific="@ times 10^(@)",
)


def write(tree: ast.expr, notation: Notation, operand: Callable[[str], str], *, numeric: bool) -> str:
    """Write an expression, with ``operand`` giving the text of each name: its symbol, or its number and unit."""

    def tight(node: ast.expr, least: int) -> str:
        text, binding = written(node)
        return _fill(notation.brackets, text) if binding < least else text

    def written(node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name("pi"):
                return notation.pi, _ATOM
            case ast.Name(name):
                text = operand(name)
                if not numeric or re.fullmatch("[0-9.]+", text):
                    return text, _ATOM
                if text.startswith("-"):
                    return _fill(notation.brackets, text), _ATOM
                return text, _PRODUCT
            case ast.Constant():
                return ast.unparse(node), _ATOM
            case ast.UnaryOp(ast.USub(), inner):
                return "-" + tight(inner, _PRODUCT), _SUM
            case ast.BinOp(left, ast.Add() | ast.Sub() as op, right):
                sign = " + " if isinstance(op, ast.Add) else " - "
                return tight(left, _SUM) + sign + tight(right, _QUOTIENT), _SUM
            case ast.BinOp(left, ast.Mult(), right):
                factor = tight(right, _PRODUCT)
                sign = notation.times if numeric or factor[0].isdigit() else notation.beside
                return tight(left, _PRODUCT) + sign + factor, _PRODUCT
            case ast.BinOp(left, ast.Div(), right):
                above, below = (_SUM, _SUM) if notation.stacks_fractions else (_PRODUCT, _POWER)
                text = _fill(notation.fraction, tight(left, above), tight(right, below))
                return text, _PRODUCT if notation.stacks_fractions else _QUOTIENT
            case ast.BinOp(left, ast.Pow(), right):
                return _fill(notation.power, tight(left, _ATOM), tight(right, _ATOM)), _POWER
            case ast.Call(ast.Name(name), arguments):
                inside = ", ".join(tight(each, _SUM) for each in arguments)
                return _fill(notation.functions.get(name, f"{name}(@)"), inside), _ATOM
        raise SyntaxError(f"{ast.unparse(node)} cannot be typeset")

    return written(tree)[0]
