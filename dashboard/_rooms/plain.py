"""Names and notes that one visitor types and another reads."""

import unicodedata

from boltcore import InputError

_DIRECTION_MARKS = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"  # they would reverse the text around them


def plain_text(typed: str, longest: int, label: str) -> str:
    """``typed`` on one line, without control characters. More than ``longest`` characters are refused by ``label``."""
    line = " ".join(typed.split())
    if len(line) > longest:
        raise InputError(f"{label} can have at most {longest} characters, not {len(line):,}.")
    kept = [each for each in line if unicodedata.category(each) not in ("Cc", "Cs") and each not in _DIRECTION_MARKS]
    return "".join(kept).strip()
