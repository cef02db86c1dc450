"""Which files of a results folder are hazardmap's, and how the user's are carried into a new one."""

import filecmp
import hashlib
import json
import os
import re
import shutil
import stat
from collections.abc import Callable, Mapping
from itertools import count
from pathlib import Path, PurePosixPath
from typing import Any
from xml.etree import ElementTree

from hazardmap.errors import HazardmapError
from hazardmap.strings import Message

RUN = "run.json"

# GIS programs trust these to match the file they are named after, so they must not lie beside a newer one.
_COMPANIONS = (".gpkg-wal", ".gpkg-shm", ".gpkg-journal", ".tif.ovr", ".tif.aux.xml")
_JUNCTION = 0xA0000003

Manifest = Mapping[str, Mapping[str, Any]]


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def manifest(staging: Path) -> dict[str, dict[str, Any]]:
    """The ``files`` of ``run.json``: the size, time and hash of every file but ``run.json`` itself."""
    return {
        path.relative_to(staging).as_posix(): {
            "size": path.stat().st_size,
            "mtime_ns": path.stat().st_mtime_ns,
            "sha256": _digest(path),
        }
        for path in sorted(staging.rglob("*"))
        if path.is_file() and path != staging / RUN
    }


def recorded(folder: Path) -> Manifest | None:
    """The files that the folder's ``run.json`` lists; None if it is missing or damaged."""
    try:
        files = json.loads((folder / RUN).read_bytes())["files"]
        return {name: {key: entry[key] for key in ("size", "mtime_ns", "sha256")} for name, entry in files.items()}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None


def unchanged(path: Path, entry: Mapping[str, Any]) -> bool:
    """Whether a file is as it was recorded. It is hashed only if its size is the same and its time is not."""
    try:
        now = path.lstat()
        return (
            stat.S_ISREG(now.st_mode)
            and now.st_size == entry["size"]
            and (now.st_mtime_ns == entry["mtime_ns"] or _digest(path) == entry["sha256"])
        )
    except OSError:
        return False


def is_folder(path: Path) -> bool:
    """Whether this is a folder itself, and no link or Windows junction to one."""
    return path.is_dir() and not path.is_symlink() and getattr(path.lstat(), "st_reparse_tag", 0) != _JUNCTION


def _holds_no_work(companion: Path) -> bool:
    """Whether a GIS left this file merely by looking: statistics that it can make again, or an empty journal."""
    try:
        if companion.name.endswith(".gpkg-wal"):
            return companion.stat().st_size == 0
        if not companion.name.endswith(".aux.xml"):
            return companion.name.endswith(".gpkg-shm")  # an index of the journal, which SQLite rebuilds
        root = ElementTree.parse(companion).getroot()
    except (OSError, ValueError, LookupError, ElementTree.ParseError):
        return False
    parts = [part for band in root for part in band]
    items = [item for part in parts if part.tag == "Metadata" for item in part]
    return (
        all(band.tag == "PAMRasterBand" for band in root)
        and all(part.tag in ("Histograms", "Metadata", "Description") for part in parts)
        and all(item.get("key", "").startswith("STATISTICS_") for item in items)
    )


def duplicate(source: Path, target: Path) -> None:
    """Give a file a second name, or else a copy. Windows links are left to be moved after the swap."""
    if source.is_symlink() or source.is_dir():
        if os.name != "nt":
            target.symlink_to(source.readlink())
        return
    try:
        target.hardlink_to(source)
    except (OSError, NotImplementedError):
        shutil.copy2(source, target)


def _same(source: Path, target: Path) -> bool:
    if source.is_symlink() or target.is_symlink():
        return source.is_symlink() and target.is_symlink() and source.readlink() == target.readlink()
    if is_folder(source):
        return target.is_dir()
    return source.samefile(target) or filecmp.cmp(source, target, shallow=False)


def _place_for(source: Path, folder: Path, *, rename: bool) -> Path:
    """The first name in ``folder`` that is free or already holds ``source``: its own, then "name (kept)"."""
    suffix = next((end for end in _COMPANIONS if source.name.endswith(end)), source.suffix)
    stem = source.name.removesuffix(suffix)
    marks = ("" if n == 0 else " (kept)" if n == 1 else f" (kept {n})" for n in count(int(rename)))
    places = (folder / f"{stem}{mark}{suffix}" for mark in marks)
    return next(place for place in places if not os.path.lexists(place) or _same(source, place))


def carry_over(old: Path, new: Path, transfer: Callable[[Path, Path], object]) -> list[Message]:
    """Transfer to ``new`` all that is the user's in ``old`` and not there yet. Warn of each changed name."""
    listed = recorded(old)
    ours, coming = listed or {}, recorded(new) or {}
    our_folders = {parent.as_posix() for name in ours for parent in PurePosixPath(name).parents}
    warnings = []

    def outdated(name: str) -> bool:
        parent = re.sub(r"(\.ovr|\.aux\.xml|-[a-z]+)$", "", name)
        if not (name.endswith(_COMPANIONS) and (parent in coming or parent in ours)):
            return False
        is_same = parent in coming and unchanged(old / parent, coming[parent])
        return not (is_same and name.endswith(".aux.xml"))  # QGIS leaves these statistics beside all that it opens

    def holds_only_ours(path: Path) -> bool:
        name = path.relative_to(old).as_posix()
        if is_folder(path):
            return name in our_folders and all(map(holds_only_ours, path.iterdir()))
        if outdated(name):
            return _holds_no_work(path)
        return unchanged(path, ours[name]) if name in ours else name == RUN and listed is not None

    def carry(folder: Path, into: Path) -> None:
        for source in sorted(folder.iterdir()):
            if holds_only_ours(source):
                continue
            name, walk = source.relative_to(old).as_posix(), is_folder(source)
            target = _place_for(source, into, rename=name in ours or outdated(name))
            fresh = not os.path.lexists(target)
            if fresh and target.name != source.name:
                warnings.append(Message("maps.kept", path=name, kept=target.relative_to(new).as_posix()))
            if walk and os.path.ismount(source):
                raise HazardmapError(Message("errors.mounted", source=source))
            if walk:
                target.mkdir(exist_ok=True)
                carry(source, target)
                if fresh:
                    shutil.copymode(source, target)
            elif fresh:
                transfer(source, target)

    carry(old, new)
    return warnings
