"""Replaces a build's files so that a failure or interruption leaves the earlier ones whole."""

import os
import shutil
import time
import uuid
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from generator.problems import Place, refuse

Content = bytes | Iterable[bytes]
"""A file that is too large to hold comes in blocks, which can be read once."""

_ABANDONED = 3600  # seconds after which a build that was writing must have been killed


def blocks(content: Content) -> Iterable[bytes]:
    return [content] if isinstance(content, bytes) else content


def replace_files(folder: Path, files: Mapping[str, Content], remove: Collection[str] = ()) -> None:
    """Write `files`, in order, and delete those named in `remove`. Nothing else is touched.

    All are written in full beside their places before the first is moved into place. If a move
    then fails, those already moved are put back. The last file goes in once all else is done.
    """
    # Not a TemporaryDirectory: on Windows its private permissions would follow the files out.
    staging = folder / f".writing-{uuid.uuid4().hex}"
    try:
        _clear_abandoned(folder)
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


def _clear_abandoned(folder: Path) -> None:
    for staging in folder.glob(".writing-*"):
        with suppress(OSError):
            if time.time() - staging.stat().st_mtime > _ABANDONED:
                shutil.rmtree(staging)


def _replace(
    folder: Path, staging: Path, files: Mapping[str, Content], remove: Collection[str]
) -> None:
    names = [*list(files)[:-1], *remove, *list(files)[-1:]]
    for name, content in files.items():
        with (staging / name).open("wb") as file:
            file.writelines(blocks(content))
            file.flush()
            os.fsync(file.fileno())
    for name in names:
        if (folder / name).exists():
            try:
                (staging / f"{name}.earlier").hardlink_to(folder / name)
            except OSError:  # not every kind of disk has links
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
