"""Finding, starting and stopping the ``hazardmap`` command. Nothing here needs QGIS."""

from __future__ import annotations

import os
import re
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple

# These would give hazardmap QGIS's Python, or the data and drivers of another version of GDAL and PROJ.
_OF_QGIS = re.compile(r"PYTHON|__PYVENV|GDAL_|OGR_|CPL_|PROJ_|GEOTIFF_|QT_|QGIS_|OSGEO4W_|LD_LIBRARY_PATH|DYLD_")
_PROGRESS = re.compile(r"(\d+)\s?% ")
_GRACE = 3.0  # seconds that a cancelled run has to end by itself


class Outcome(NamedTuple):
    status: int | None  # None if it was cancelled
    output: str


def child_environment(own: Mapping[str, str]) -> dict[str, str]:
    """QGIS's environment, without what QGIS set for itself."""
    kept = {name: value for name, value in own.items() if not _OF_QGIS.match(name.upper())}
    if (root := own.get("OSGEO4W_ROOT")) and "PATH" in kept:  # its folders hold other versions of the same DLLs
        folders = kept["PATH"].split(os.pathsep)
        home = Path(os.path.realpath(root))
        kept["PATH"] = os.pathsep.join(one for one in folders if not Path(os.path.realpath(one)).is_relative_to(home))
    return kept | {"PYTHONIOENCODING": "utf-8", "PYTHONUNBUFFERED": "1"}


def _folders() -> Iterator[Path]:
    """PATH, then the usual places of pip and pipx: QGIS starts with a PATH of its own on Windows and macOS."""
    yield from map(Path, os.get_exec_path())
    yield Path.home() / ".local/bin"
    if sys.platform == "win32":
        import winreg

        with suppress(OSError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
            yield from map(Path, os.path.expandvars(winreg.QueryValueEx(key, "Path")[0]).split(";"))
        places = {"LOCALAPPDATA": "Programs/Python/Python3*", "APPDATA": "Python/Python3*", "PROGRAMFILES": "Python3*"}
        for variable, pattern in places.items():
            if variable in os.environ:
                yield from sorted(Path(os.environ[variable]).glob(f"{pattern}/Scripts"), reverse=True)
    else:
        yield from map(Path, ("/opt/homebrew/bin", "/usr/local/bin"))
        yield from Path.home().glob("Library/Python/3*/bin")
        yield Path("/Library/Frameworks/Python.framework/Versions/Current/bin")


def find_command(chosen: str = "") -> Path | None:
    """The program that the user has ``chosen``, or else the first that is found."""
    name = "hazardmap.exe" if sys.platform == "win32" else "hazardmap"
    chosen = chosen.strip().strip('"')  # Windows copies a path with its quotes
    places = [Path(chosen).expanduser()] if chosen else (folder / name for folder in _folders() if folder.is_absolute())
    return next((place for place in places if os.access(place, os.X_OK) and place.is_file()), None)


def progress_in(line: str) -> int | None:
    """The percentage in a line of ``hazardmap run``, in either language."""
    found = _PROGRESS.match(line)
    return int(found[1]) if found else None


@contextmanager
def _started(command: Sequence[object], output: IO[bytes]) -> Iterator[subprocess.Popen[bytes]]:
    """On leaving, it is ended with all that it started. hazardmap keeps its finished work, however it is ended."""
    start: Callable[..., subprocess.Popen[Any]] = partial(
        subprocess.Popen,
        [str(word) for word in command],
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=subprocess.PIPE,
        env=child_environment(os.environ),
    )
    with ExitStack() as ending:
        if sys.platform == "win32":
            from .windows_job import CREATE_SUSPENDED, Job

            process = start(creationflags=subprocess.CREATE_NO_WINDOW | CREATE_SUSPENDED)
            ending.callback(process.wait)
            ending.callback(process.kill)
            ending.callback(Job(process.pid).end)
        else:
            process = start(start_new_session=True)
            ending.callback(_end_group, process)
        yield process


def _end_group(process: subprocess.Popen[bytes]) -> None:
    if process.returncode is None:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(_GRACE)
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def run_command(command: Sequence[object], tell: Callable[[str], None], is_cancelled: Callable[[], bool]) -> Outcome:
    """Run it with no shell and no window, and ``tell`` each line of its standard error as it comes."""
    lines: SimpleQueue[bytes | None] = SimpleQueue()
    with TemporaryFile() as output, _started(command, output) as process:

        def listen() -> None:
            assert process.stderr is not None
            with process.stderr:
                for line in process.stderr:
                    lines.put(line)
            lines.put(None)

        threading.Thread(target=listen, daemon=True).start()
        while not is_cancelled():
            with suppress(Empty):
                if (line := lines.get(timeout=0.2)) is None:
                    status = process.wait()
                    output.seek(0)
                    return Outcome(status, output.read().decode(errors="replace").replace("\r\n", "\n"))
                tell(line.decode(errors="replace").rstrip())
    return Outcome(None, "")
