"""A design whose fields agree with one another."""

from collections.abc import Mapping
from typing import Any, Self

from boltcore._inputs import DesignFields, typed_notes, value_at

from .model import build_models


class Design(DesignFields):
    """A bolted joint and its load: frozen, validated, and in base units (N, mm, MPa, N·mm, K).

    Its sections are ``bolt``, ``preload``, ``joint``, ``pattern``, ``load`` and ``safety``, each a mapping of fields;
    the manual's page on the file format lists them. A quantity is a number in base units, or text with a unit.

    >>> design = Design.from_dict({"bolt": {"thread": "m12", "grade": "8.8"}, "load": {"tension": "35 kN"}})
    >>> design.load.tension
    35000.0
    >>> design.with_changes({"pattern.count": 6}).to_dict()["pattern"]
    {'count': 6}
    """

    def __init__(self, /, **sections: Any) -> None:
        super().__init__(**sections)
        build_models(self)
        notes_on_text(self).update(typed_notes(sections))

    def with_changes(self, changes: Mapping[str, Any]) -> Self:
        """A copy with fields replaced, by dotted path such as ``"preload.ratio"``. None removes a field.

        Values are numbers in base units, or text with a unit. Setting one way to state a thing drops the others, so
        a torque replaces a ratio. Raises `InputError` for impossible input.
        """
        changed = super().with_changes(changes)
        settled = {*changes, "bolt.thread"} if {"bolt.length", "bolt.grade"} & changes.keys() else changes.keys()
        for path, note in notes_on_text(self).items():
            if path not in settled and value_at(changed, path) == value_at(self, path):
                notes_on_text(changed).setdefault(path, note)
        return changed


def notes_on_text(design: Design) -> dict[str, str]:
    """By dotted path, a remark on typed text that could have meant something else, such as ``40.000 N``."""
    # They are kept beside the fields, so that they neither enter a saved file nor make two designs unequal.
    notes: dict[str, str] = vars(design).setdefault("_notes_on_text", {})
    return notes
