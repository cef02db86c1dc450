"""The sweep beside that of another checkout: its CPU time on one core, and the accuracy of its map.

    OTHER=FOLDER python benchmarks/sweep.py [SITE]... [--turns 3] [--sections 40]

The sites are `altavista` (benchmarks/altavista-uniform.yaml), invented hills of `two-layers` and of `four-layers`,
and the other checkout's `example`. The two checkouts sweep each tile in turns, so that a drift in the machine's speed
touches both. Each map is set against the same dense searches, as in map_accuracy.py, and against the other map.
"""

import argparse
import os
import pickle
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from functools import cache
from multiprocessing import get_context
from pathlib import Path

import numpy as np
from common import ROOT, copy_project, hills, write_site

from hazardmap.config import load_project
from hazardmap.grid import Window
from hazardmap.mapping.cases import open_study
from hazardmap.mapping.sweep.run import sweep
from hazardmap.mapping.sweep.task import Tile
from hazardmap.mapping.tiles import divide_grid

HEADER = "unit,cohesion,friction_angle,unit_weight,thickness,below\n"
TWO_LAYERS = HEADER + "soil,10,26,18,8,rock\nrock,60,35,22,,\n"
FOUR_LAYERS = HEADER + "soil,10,28,18,3,saprolite\nsaprolite,25,30,19,7,clay\nclay,15,20,19,2,rock\nrock,80,36,22,,\n"
WET = {"wet": {"water": {"depth": 4}}}
SITES = {  # how to write each one's project file, and its scenarios
    "altavista": (
        lambda folder, _: copy_project(ROOT / "benchmarks/altavista-uniform.yaml", folder),
        ("dry", "wet", "earthquake"),
    ),
    "two-layers": (lambda folder, _: write_site(folder, hills(160, 4), 4, TWO_LAYERS), ("dry",)),
    "four-layers": (lambda folder, _: write_site(folder, hills(120, 4, 2), 4, FOUR_LAYERS, scenarios=WET), ("wet",)),
    "example": (lambda folder, other: copy_project(other / "config/config.yaml", folder), ("CS-SNA", "SS-CNA")),
}
MATTERS_BELOW = 3.0  # FS


@cache
def study_of(project):
    return open_study(load_project(project))[0]


def serve():
    """Sweep each tile that the input names, and send back its seconds and its map."""
    while sys.stdin.buffer.peek(1):
        project, scenario, window = pickle.load(sys.stdin.buffer)
        task = Tile(study_of(project), Window(*window)).task(scenario, "fs")
        started = time.process_time()
        value = sweep(task).value
        pickle.dump((time.process_time() - started, value), sys.stdout.buffer)
        sys.stdout.buffer.flush()


def swept(processes, project, scenario, window):
    """What each process makes of a tile. They work at the same time."""
    for process in processes:
        pickle.dump((project, scenario, (window.row, window.col, *window.shape)), process.stdin)
        process.stdin.flush()
    return [pickle.load(process.stdout) for process in processes]


def in_turns(both, project, scenario, turns):
    """Each checkout's seconds, as the sum of each tile's least, and its map."""
    study = study_of(project)
    seconds, maps = np.zeros(2), np.full((2, *study.grid.whole.shape), np.nan, np.float32)
    for window in divide_grid(study.grid, study.project.analysis):
        found = [[swept([process], project, scenario, window)[0] for process in both] for _ in range(turns)]
        seconds += np.min([[one[0] for one in turn] for turn in found], axis=0)
        maps[(..., *window.inside(study.grid.whole))] = [one[1] for one in found[0]]
    return seconds, maps


def accuracy(name, project, scenario, maps, sections):
    """The lines that describe one scenario's two maps."""
    from map_accuracy import dense_searches, summary

    dense = dense_searches(study_of(project), scenario, ~np.isnan(maps).any(axis=0), sections)
    change = (maps[0] / np.maximum(maps[1], 0.05) - 1)[maps.min(axis=0) < MATTERS_BELOW]
    higher, lower = (", ".join(f"{np.mean(way * change > by):.2%}" for by in (0.01, 0.03, 0.05)) for way in (1, -1))
    lines = [name, f"cells under {MATTERS_BELOW:g} that differ by over 1, 3 and 5%: higher {higher}; lower {lower}"]
    for whose, values in zip(("this", "the other"), maps if sections else (), strict=False):
        lines.append(f"{whose} map over dense search: {summary(values, dense)}")
    return "\n  ".join(lines)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sites", nargs="*", default=list(SITES))
    parser.add_argument("--turns", type=int, default=3, help="for each tile; Altavista's twelve take one")
    parser.add_argument("--sections", type=int, default=40)
    options = parser.parse_args()
    if "OTHER" not in os.environ or not set(options.sites) <= set(SITES):
        parser.error(f"set OTHER to the folder of another checkout, and choose sites among {', '.join(SITES)}")
    other = Path(os.environ["OTHER"]).resolve()
    with ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        command, pipes = [sys.executable, __file__, "serve"], {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        environments = (os.environ | {"PYTHONPATH": str(checkout)} for checkout in (ROOT, other))
        both = [stack.enter_context(subprocess.Popen(command, env=one, **pipes)) for one in environments]
        swept(both, write_site(scratch, hills(8, 4), 4, TWO_LAYERS), "dry", Window(0, 0, 8, 8))  # to load the kernels
        mapped = []
        for site in options.sites:
            (write, scenarios), total = SITES[site], np.zeros(2)
            project = write(scratch / site, other)
            for scenario in scenarios:
                seconds, maps = in_turns(both, project, scenario, 1 if site == "altavista" else options.turns)
                total += seconds
                print(f"{site}, {scenario}: {seconds[0]:.2f} s, and the other {seconds[1]:.2f} s")
                mapped.append((f"{site}, {scenario}", project, scenario, maps, options.sections))
            print(f"{site}: {total[0] / total[1]:.2f} times the other's CPU time\n", flush=True)
        with ProcessPoolExecutor(2, get_context("spawn")) as pool:
            for lines in pool.map(accuracy, *zip(*mapped, strict=True)):
                print(lines, flush=True)


if __name__ == "__main__":
    (serve if sys.argv[1:] == ["serve"] else main)()
