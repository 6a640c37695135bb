"""Reading the catalog's data files."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from boltcore._base import csv_rows

_DATA = Path(__file__).parent / "data"


@cache
def rows(name: str) -> list[dict[str, str]]:
    """The rows of data/NAME.csv."""
    return csv_rows(_DATA / f"{name}.csv")


@cache
def document(name: str) -> dict[str, Any]:
    """The contents of data/NAME.toml."""
    return tomllib.loads((_DATA / f"{name}.toml").read_text(encoding="utf-8"))
