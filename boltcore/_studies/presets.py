"""Example designs."""

from boltcore._inputs import document
from boltcore._mechanics import Design


def preset_names() -> list[str]:
    """The names of the examples. The dashboard opens on the first."""
    return list(document("presets"))


def preset(name: str) -> Design:
    """An example's design."""
    sections = {key: value for key, value in document("presets")[name].items() if key != "shows"}
    return Design.from_dict({"name": name, **sections})


def preset_summary(name: str) -> str:
    """One line on what an example shows."""
    return str(document("presets")[name]["shows"])


def default_design() -> Design:
    """The design that the dashboard opens on."""
    return preset(preset_names()[0])
