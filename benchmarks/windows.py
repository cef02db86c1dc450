"""Use hazardmap as a new user would, from a folder with spaces and accents: python benchmarks/windows.py

It is meant for Windows, or Windows Python under Wine (see wine.sh), and runs anywhere. Start it in a console, since
the commands write straight to it. It needs only an installed hazardmap, and takes a few minutes.
"""

import json
import platform
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

import hazardmap

PLACE = "842115", "1644980"


def command(*arguments):
    return [sys.executable, "-m", "hazardmap", *map(str, arguments)]


def step(name, *arguments, **options):
    started = time.perf_counter()
    done = subprocess.run(command(*arguments), check=False, **options)
    print(f"== {name}: exit {done.returncode} after {time.perf_counter() - started:.0f} s", flush=True)
    assert done.returncode == 0
    return done.stdout


def replace(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def interrupt(project):
    """Kill a run and all its processes once it has solved a tile."""
    tiles = project.parent / ".hazardmap/results/tiles"
    before = set(tiles.glob("*.npz"))
    with subprocess.Popen(command("run", project)) as process:
        while set(tiles.glob("*.npz")) <= before:
            assert process.poll() is None
            time.sleep(0.1)
        first = psutil.Process(process.pid)
        family = [first, *first.children(recursive=True)]
        for member in family:
            member.kill()
        psutil.wait_procs(family)
    print("== run: killed", flush=True)


def main(folder):
    project, results = folder / "config.yaml", folder / "results"
    step("init", "init", folder)
    step("check", "check", project)
    step("run", "run", project)
    (results / "mis notas ñ.txt").write_text("mías", encoding="utf-8")

    replace(project, "below: 1.2", "below: 1.3")
    step("rerun", "run", project)
    record = hazardmap.open_results(results).record
    assert record.tiles.solved == 0 and record.changes.hectares["SS-CNA"].worse > 0

    replace(project, "kh: 0.15", "kh: 0.2")
    interrupt(project)
    assert hazardmap.open_results(results).record == record
    step("run again", "run", project)
    assert (results / "mis notas ñ.txt").read_text(encoding="utf-8") == "mías"

    step("explain", "explain", project, *PLACE, "--plot", folder / "sección.png")
    answer = json.loads(step("explain --json", "explain", project, *PLACE, "--json", stdout=subprocess.PIPE))
    assert not any(one["map_differs"] for one in answer["scenarios"].values())
    print(f"== All steps passed on {platform.platform()}, Python {platform.python_version()}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch, "José Peña", "ladera nº 1"))
