"""Reading text as people save it, and replacing a file only when the new one is complete."""

from __future__ import annotations

import codecs
import os
import secrets
import shutil
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from libcrowd.errors import InputError

MAX_FILE_BYTES = 256 * 2**20

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_text(path: Path) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends."""
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > MAX_FILE_BYTES
            data = b"" if too_large else file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    if too_large or len(data) > MAX_FILE_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_FILE_BYTES >> 20} MiB")
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            # DOS tools end a file with Ctrl-Z.
            return text.replace("\r\n", "\n").replace("\r", "\n").strip("\ufeff\x1a")
    raise InputError(f"{path}: not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    # Every format that we read begins with an ASCII character.
    if data[1:2] == b"\0":
        return ("utf-16-le",)
    if data[:1] == b"\0":
        return ("utf-16-be",)
    return ("utf-8", "cp1252")


def beside(folder: Path, name: str) -> Path:
    """The file that `name` means, whichever system's slashes and accents it was typed with."""
    typed = name.replace("\\", "/")
    spellings = (name, unicodedata.normalize("NFC", typed), unicodedata.normalize("NFD", typed))
    found = (folder / each for each in spellings if os.path.exists(folder / each))  # noqa: PTH110
    return next(found, folder / typed)


def check_writable(path: Path) -> None:
    """Raise now what `replacing` would raise after some long work."""
    if draft := _new_draft(path):
        draft.unlink()


def _new_draft(path: Path) -> Path | None:
    """An empty file beside the one that `path` leads to; None for a device or pipe."""
    try:
        if path.is_dir():
            raise InputError(f"{path}: is a folder")
        if path.exists() and not path.is_file():
            return None
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".{target.stem[:40]}.{secrets.token_hex(4)}{target.suffix}")
        draft.touch(exist_ok=False)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
    return draft


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a new empty file, which takes the place of `path` if the block ends normally.

    A symbolic link is followed, and a device or pipe is written to directly.
    """
    draft, target = _new_draft(path), Path(os.path.realpath(path))
    if draft is None:
        yield path
        return
    try:
        yield draft
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
