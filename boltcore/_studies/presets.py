"""Example designs."""

from boltcore._inputs.catalog.files import document
from boltcore._mechanics.design import Design


def preset_names() -> list[str]:
    return list(document("presets"))


def preset(name: str) -> Design:
    return Design.from_dict({"name": name, **document("presets")[name]})


def default_design() -> Design:
    return preset(preset_names()[0])
