"""The design itself: reading it from a mapping, writing it back, and changing it."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Annotated, Any, Self

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from boltcore._base import InputError, combined, nearest, quoted

from .fields import Field, Text
from .sections import (
    MAX_LAYERS,
    Bolt,
    Eccentric,
    Factors,
    Flange,
    Introduction,
    Joint,
    Layer,
    Load,
    Pattern,
    Preload,
    Safety,
    Section,
    fields_of,
)

FORMAT = 1
SECTIONS: dict[str, type[Section]] = {
    "bolt": Bolt,
    "preload": Preload,
    "joint": Joint,
    "pattern": Pattern,
    "load": Load,
    "safety": Safety,
    "joint.flange": Flange,
    "joint.eccentric": Eccentric,
    "joint.introduction": Introduction,
    "safety.factors": Factors,
}

# Ways to state one thing. Setting one way drops the others.
_ALTERNATIVES = (
    ("bolt", (("thread",), ("diameter", "pitch"))),
    ("preload", (("ratio",), ("force",), ("torque",), ("stretch",), ("angle",))),
    ("preload", (("nut_factor",), ("thread_friction", "head_friction", "thread_friction_max", "head_friction_max"))),
    (
        "pattern",
        (("count", "circle_diameter"), ("rows", "columns", "spacing_x", "spacing_y"), ("positions", "threads")),
    ),
    ("pattern", (("edge_x",), ("edge_y",))),
)


class DesignFields(Section):
    """The sections of a design, with each field validated on its own. `Design` also checks them together."""

    name: Annotated[str, Text("Name", "Shown on reports and used in file names.", 200)] = ""
    notes: Annotated[str, Text("Notes", "Kept with the review and printed in the report.", 20_000)] = ""
    bolt: Bolt = Bolt()
    preload: Preload = Preload()
    joint: Joint = Joint()
    pattern: Pattern = Pattern()
    load: Load = Load()
    safety: Safety = Safety()

    def __init__(self, /, **sections: Any) -> None:
        try:
            super().__init__(**sections)
        except ValidationError as error:
            raise combined([_explained(each) for each in error.errors()[:20]]) from None

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """Read the mapping of a saved design. Raises `InputError` for impossible input."""
        if not isinstance(data, Mapping):
            raise InputError(f"A design is a mapping of sections, not {quoted(data)}.")
        check_format(data.get("format", FORMAT))
        if "review" in data:
            raise InputError("This holds a whole review. Open it with Review.from_dict or Review.load.", "review")
        return cls(**{str(key): value for key, value in data.items() if key != "format"})

    def to_dict(self) -> dict[str, Any]:
        """The mapping to save as JSON, with its format number and every unit written out."""
        return {"format": FORMAT, **_saved(self)}

    def with_changes(self, changes: Mapping[str, Any]) -> Self:
        """A copy with fields replaced, by dotted path."""
        return type(self)(**drafted(self, changes))


def drafted(design: DesignFields, changes: Mapping[str, Any]) -> dict[str, Any]:
    """The design's sections with changes applied, but not yet validated."""
    data = _fields(design)
    for path, value in changes.items():
        for rival in rivals(path) if value is not None else ():
            if rival not in changes:
                _assign(data, rival, None)
        _assign(data, path, value)
    return data


def check_format(number: object) -> None:
    """Refuse a file whose format number this release cannot read."""
    if isinstance(number, str) and re.fullmatch("[0-9]{1,9}", number):
        number = int(number)
    if isinstance(number, bool) or not isinstance(number, int | float) or number < 1 or number % 1:
        raise InputError(f"{quoted(number)} is not a format number. This release reads format {FORMAT}.", "format")
    if number > FORMAT:
        raise InputError(
            f"Format {number} is newer than this release, which reads {FORMAT}. Upgrade boltcore.", "format"
        )


@cache
def rivals(path: str) -> tuple[str, ...]:
    """The fields that state the same thing another way."""
    section, _, name = path.partition(".")
    for owner, ways in _ALTERNATIVES:
        if owner == section and any(name in way for way in ways):
            # A count may stand beside a grid or positions, as long as it agrees with them.
            return () if name == "count" else tuple(f"{section}.{n}" for way in ways if name not in way for n in way)
    return ()


def field_at(path: str) -> Field:
    """The declaration of a field, such as ``joint.layers.0.thickness``."""
    *owners, name = path.split(".")
    known = fields_of(_section_at(owners))
    if name not in known:
        raise InputError(f"Unknown key. {nearest(path, all_paths())}", path)
    return known[name]


def all_paths() -> list[str]:
    """The dotted path of every field, but for those of a layer."""
    inner = [f"{key}.{name}" for key, section in SECTIONS.items() for name in fields_of(section)]
    return [*fields_of(DesignFields), *inner]


def value_at(design: DesignFields | dict[str, Any], path: str) -> Any:
    """A field of a design or of a draft."""
    value: Any = design
    for part in path.split("."):
        if value is None or (part.isdigit() and int(part) >= len(value)):
            return None
        fields: Any = vars(value) if isinstance(value, BaseModel) else value
        value = fields[int(part)] if part.isdigit() else fields.get(part)
    return value


@lru_cache(maxsize=64)  # a slider leaves all but one of the sections as they were
def stated(section: Section, prefix: str = "") -> tuple[tuple[str, Any], ...]:
    """Every field that has a value, as (path, value)."""
    found: list[tuple[str, Any]] = []
    for name, value in section:
        if isinstance(value, Section):
            found += stated(value, f"{prefix}{name}.")
        elif name == "layers":
            for index, layer in enumerate(value):
                found += stated(layer, f"{prefix}layers.{index}.")
        elif value not in (None, "", ()):
            found.append((prefix + name, value))
    return tuple(found)


def changed_from_default(design: DesignFields) -> set[str]:
    """The paths of the fields that have a value other than the one that leaving them out gives."""
    return {path for path, value in stated(design) if value != _default_at(path)}


@cache
def _default_at(path: str) -> Any:
    *owners, name = path.split(".")
    return _section_at(owners).model_fields[name].default


def label_of(path: str) -> str:
    """A field's name in words that stand on their own, such as "Layer 2 thickness"."""
    parts = path.split(".")
    if path == "joint.layers":
        return "Layers"
    if path in SECTIONS and "." in path:
        return parts[-1].capitalize()
    if "layers" in parts:
        layer = f"Layer {int(parts[2]) + 1}"
        return f"{layer} {field_at(path).label.lower()}" if len(parts) > 3 else layer
    if path in ("bolt.modulus", "bolt.expansion"):
        return f"Bolt {parts[1]}"
    return field_at(path).label


def _section_at(owners: list[str]) -> type[Section]:
    if not owners:
        return DesignFields
    if "layers" in owners:
        return Layer
    return SECTIONS.get(".".join(owners), Section)


def _fields(section: Any) -> dict[str, Any]:
    return dict(section or {})


def _assign(data: dict[str, Any], path: str, value: Any) -> None:
    *owners, name = path.split(".")
    place: Any = data
    try:
        for part in owners:
            key: Any = int(part) if isinstance(place, list) else part
            if value is None and place[key] is None:
                return
            place[key] = list(place[key]) if isinstance(place[key], tuple | list) else _fields(place[key])
            place = place[key]
        place[int(name) if isinstance(place, list) else name] = value
    except (LookupError, TypeError, ValueError):
        raise InputError(f"This design has no such field. {nearest(path, all_paths())}", path) from None


def _saved(section: BaseModel) -> dict[str, Any]:
    # Defaults are written too, so that a file keeps its meaning if a default ever changes.
    saved: dict[str, Any] = {}
    for name, value in section:
        if value in (None, "", ()):
            continue
        if isinstance(value, Section):
            if inner := _saved(value):
                saved[name] = inner
        elif name == "layers":
            saved[name] = [_saved(layer) for layer in value]
        else:
            saved[name] = fields_of(type(section))[name].write(value)
    return saved


def _explained(error: ErrorDetails) -> InputError:
    parts = [str(part)[:60] for part in error["loc"]]
    given = quoted(error["input"])
    if error["type"] == "extra_forbidden":
        known = list(_section_at(parts[:-1]).model_fields)
        elsewhere = [path for path in all_paths() if path.endswith(f".{parts[-1]}")]
        advice = f"It belongs at {elsewhere[0]}." if elsewhere else nearest(parts[-1], known)
        message = f"Unknown key. {advice}"
    else:
        message = {
            "value_error": str(error.get("ctx", {}).get("error")),
            "missing": "A value is needed.",
            "model_type": f"{given} is not a mapping of fields.",
            "tuple_type": f"{given} is not a list of layers.",
            "too_long": f"At most {MAX_LAYERS} layers are allowed.",
        }.get(error["type"], f"{given}: {error['msg']}.")
    return InputError(message, ".".join(parts))
