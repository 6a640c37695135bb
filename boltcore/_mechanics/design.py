"""A design whose fields agree with one another."""

from typing import Any

from boltcore._inputs.design.design import DesignFields

from .model import build_model


class Design(DesignFields):
    """A bolted joint and its load: frozen, validated, and in base units (N, mm, MPa, N·mm, K).

    >>> design = Design.from_dict({"bolt": {"thread": "m12", "grade": "8.8"}, "load": {"tension": "35 kN"}})
    >>> design.load.tension
    35000.0
    >>> design.with_changes({"pattern.count": 6}).to_dict()["pattern"]
    {'count': 6}
    """

    def __init__(self, /, **sections: Any) -> None:
        super().__init__(**sections)
        build_model(self)
