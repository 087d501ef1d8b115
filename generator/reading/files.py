"""Reading bytes and text, and remembering the hash of exactly what was read."""

import codecs
import hashlib
from pathlib import Path

from generator.problems import Place, refuse


class Ledger:
    """The files that went into a result, under names that do not depend on the machine."""

    def __init__(self) -> None:
        self.hashes: dict[str, str] = {}

    def read(self, path: Path, name: str) -> bytes:
        try:
            content = path.read_bytes()
        except FileNotFoundError:
            raise refuse(Place(path), "This file does not exist.") from None
        except OSError as error:
            raise refuse(Place(path), f"This file cannot be read: {error.strerror}.") from None
        self.hashes[name] = hashlib.sha256(content).hexdigest()
        return content


def decode(content: bytes, path: Path) -> str:
    """Text in UTF-8, in UTF-16 with a byte-order mark, or else in Windows-1252."""
    marked = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ["utf-16"] if marked else ["utf-8-sig", "cp1252"]:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text
    raise refuse(Place(path), "This is not text in a known encoding. Save it as UTF-8.")


def inside(folder: Path, name: str) -> Path | None:
    """`name` under `folder`, or None if it leads out of the folder, by a link or otherwise."""
    path = folder / name
    return path if path.resolve().is_relative_to(folder.resolve()) else None
