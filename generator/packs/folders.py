"""Where packs and templates are looked for: the user's folders first, then the built-in ones."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Self

_PACKAGE = Path(__file__).resolve().parent.parent
BUILT_IN = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent
"""Holds rules/, templates/ and filings/: inside the package in a wheel, beside it in a checkout."""


@dataclass(frozen=True)
class Folders:
    """The folders that may hold a rules/ or templates/ folder, in order of precedence."""

    roots: tuple[Path, ...]

    @classmethod
    def around(cls, filing: Path | None = None) -> Self:
        """The filing's folder, the two above it, the working folder, and the built-in ones."""
        near = [filing.resolve(), *filing.resolve().parents[:2]] if filing else []
        own = [root for root in dict.fromkeys([*near, Path.cwd().resolve()]) if root != BUILT_IN]
        return cls((*own, BUILT_IN))

    def named(self, name: str) -> list[Path]:
        return [root / name for root in self.roots if (root / name).is_dir()]

    def find_pack(self, name: str, besides: Iterable[Path] = ()) -> Path | None:
        if not re.fullmatch(r"[\w-]+(/[\w-]+)*", name):
            return None
        candidates = (rules / name for rules in self.named("rules"))
        return next((c for c in candidates if c not in besides and pack_files(c)), None)

    def pack_names(self) -> list[str]:
        return sorted(
            {
                file.parent.relative_to(rules).as_posix()
                for rules in self.named("rules")
                for file in rules.glob("*/**/*.y*ml")
            }
        )


def pack_files(folder: Path) -> list[Path]:
    """The files of a pack: pack.yaml, then the others by name."""
    files = [*folder.glob("*.yaml"), *folder.glob("*.yml")]
    return sorted(files, key=lambda file: (file.stem != "pack", file.name))
