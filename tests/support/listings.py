"""The manual's lists of fields and result keys. Run as `python -m tests.support.listings` to rewrite them."""

import re
from itertools import groupby

from boltcore._base.quantities import terms
from boltcore._inputs.design.design import all_paths, field_at
from boltcore._inputs.design.fields import Choice
from boltcore._inputs.design.sections import Layer, fields_of
from tests.support.designs import ROOT


def fields():
    paths = [*all_paths(), *(f"joint.layers.0.{name}" for name in fields_of(Layer))]
    yield from ("| Field | Meaning |", "|---|---|")
    for path in paths:
        field = field_at(path)
        options = f" One of `{'`, `'.join(dict(field.options))}`." if isinstance(field, Choice) else ""
        yield f"| `{path.replace('.0.', '[].')}` | {field.label}. {field.help}{options} |"


def keys():
    yield from ("| Group | Keys |", "|---|---|")
    for group, listed in groupby(terms(), lambda key: terms()[key].group):
        if group:
            yield f"| {group} | `{'`, `'.join(listed)}` |"


LISTINGS = {"file-format.md": ("Fields", fields), "api.md": ("Result keys", keys)}


def refreshed(page):
    heading, rows = LISTINGS[page]
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.sub(f"(## {heading}\n\n)(.+\n)+", lambda found: found[1] + "\n".join(rows()) + "\n", text)


if __name__ == "__main__":
    for name in LISTINGS:
        (ROOT / "docs" / name).write_text(refreshed(name), encoding="utf-8")
