"""Replacing the results folder in one step, without losing anything of the user's.

The new results first move into a hidden folder beside the output. The user's files are linked into them, and
the two folders change places. Only then are the old results deleted. `recover` finishes from any point.
"""

import ctypes
import errno
import json
import os
import shutil
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from hazardmap.errors import HazardmapError, InputError, Problems
from hazardmap.pipeline.ownership import RUN, carry_over, duplicate, is_folder, manifest, recorded, unchanged
from hazardmap.strings import Message

__all__ = ["check_output", "holds_run", "intact", "manifest", "recover", "replace_results"]

_FILES = (
    RUN,
    "index.html",
    "report.html",
    "report.docx",
    "zones.gpkg",
    "layers.gpkg",
    "tables/areas.csv",
    "tables/sections.csv",
)
_FOLDERS = ("maps", "tables", "ground", "sections", "changes", "web")
_AT_FDCWD, _RENAME_EXCHANGE = -100, 2  # macOS's RENAME_SWAP is 2 as well


def _check_place(output: Path, project_file: Path) -> None:
    nearest = next(path for path in (output, *output.parents) if os.path.lexists(path))
    if not nearest.is_dir():
        raise InputError(Message("errors.output_is_file", path=nearest))
    if project_file.parent.resolve().is_relative_to(output):
        raise InputError(Message("errors.output_holds_project", output=output))
    if os.path.ismount(output):
        raise InputError(Message("errors.output_is_disk", output=output))
    for folder in (output.parent, output) if nearest == output else (nearest,):
        if not os.access(folder, os.W_OK | os.X_OK):
            raise InputError(Message("errors.output_forbidden", folder=folder))


def check_output(output: Path, project_file: Path, inputs: Iterable[Path]) -> None:
    """Raise `InputError` if results cannot go to ``output``, or would take the place of the user's files."""
    output = Path(os.path.realpath(output))
    _check_place(output, project_file)
    problems = Problems()
    for path in inputs:
        for place in (path.resolve(), path.parent.resolve() / path.name):
            name = place.relative_to(output).as_posix().casefold() if place.is_relative_to(output) else ""
            if name in _FILES or name.partition("/")[0] in _FOLDERS:
                problems.add(Message("errors.input_in_output", path=path))
    ours = recorded(output)
    taken = [name for name in _FOLDERS if os.path.lexists(output / name) and not is_folder(output / name)]
    if ours is not None:
        taken += [name for name in _FILES if name != RUN and name not in ours and os.path.lexists(output / name)]
    elif not any(output.glob("maps/*/fs.tif")):  # else these are results that have lost their run.json
        taken += [name for name in _FILES if os.path.lexists(output / name)]
    for name in taken:
        problems.add(Message("errors.name_taken", path=output / name))
    problems.raise_if_any()


def intact(output: Path) -> bool:
    """Whether the folder holds every file of its run, unedited."""
    files = recorded(output)
    return files is not None and all(unchanged(output / name, entry) for name, entry in files.items())


def holds_run(output: Path, key: str) -> bool:
    """Whether the folder holds the run with this key, whole and unedited."""
    try:
        return bool(json.loads((output / RUN).read_bytes())["key"] == key) and intact(output)
    except (OSError, ValueError, KeyError, TypeError):
        return False


def _flush(path: Path) -> None:
    """Write a file or a folder's listing through to the disk, where the system allows it."""
    try:
        descriptor = os.open(path, os.O_RDWR if os.name == "nt" else os.O_RDONLY)
    except PermissionError:
        return
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):
            raise
    finally:
        os.close(descriptor)


def _flush_tree(folder: Path) -> None:
    for path in folder.iterdir():
        if is_folder(path):
            _flush_tree(path)
        elif path.is_file() and not path.is_symlink():
            _flush(path)
    _flush(folder)


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step. False where the system or the disk cannot."""
    if sys.platform == "win32":
        return False
    system, one, other = ctypes.CDLL(None), os.fsencode(first), os.fsencode(second)
    if hasattr(system, "renameat2"):
        return bool(system.renameat2(_AT_FDCWD, one, _AT_FDCWD, other, _RENAME_EXCHANGE) == 0)
    return hasattr(system, "renamex_np") and system.renamex_np(one, other, _RENAME_EXCHANGE) == 0


def _discard(folder: Path) -> None:
    """Delete a folder, under a name that tells `recover` that nothing in it is wanted."""
    trash = folder.rename(folder.with_name(f"trash-{os.urandom(4).hex()}"))
    for parent, names, _ in os.walk(trash):
        for path in filter(is_folder, (Path(parent, name) for name in names)):
            with suppress(OSError):
                path.chmod(stat.S_IRWXU)
    shutil.rmtree(trash, ignore_errors=True)


def _workplace(output: Path) -> Path:
    return output.with_name(f".{output.name}.swap")


def _new_name(folder: Path) -> str:
    """New results are named by their inode. Once they are exchanged, that name holds another folder."""
    return f"new-{folder.stat().st_ino}"


def recover(output: Path) -> list[Message]:
    """Finish or undo a replacement that was cut short, and clear up. Call it with the project locked."""
    output = Path(os.path.realpath(output))
    work = _workplace(output)
    if not work.is_dir():
        return []
    warnings = []
    if (work / "old").exists():
        for new in work.glob("new-*"):
            if output.exists():  # made again by someone else since the old results left
                warnings += carry_over(output, new, Path.rename)
                _discard(output.rename(work / "trash"))
            new.rename(output)
    for folder in sorted(work.iterdir()):
        if not is_folder(folder):
            folder.unlink()
            continue
        if not folder.name.startswith("trash") and folder.name != _new_name(folder):
            output.mkdir(exist_ok=True)
            warnings += carry_over(folder, output, Path.rename)  # whatever was saved during the swap
        _discard(folder)
    with suppress(OSError):
        work.rmdir()
    return warnings


def _swap(new: Path, output: Path) -> None:
    if not output.exists():
        new.rename(output)
    elif not _exchange(new, output):
        old = output.rename(new.with_name("old"))
        try:
            new.rename(output)
        except OSError:
            old.rename(output)
            raise


def replace_results(staging: Path, output: Path) -> list[Message]:
    """Make ``staging`` the ``output`` folder, keeping the user's files. Warn of each one renamed.

    ``staging`` is on the same disk, holds its ``run.json``, and is used up even if this fails.
    """
    output = Path(os.path.realpath(output))
    warnings = recover(output)
    work = _workplace(output)
    work.mkdir(parents=True, exist_ok=True)
    try:
        new = staging.rename(work / _new_name(staging))
        if output.exists():
            warnings += carry_over(output, new, duplicate)
            shutil.copymode(output, new)
        _flush_tree(new)
        _swap(new, output)
    except OSError as error:
        recover(output)
        remedy = Message("errors.close_programs") if isinstance(error, PermissionError) else Message("errors.mend_this")
        raise HazardmapError(Message("errors.not_replaced", output=output, error=error, remedy=remedy)) from error
    _flush(output.parent)
    return warnings + recover(output)
