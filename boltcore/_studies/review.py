"""A whole review, and its file."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from boltcore._base import InputError, Source, decode, nearest, quoted, read_bytes
from boltcore._inputs import FORMAT, LoadTable, check_format
from boltcore._mechanics import Design, build_model

from .decisions import Decision, read_decisions

MAX_ALTERNATIVES = 12
_COLUMNS = ["name", "Fx [N]", "Fy [N]", "Fz [N]", "Mx [N·mm]", "My [N·mm]", "Mz [N·mm]"]


@dataclass(frozen=True)
class Review:
    """A design with its load table, named alternatives, pinned baseline and log of decisions.

    Its notes are the design's. The file is the design's own mapping, with anything more under the key ``review``.
    """

    design: Design
    loads: LoadTable | None = None
    alternatives: Mapping[str, Design] = field(default_factory=dict)
    baseline: Design | None = None
    decisions: tuple[Decision, ...] = ()

    def __post_init__(self) -> None:
        _check_alternatives(self.alternatives)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Review":
        """Read a saved review, or a plain design."""
        if not isinstance(data, Mapping):
            raise InputError(f"A design is a mapping of sections, not {quoted(data)}.")
        check_format(data.get("format", FORMAT))
        design = Design.from_dict({key: value for key, value in data.items() if key != "review"})
        extra = _mapping(data.get("review", {}), "review", ("loads", "alternatives", "baseline", "decisions"))
        loads = loads_from_dict(extra["loads"]) if "loads" in extra else None
        build_model(design).loading(loads)
        others = _mapping(extra.get("alternatives", {}), "review.alternatives")
        _check_alternatives(others)
        return cls(
            design,
            loads,
            {name: _inner(each, f"Alternative {quoted(name)}") for name, each in others.items()},
            _inner(extra["baseline"], "The baseline") if "baseline" in extra else None,
            read_decisions(extra.get("decisions", [])),
        )

    def to_dict(self) -> dict[str, Any]:
        """The mapping that is saved, which `from_dict` reads back."""
        extra: dict[str, Any] = {}
        if self.baseline:
            extra["baseline"] = self.baseline.to_dict()
        if self.alternatives:
            extra["alternatives"] = {name: each.to_dict() for name, each in self.alternatives.items()}
        if self.decisions:
            extra["decisions"] = [each.to_dict() for each in self.decisions]
        if self.loads:
            extra["loads"] = loads_dict(self.loads)
        return self.design.to_dict() | ({"review": extra} if extra else {})

    @classmethod
    def load(cls, source: Source) -> "Review":
        """Open a saved review or design, from a path or from bytes."""
        return cls.from_dict(parse_json(read_bytes(source)))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the review as JSON."""
        Path(path).write_bytes(review_bytes(self))


def review_bytes(review: Review) -> bytes:
    """The contents of a review's file."""
    # Indenting a long table would triple the file.
    indent = None if review.loads and len(review.loads) > 200 else 2
    return (json.dumps(review.to_dict(), indent=indent, ensure_ascii=False) + "\n").encode()


def loads_dict(table: LoadTable) -> dict[str, Any]:
    """A load table as it is saved, in N and N·mm."""
    cases = [[name, *row] for name, row in zip(table.names, table.loads.tolist(), strict=True)]
    saved = {"rows": table.rows, "notes": list(table.notes), "columns": _COLUMNS, "cases": cases}
    if table.ids is not None:
        saved["ids"] = list(table.ids)
    return saved


def parse_json(data: bytes) -> Any:
    """Read a user's JSON, in any encoding. A key that is given twice is refused."""

    def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in pairs:
            if key in found:
                raise InputError(f"The key {quoted(key)} is given twice.")
            found[key] = value
        return found

    try:
        return json.loads(decode(data)[0], object_pairs_hook=_without_repeats, strict=False)
    except json.JSONDecodeError as error:
        raise InputError(
            f"The file is not valid JSON: line {error.lineno}, column {error.colno}: {error.msg}."
        ) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError("The file is not a design: it is nested too deeply, or holds an endless number.") from None


def _check_alternatives(alternatives: Mapping[str, Any]) -> None:
    if len(alternatives) > MAX_ALTERNATIVES:
        raise InputError(f"At most {MAX_ALTERNATIVES} alternatives can be kept.", "review.alternatives")
    if not all(isinstance(name, str) and 0 < len(name) <= 200 for name in alternatives):
        raise InputError("An alternative's name needs 1 to 200 characters.", "review.alternatives")


def _mapping(value: object, path: str, keys: tuple[str, ...] = ()) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"{quoted(value)} is not a mapping.", path)
    for key in value:
        if keys and key not in keys:
            raise InputError(f"Unknown key. {nearest(key, keys)}", f"{path}.{str(key)[:60]}")
    return value


def _inner(data: Any, where: str) -> Design:
    try:
        return Design.from_dict(data)
    except InputError as error:
        raise InputError(f"{where}: {error}", "review") from None


def loads_from_dict(data: object) -> LoadTable:
    """Read a load table as `loads_dict` saves it."""
    saved = _mapping(data, "review.loads", ("rows", "notes", "columns", "cases", "ids"))
    if saved.get("columns") != _COLUMNS:
        raise InputError(f"The columns must be {', '.join(_COLUMNS)}.", "review.loads.columns")
    cases, notes = saved.get("cases"), saved.get("notes", [])
    if not isinstance(cases, list) or not isinstance(notes, list):
        raise InputError("The cases and the notes must be lists.", "review.loads")
    for number, case in enumerate(cases, 1):
        is_row = isinstance(case, list) and len(case) == 7 and isinstance(case[0], str)
        if not is_row or not all(type(each) in (int, float) for each in case[1:]):
            raise InputError(f"Case {number}, {quoted(case)}, is not a name and six numbers.", "review.loads.cases")
    return LoadTable(
        [_writable(case[0]) for case in cases],
        [case[1:] for case in cases],
        rows=saved.get("rows", "resultant"),
        notes=[_writable(str(each)) for each in notes],
        ids=_ids(saved.get("ids")),
    )


def _ids(saved: object) -> list[str] | None:
    if saved is None:
        return None
    if not isinstance(saved, list) or not all(type(each) in (str, int) for each in saved):
        raise InputError("The ids must be a list of texts, one for each case.", "review.loads.ids")
    return [_writable(str(each)) for each in saved]


def _writable(text: str) -> str:
    """JSON can hold half of a surrogate pair, which no file can."""
    return text.encode("utf-8", "replace").decode()
