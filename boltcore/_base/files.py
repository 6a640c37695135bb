"""Bytes and text from users' files."""

import codecs
import csv
import os
from pathlib import Path

from .errors import InputError, quoted

MAX_FILE_BYTES = 100 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
Source = str | os.PathLike[str] | bytes


def csv_rows(path: Path) -> list[dict[str, str]]:
    """The rows of one of the project's own data files, in which a line that starts with # is a comment."""
    lines = path.read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def read_bytes(source: Source) -> bytes:
    """The contents of a path, or the bytes themselves, within the size limit."""
    if not isinstance(source, bytes):
        try:
            with Path(source).open("rb") as file:
                source = file.read(MAX_FILE_BYTES + 1)
        except (OSError, ValueError, TypeError) as error:
            raise InputError(
                f"Cannot read {quoted(str(source))}: {getattr(error, 'strerror', None) or error}."
            ) from None
    if len(source) > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_FILE_BYTES // 2**20} MB.")
    return source


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str | None]:
    """Text, and the name of the code page if one had to be assumed."""
    encoding = encoding or next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) / 4:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[0:400:2].count(0) else "utf-16-be"
    assumed = None
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"{quoted(encoding)} is not a known encoding. Try utf-8 or cp1252.", "encoding") from None
    except UnicodeError:
        if encoding:
            raise InputError(f"The file is damaged, or is not {encoding} text.") from None
        _refuse_damaged_utf8(data)
        assumed = _code_page(data)
        text = data.decode(assumed, "replace")
    if "\0" in text:
        raise InputError("The file is not text.")
    return text.lstrip("\ufeff").rstrip("\x1a"), assumed


def _refuse_damaged_utf8(data: bytes) -> None:
    """Text in a code page hardly ever holds valid UTF-8, so a file with mostly that has a stray byte in it."""
    text = data.decode("utf-8", "replace")
    if len(text) - len(text.encode("ascii", "ignore")) >= 2 * text.count("\ufffd"):
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise InputError(f"Line {line} has a byte that is not UTF-8, unlike the rest. Mend it, or name the encoding.")


def _code_page(data: bytes) -> str:
    """The Western code page that makes the most sense of these bytes. Windows wins unless it is clearly worse."""

    def _sense(page: str) -> int:
        text = data[:50_000].decode(page, "replace")
        return sum(map(text.count, "äöüÄÖÜßéèàçêôñáíóúãõåøæÅØÉ·°µ²–—’“”\xa0")) + 3 * text.count("N·m")

    other = max(("mac_roman", "cp850"), key=_sense)
    return other if _sense(other) > 2 * _sense("cp1252") else "cp1252"
