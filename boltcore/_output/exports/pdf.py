"""Typesetting with Typst. Content goes in as JSON, so a user's text is never read as markup."""

import json
import shutil
import tempfile
import unicodedata
import warnings
from datetime import date
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from boltcore._analysis import LIMITS_OF_THE_MODEL
from boltcore._base import TYPST, Step, System
from boltcore._version import __version__

if TYPE_CHECKING:
    import typst

_TEMPLATES = Path(__file__).parent / "templates"
_PROBE = b'#set text(font: "DejaVu Sans")\n#sys.inputs.letters'
_ALWAYS_COVERED = "\u0250"  # DejaVu Sans has every letter before this one


class MissingLettersWarning(UserWarning):
    """A PDF was written, but no font on this machine has some of its letters."""


def typeset(template: str, content: dict[str, Any]) -> bytes:
    """The PDF that a template makes of ``content``. Letters that no font has raise a `MissingLettersWarning`."""
    import typst

    footer = {"version": __version__, "date": date.today().isoformat(), "limits": LIMITS_OF_THE_MODEL}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        fonts = _fonts(Path(folder))
        if warning := _missing_letters(json.dumps(content, ensure_ascii=False), fonts):
            warnings.warn(warning, MissingLettersWarning, stacklevel=2)
            content = content | {"warnings": [*content.get("warnings", ()), warning]}
        inputs = {"content": json.dumps(content | footer)}
        pdf = typst.compile(_TEMPLATES / f"{template}.typ", font_paths=fonts, sys_inputs=inputs)
    assert isinstance(pdf, bytes)
    return pdf


def _fonts(folder: Path) -> "typst.Fonts":
    """Matplotlib's DejaVu Sans, for Greek, Cyrillic and accents, and the machine's own fonts for the rest.

    They are copied to ``folder`` to leave behind Matplotlib's last-resort font, which has a box for every letter and
    would be taken for one that can print it.
    """
    import typst

    matplotlib = find_spec("matplotlib")
    assert matplotlib and matplotlib.origin
    for font in (Path(matplotlib.origin).parent / "mpl-data" / "fonts" / "ttf").glob("DejaVuSans*.ttf"):
        shutil.copyfile(font, folder / font.name)
    return typst.Fonts(font_paths=[folder])


def _missing_letters(text: str, fonts: "typst.Fonts") -> str:
    """A warning that names the scripts in the text that cannot be printed, or nothing."""
    scripts: dict[str, list[str]] = {}
    for letter in sorted(set(text)):
        if letter >= _ALWAYS_COVERED and letter.isprintable():
            scripts.setdefault(unicodedata.name(letter, "unnamed").split()[0], []).append(letter)
    if _can_print([letter for letters in scripts.values() for letter in letters], fonts):
        return ""
    missing = [name for name, letters in scripts.items() if not _can_print(letters, fonts)]
    listed = ", ".join(name if name == "CJK" else name.capitalize() for name in missing[:6])
    return (
        f"No font on the machine that made the report has some of its letters ({listed}), so they are printed as "
        "boxes. Install a font for them, such as Noto Sans, or change the names."
    )


def _can_print(letters: list[str], fonts: "typst.Fonts") -> bool:
    """Typst passes over a missing letter in silence, except in a PDF/A file."""
    import typst

    try:
        typst.compile(_PROBE, font_paths=fonts, sys_inputs={"letters": " ".join(letters)}, pdf_standards="a-2b")
    except typst.TypstError:
        return False
    return True


def printable_step(step: Step, system: System) -> dict[str, str]:
    """A worked step as the templates take it, with its mathematics in Typst's notation."""
    return {
        "label": step.term.label,
        "formula": step.formula(TYPST),
        "substitution": step.substitution(system, TYPST),
        "answer": step.answer(system, TYPST),
        "source": step.source,
    }
