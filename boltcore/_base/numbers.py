"""Numbers as people type them, and as people like to read them."""

import math
import re

from .errors import quoted

_GROUPING = " \u00a0\u202f\u2009'’"
_PLAIN = str.maketrans("−–‒‐‑﹣－⁄．，０１２３４５６７８９", "-------/.,0123456789")
_FRACTIONS = {"¼": "1/4", "½": "1/2", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_SHAPE = re.compile(rf"([+-]?) ?([0-9.,][0-9.,{_GROUPING}]*?)([eEdD][+-]?[0-9]{{1,3}})?")
_FRACTION = re.compile(r"([+-]?)(?:([0-9]{1,6})[ -]+)?([0-9]{1,6}) */ *([0-9]{1,6})")
_COULD_BE_GROUPED = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_SUPERSCRIPTS = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_POWER = r"10(?: ?(?:\^|\*\*) ?\(?([+-]?[0-9]{1,3})\)?|([⁻⁺]?[⁰¹²³⁴-⁹]{1,3}))"
_TIMES_A_POWER = re.compile(rf"(?<=[0-9.])(?: ?[xX×*·⋅] ?(?:{_POWER}|10(-[0-9]{{1,2}}))| {_POWER})")
_POWER_ALONE = re.compile(rf"^([+-]?)(?={_POWER})")


def plain_exponent(text: str) -> str:
    """Text with its power of ten in the form that programs write.

    >>> plain_exponent("30 x 10^6 psi"), plain_exponent("11.5·10⁻⁶/K")
    ('30e6 psi', '11.5e-6/K')
    """
    text = _POWER_ALONE.sub(r"\g<1>1*", text)
    power = _TIMES_A_POWER.search(text)
    if not power:
        return text
    exponent = next(filter(None, power.groups())).translate(_SUPERSCRIPTS)
    return f"{text[: power.start()]}e{exponent}{text[power.end() :]}"


def tidy(text: str) -> str:
    """Replace typographic signs, digits and fractions, and trim."""
    text = text.translate(_PLAIN)
    if not text.isascii():
        for glyph, spelled in _FRACTIONS.items():
            text = text.replace(glyph, f" {spelled}")
    return text.strip()


def decimal_mark(text: str) -> str | None:
    """The decimal mark that a number proves: "." or ",", "?" if it could be either, None if it has no mark."""
    shape = _SHAPE.fullmatch(tidy(text))
    marks = re.findall("[.,]", shape[2]) if shape else []
    if not shape or not marks:
        return None
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return "?" if not shape[3] and _COULD_BE_GROUPED.fullmatch(shape[2]) else str(marks[-1])


def parse_decimal(text: str, mark: str) -> float:
    """Read a finite number whose decimal mark is known. Digit groups must be well formed."""
    shape = _SHAPE.fullmatch(tidy(text)) if len(text) < 100 else None
    if shape:
        whole, _, fraction = shape[2].partition(mark)
        groups = re.split(f"[.,{_GROUPING}]", whole)
        well_grouped = len(groups) == 1 or re.fullmatch(r"[1-9]\d{0,2}( \d{2,3})* \d{3}", " ".join(groups))
        if well_grouped and (whole or fraction) and re.fullmatch("[0-9]*", fraction):
            value = float(f"{shape[1]}{''.join(groups)}.{fraction}e{(shape[3] or 'e0')[1:]}")
            if math.isfinite(value):
                return value
    raise ValueError(f"{quoted(text)} is not a number.")


def parse_number(text: str) -> float:
    """Read one typed number: ``140,5``, ``140 000``, ``1.2e3`` or ``1 1/4``. A lone point is a decimal point."""
    text = tidy(text)
    if (fraction := _FRACTION.fullmatch(text)) and int(fraction[4]):
        size = int(fraction[2] or 0) + int(fraction[3]) / int(fraction[4])
        return -size if fraction[1] == "-" else size
    mark = decimal_mark(text)
    if mark == "?" and "," in text:
        raise ValueError(
            f"{quoted(text)} is ambiguous: the comma could group thousands or mark decimals. "
            f"Write {text.replace(',', '')} or {text.replace(',', '.')}."
        )
    return parse_decimal(text, "," if mark == "," else ".")


def round_step(span: float, most: int) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that divides the span into at most so many parts."""
    decade = 10.0 ** math.floor(math.log10(span / most))
    return next(step * decade for step in (1, 2, 5, 10) if span / (step * decade) <= most * (1 + 1e-9))


def figures(value: float, digits: int = 4, *, trim: bool = False) -> str:
    """A number to so many significant figures, with an exponent only where it is huge or tiny."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "-∞"
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(float(f"{value:.{digits - 1}e}"))))
    if not -5 < magnitude < 10:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{mantissa.rstrip('0').rstrip('.') if trim else mantissa}e{int(exponent)}"
    text = f"{value:.{max(digits - 1 - magnitude, 0)}f}"
    return text.rstrip("0").rstrip(".") if trim and "." in text else text
