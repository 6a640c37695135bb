"""What a review decided about the designs that were proposed to it."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import Any

from boltcore._base import InputError, nearest, quoted

MAX_DECISIONS = 200
LONGEST_DECISION_TEXT = 4000  # characters
_PATH = "review.decisions"


@dataclass(frozen=True)
class Decision:
    """A proposal that was adopted or dismissed. It is a record in plain text, so later edits do not change it.

    Attributes:
        proposal: The proposal's name.
        outcome: ``adopted`` or ``dismissed``.
        reason: Why it was decided so.
        author: Who proposed it, in their own words.
        note: What the author said for it.
        changes: The inputs that it changed, with units, such as "Bolt count: 4 → 6".
        verdict: How the proposed design fared under the loads of that moment.
    """

    proposal: str
    outcome: str
    reason: str = ""
    author: str = ""
    note: str = ""
    changes: str = ""
    verdict: str = ""

    def __post_init__(self) -> None:
        for name, text in asdict(self).items():
            if not isinstance(text, str) or len(text) > LONGEST_DECISION_TEXT:
                raise InputError(f"The {name} must be text of at most {LONGEST_DECISION_TEXT:,} characters.", _PATH)
            # JSON can hold half of a surrogate pair, which no file can.
            object.__setattr__(self, name, text.encode("utf-8", "replace").decode())
        if not self.proposal:
            raise InputError("A decision needs the name of its proposal.", _PATH)
        if self.outcome not in ("adopted", "dismissed"):
            raise InputError(f"The outcome is adopted or dismissed, not {quoted(self.outcome)}.", _PATH)

    def to_dict(self) -> dict[str, str]:
        """The mapping that is saved, without the parts that are empty."""
        return {name: text for name, text in asdict(self).items() if text}


def read_decisions(saved: Any) -> tuple[Decision, ...]:
    """The decisions in ``saved``, the list that a review's file has under ``review.decisions``."""
    if not isinstance(saved, list) or len(saved) > MAX_DECISIONS:
        raise InputError(f"The decisions must be a list of at most {MAX_DECISIONS}.", _PATH)
    return tuple(_read_decision(each) for each in saved)


def _read_decision(saved: Any) -> Decision:
    if not isinstance(saved, Mapping):
        raise InputError(f"{quoted(saved)} is not a mapping.", _PATH)
    known = [each.name for each in fields(Decision)]
    for key in saved:
        if key not in known:
            raise InputError(f"Unknown key {quoted(key)}. {nearest(key, known)}", _PATH)
    return Decision(**{"proposal": "", "outcome": "", **saved})
