"""Typesetting with Typst. Content goes in as JSON, so a user's text is never read as markup."""

import json
from datetime import date
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from boltcore._analysis.verdict import LIMITS_OF_THE_MODEL
from boltcore._base.notation import TYPST
from boltcore._base.sheet import Step
from boltcore._base.units import System
from boltcore._version import __version__

_TEMPLATES = Path(__file__).parent / "templates"


def typeset(template: str, content: dict[str, Any]) -> bytes:
    import typst

    # Matplotlib's DejaVu Sans covers Greek, Cyrillic and accents; the machine's own fonts fill in the rest.
    matplotlib = find_spec("matplotlib")
    assert matplotlib and matplotlib.origin
    fonts = Path(matplotlib.origin).parent / "mpl-data" / "fonts" / "ttf"
    footer = {"version": __version__, "date": date.today().isoformat(), "limits": LIMITS_OF_THE_MODEL}
    pdf = typst.compile(
        _TEMPLATES / f"{template}.typ", font_paths=[fonts], sys_inputs={"content": json.dumps(content | footer)}
    )
    assert isinstance(pdf, bytes)
    return pdf


def printable_step(step: Step, system: System) -> dict[str, str]:
    return {
        "label": step.term.label,
        "formula": step.formula(TYPST),
        "substitution": step.substitution(system, TYPST),
        "answer": step.answer(system, TYPST),
        "source": step.source,
    }
