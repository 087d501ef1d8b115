"""Keeps slow work between builds, each piece of it under a hash of all that made it."""

import hashlib
import os
import sys
import uuid
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Self

from generator.versions import versions

FOLDER_VARIABLE = "FILINGSMITH_CACHE"
LIMIT = 256_000_000  # bytes

_SUFFIXES = (".entry", ".writing")


def default_folder() -> Path | None:
    if chosen := os.environ.get(FOLDER_VARIABLE):
        return Path(chosen)
    try:
        home = Path.home()
    except RuntimeError:
        return None
    variable, usual = {
        "win32": ("LOCALAPPDATA", "AppData/Local"),
        "darwin": ("XDG_CACHE_HOME", "Library/Caches"),
    }.get(sys.platform, ("XDG_CACHE_HOME", ".cache"))
    return Path(os.environ.get(variable) or home / usual) / "filingsmith"


@cache
def _program() -> bytes:
    """Stands for the libraries, and for this code whether or not its version number has moved."""
    digest = hashlib.sha256(repr((versions(), sys.platform)).encode())
    package = Path(__file__).parent
    for file in sorted(package.rglob("*.py")):
        digest.update(file.read_bytes())
    return digest.digest()


class Cache:
    """No fault of the cache stops a build: the work is done again. With no folder it keeps nothing.

    An entry starts with a hash of its key and content, and appears whole or not at all, so builds
    can share the folder without locks.
    """

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self._has_grown = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.trim()

    def fetch(self, key: str, make: Callable[[], bytes]) -> bytes:
        if self.folder is None:
            return make()
        name = hashlib.sha256(_program() + key.encode()).hexdigest()
        file = self.folder / f"{name}.entry"
        with suppress(OSError):
            entry = file.read_bytes()
            if entry[:32] == _seal(name, entry[32:]):
                with suppress(OSError):
                    os.utime(file)
                return entry[32:]
        content = make()
        temporary = self.folder / f"{uuid.uuid4().hex}.writing"
        with suppress(OSError):
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            try:
                temporary.write_bytes(_seal(name, content) + content)
                temporary.replace(file)
            finally:
                temporary.unlink(missing_ok=True)
            self._has_grown = True
        return content

    def trim(self) -> None:
        """Delete the entries that were used longest ago, until the rest are within the limit."""
        if not (self.folder and self._has_grown):
            return
        entries, total = [], 0
        for file in (file for suffix in _SUFFIXES for file in self.folder.glob(f"*{suffix}")):
            with suppress(OSError):
                status = file.stat()
                entries.append((status.st_mtime_ns, status.st_size, file))
        for _, size, file in sorted(entries, reverse=True):
            if (total := total + size) > LIMIT:
                with suppress(OSError):
                    file.unlink()


NO_CACHE = Cache(None)


def open_cache(is_wanted: bool) -> Cache:
    return Cache(default_folder()) if is_wanted else NO_CACHE


def _seal(name: str, content: bytes) -> bytes:
    return hashlib.sha256(name.encode() + content).digest()
