"""Writes files to start from. Nothing is ever overwritten."""

from collections.abc import Mapping
from pathlib import Path

from generator.problems import Place, Problems, refuse


def create(files: Mapping[Path, bytes]) -> None:
    """Write all of the files or, if one is in the way or cannot be written, none."""
    problems = Problems()
    made: list[Path] = []
    try:
        for path in files:
            if path.is_symlink() or path.exists():
                problems.add(Place(path), "This exists already, so nothing was written.")
        problems.raise_any()
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                made.append(path)
                file.write(content)
    except OSError as error:
        for written in made:
            written.unlink()
        raise refuse(Place(path), f"This cannot be written: {error.strerror}.") from None
