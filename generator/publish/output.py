"""Replaces a build's files so that a failure or interruption leaves the earlier ones whole."""

import os
import shutil
import uuid
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path

from generator.problems import Place, refuse


def replace_files(folder: Path, files: Mapping[str, bytes], remove: Collection[str] = ()) -> None:
    """Write `files`, in order, and delete those named in `remove`. Nothing else is touched.

    All are written in full beside their places before the first is moved into place. If a move
    then fails, those already moved are put back.
    """
    # Not a TemporaryDirectory: on Windows its private permissions would follow the files out.
    staging = folder / f".writing-{uuid.uuid4().hex}"
    try:
        staging.mkdir(parents=True)
        _replace(folder, staging, files, remove)
    except OSError as error:
        raise refuse(
            Place(folder),
            f"The outputs could not be written ({error.strerror or error}), so any earlier ones "
            "are unchanged. Close any that are open in another program, and check that the folder "
            "can be written to and the disk has room.",
        ) from None
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def _replace(
    folder: Path, staging: Path, files: Mapping[str, bytes], remove: Collection[str]
) -> None:
    names = [*remove, *files]
    for name, content in files.items():
        with (staging / name).open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
    for name in names:
        if (folder / name).exists():
            shutil.copy2(folder / name, staging / f"{name}.earlier")
    touched = []
    try:
        for name in names:
            touched.append(name)
            if name in files:
                (staging / name).replace(folder / name)
            else:
                (folder / name).unlink(missing_ok=True)
    except BaseException:
        for name in touched:
            earlier = staging / f"{name}.earlier"
            with suppress(OSError):  # the file that refused to be replaced is still the earlier one
                if earlier.exists():
                    earlier.replace(folder / name)
                else:
                    (folder / name).unlink(missing_ok=True)
        raise
