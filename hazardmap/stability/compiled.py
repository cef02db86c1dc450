"""The decorators that compile kernels, and the folder that keeps their machine code.

numba is imported only when a kernel is first called.
"""

import os
import sys
import tempfile
from collections.abc import Callable
from functools import cache, cached_property, update_wrapper
from importlib.metadata import version
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
import platformdirs

from hazardmap.stability.version import source_digest

Function = TypeVar("Function", bound=Callable[..., Any])

_CALLED_BY = {
    "mapping.sweep": ("stability/*.py",),
    "mapping.storms": ("stability/*.py", "mapping/sweep/*.py"),
    "mapping.search3d": ("stability/*.py", "stability3d/*.py", "mapping/sweep/terrain.py", "mapping/sweep/canvas.py"),
    "infiltration": ("stability/*.py",),
    "stability3d": ("stability/*.py",),
}


@cache
def is_interpreted() -> bool:
    """Whether the compiler is switched off, so that kernels run as plain Python."""
    return os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0")


def record_type(fields: list[Any]) -> np.dtype:
    """The type of a structured array whose fields kernels read as attributes, with the compiler on or off."""
    return np.dtype((np.record, fields) if is_interpreted() else fields)


def _source_hash(package: str) -> str:
    """A hash of all the source that the kernels of a subpackage may call.

    numba watches only the file that defines a kernel, so alone it would keep stale code after a change to a
    kernel that this one calls.
    """
    shared = _CALLED_BY.get(package, ("stability/compil*.py",))
    return source_digest(*shared, package.replace(".", "/") + "/*.py")


@cache
def _cache_folder(source_hash: str) -> Path:
    """The first folder that can be written to."""
    name = f"{source_hash}-{version('numba')}"
    homes = [Path(__file__).parents[1] / "__pycache__", platformdirs.user_cache_path("hazardmap", appauthor=False)]
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        homes.insert(0, Path(chosen))
    for home in homes:
        try:
            (home / name).mkdir(parents=True, exist_ok=True)
            probe = home / name / f"{os.getpid()}.probe"  # on Windows, `tempfile` would retry without end
            probe.touch()
            probe.unlink(missing_ok=True)
        except OSError:
            continue
        return home / name
    return Path(tempfile.mkdtemp(prefix="hazardmap-"))


def is_cached(name: str) -> bool:
    """Whether Python can call a kernel, such as ``"stability.methods.solve"``, without waiting for the compiler."""
    package, module, function = name.rsplit(".", 2)
    python = f"py{sys.version_info.major}{sys.version_info.minor}"
    return is_interpreted() or any(_cache_folder(_source_hash(package)).glob(f"{module}.{function}-*.{python}*.nbc"))


class Kernel:
    """A function that Python and other kernels may call. Each kind of caller compiles it on first use."""

    def __init__(self, function: Callable[..., Any], plain: bool, options: dict[str, Any]) -> None:
        update_wrapper(self, function)
        self.function, self.plain, self.options = function, plain, options
        self.source_hash = _source_hash(".".join(function.__module__.split(".")[1:-1]))  # before any file can change

    def __call__(self, *arguments: Any) -> Any:
        if is_interpreted():
            with np.errstate(all="ignore"):
                return self.function(*arguments)
        return (self.function if self.plain else self.for_python)(*arguments)

    @cached_property
    def for_python(self) -> Any:
        from hazardmap.stability.compiler import entry_point

        return entry_point(self.function, self.options, _cache_folder(self.source_hash))

    @cached_property
    def _numba_type_(self) -> Any:
        """What numba asks of a global name that a kernel calls."""
        from hazardmap.stability.compiler import callee_type

        return callee_type(self.function, self.options)


def _decorator(plain: bool = False, **options: Any) -> Callable[[Function], Function]:
    def decorate(function: Function) -> Function:
        return cast(Function, Kernel(function, plain, options))

    return decorate


# NaN and infinity carry meaning everywhere, so no variant may assume them away. Without `_nrt`, passing an
# array costs no reference counting, which would otherwise outweigh the arithmetic.
kernel = _decorator(_nrt=False, fastmath={"contract"})
inlined = _decorator(_nrt=False, fastmath={"contract"}, forceinline=True)
formula = _decorator(plain=True, _nrt=False, fastmath={"contract"}, forceinline=True)  # Python calls it uncompiled
summing = _decorator(_nrt=False, fastmath={"contract", "reassoc", "nsz"})  # sums over slices may vectorise
allocating = _decorator(fastmath={"contract"})  # may make new arrays
