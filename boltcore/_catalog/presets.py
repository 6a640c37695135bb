"""Example designs."""

from .._design import Design
from .files import document


def preset_names() -> list[str]:
    return list(document("presets"))


def preset(name: str) -> Design:
    return Design.from_dict({"name": name, **document("presets")[name]})


def default_design() -> Design:
    return preset(preset_names()[0])
