"""The parts of a typed thread designation, such as ``ISO 4762 M8 x 1.25 x 30 - 6g - 8.8``."""

import re
from dataclasses import dataclass, replace

from boltcore._base import INCH, parse_number, quoted, tidy

from .grades import known_grade

EXAMPLES = "Write it like M20, M12x1.25, 5/8-11 UNC or #10-32."

_NUMBER = r"(?:[0-9]+[ -])?[0-9]+/[0-9]+|[0-9.,]+"
_INCHES = r"(?:\"|″|”|''|inch(?:es)?|in\.?)"
_LENGTH = rf"(?P<length>{_NUMBER}) ?(?P<unit>mm|{_INCHES})?(?: ?(?:long|lg\.?))?"
_METRIC = re.compile(
    r"m(?P<j>j)?[ -]?(?P<size>[0-9.,]+)"
    r"(?: ?(?:mm)? ?(?:[x×*-] ?p?|p) ?(?P<second>[0-9.,]+)(?: ?mm)?(?: ?p(?:itch)?)?)?"
    r"(?:,? ?-? ?\(?(?P<series>coarse|fine)(?: thread| pitch)?\)?)?"
    rf"(?: ?[x×*-] ?{_LENGTH})?"
)
_UNIFIED = re.compile(
    rf"(?P<hash># ?|no\.? ?)?(?P<size>{_NUMBER}) ?(?P<inches>{_INCHES})?"
    r"(?: ?(?P<separator>[-x×* ]) ?(?P<second>[0-9.,]+(?:[ -]1/2)?)(?P<tpi> ?tpi)?)?"
    r"(?: ?-? ?(?P<series>un[jr]?(?:c|f|ef|s)?|n(?:c|f|ef|s)|coarse|fine))?"
    rf"(?: ?[x×*] ?{_LENGTH})?"
)
_PRODUCT = re.compile(
    r"(?:\b(?:(?:(?:din|en|iso) ?)+[0-9]{3,5}(?:-[12]\b)?"
    r"|(?:[sbfh]hcs|hex|socket|button|countersunk|csk|flange|head|cap|bolt|screw|stud)\b) ?)+",
    re.IGNORECASE,
)
_HAND = re.compile(r"[ ,-]*(?<![a-z])(?:(?P<left>lh|left[ -]hand(?:ed)?)|rh)\b", re.IGNORECASE)
_METRIC_CLASS = r"(?:[3-9](?:[efgh]|a[xz])){1,2}"
_METRIC_TOLERANCE = re.compile(rf"[ ,(-]*({_METRIC_CLASS}(?:/{_METRIC_CLASS})?)(?![a-z0-9])\)?", re.IGNORECASE)
_UNIFIED_TOLERANCE = re.compile(r"[ ,(-]*(?:class )?([123][ab](?:/[123][ab])?)(?![a-z0-9])\)?", re.IGNORECASE)
_SERIES = {"coarse": "UNC", "fine": "UNF", "nc": "UNC", "nf": "UNF", "nef": "UNEF", "ns": "UNS"}


@dataclass(frozen=True)
class Designation:
    """What a text says, before any table is consulted. ``size`` is in mm or inches as written, ``length`` in mm.

    ``second`` is the number after the size: a pitch in mm or threads per inch, unless it turns out to be a length.
    A bare number is a size with no M, #, fraction or inch sign. ``product`` is a standard or words such as hex bolt.
    """

    text: str
    is_inch: bool
    size: float
    second: float | None
    series: str
    length: float | None
    is_rounded: bool
    has_hash: bool = False
    may_be_numbered: bool = False
    is_bare_number: bool = False
    second_may_be_length: bool = False
    tolerance: str = ""
    grade: str = ""
    product: str = ""
    is_left_handed: bool = False


def read_designation(text: str, *, with_grade: bool = True) -> Designation:
    """Split a designation into its parts. Without ``with_grade``, no part is taken for a grade."""
    rest = " ".join(tidy(text[:60]).split())
    if product := _PRODUCT.search(rest):
        rest = _without(product)
    grade = ""
    if with_grade:
        rest, grade = _split_grade(rest)
    if hand := _HAND.search(rest):
        rest = _without(hand)
    is_metric = rest.lower().startswith("m")
    tolerance = ""
    if found := (_METRIC_TOLERANCE if is_metric else _UNIFIED_TOLERANCE).search(rest):
        rest, tolerance = _without(found), found[1] if is_metric else found[1].upper()
    parts = (_METRIC if is_metric else _UNIFIED).fullmatch(rest.lower())
    if not parts:
        raise ValueError(f"{quoted(text)} is not a thread. {EXAMPLES}")
    return replace(
        _metric(text, parts) if is_metric else _unified(text, parts),
        tolerance=tolerance,
        grade=grade,
        product=product[0].strip() if product else "",
        is_left_handed=bool(hand and hand["left"]),
    )


def _without(part: re.Match[str]) -> str:
    before, after = part.string[: part.start()], part.string[part.end() :]
    return " ".join(f"{before} {after}".split()).strip(" ,-")


def _split_grade(text: str) -> tuple[str, str]:
    """The text before a closing grade, and that grade's name, which is empty if there is none."""
    for gap in re.finditer(r"(?<![x×*X -])(?:, |[ -])[ -]*", text):
        if grade := known_grade(text[gap.end() :]):
            return text[: gap.start()], grade
    return text, ""


def _number(text: str | None) -> float | None:
    return parse_number(text) if text else None


def _length(parts: re.Match[str], is_inch: bool) -> float | None:
    length = _number(parts["length"])
    if parts["unit"]:
        is_inch = parts["unit"] != "mm"
    return length * INCH if length and is_inch else length


def _metric(text: str, parts: re.Match[str]) -> Designation:
    return Designation(
        text=text,
        is_inch=False,
        size=parse_number(parts["size"]),
        second=_number(parts["second"]),
        series=parts["series"] or "",
        length=_length(parts, is_inch=False),
        is_rounded=bool(parts["j"]),
    )


def _unified(text: str, parts: re.Match[str]) -> Designation:
    size, series = parse_number(parts["size"]), parts["series"] or ""
    # UNR differs from UN only in a root radius that the stress area ignores.
    series = _SERIES.get(series) or re.sub("[jr]", "", series).upper()
    follows_times = parts["separator"] in ("x", "×", "*")
    return Designation(
        text=text,
        is_inch=True,
        size=size,
        second=_number(parts["second"]),
        series=series,
        length=_length(parts, is_inch=True),
        is_rounded="j" in (parts["series"] or ""),
        has_hash=bool(parts["hash"]),
        may_be_numbered=parts["size"].isdigit() and size <= 12 and not parts["inches"],
        is_bare_number=not (parts["hash"] or parts["inches"] or "/" in parts["size"]),
        second_may_be_length=follows_times and series in ("", "UNC", "UNF") and not (parts["tpi"] or parts["length"]),
    )
