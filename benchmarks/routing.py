"""The time and the peak memory of routing a steady storm, on invented hills with pits, a lake and voids.

[OTHER=FOLDER] python benchmarks/routing.py [MILLIONS OF CELLS ...]

With OTHER, another checkout routes the same DEMs, and the last column is the greatest difference in any cell.
"""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from common import CRS, NORTH, ROOT, WEST, hills

CELL = 5.0


class Saved:
    """A DEM that is read from its file a window at a time."""

    def __init__(self, path):
        self.path = path

    def read(self, window):
        return np.load(self.path, mmap_mode="r")[tuple(slice(*span) for span in window.ranges)].copy()


def route(dem, out):
    """Print the seconds of CPU and the peak MB, and write the catchment."""
    from hazardmap.grid import Grid, Window
    from hazardmap.scenarios.storm import Catchment

    for side in (200, len(np.load(dem, mmap_mode="r"))):  # the first loads the kernels
        started, catchment = time.process_time(), Catchment(Grid(CRS, WEST, NORTH, CELL, side, side), Saved(dem))
        with Path(out).open("wb") as file:
            for row in range(0, side, 50):
                catchment.read(Window(row, 0, min(50, side - row), side)).tofile(file)
    status = Path("/proc/self/status")  # on Linux, ru_maxrss starts at the parent's
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    if status.exists():
        peak = int(status.read_text().split("VmHWM:")[1].split()[0]) / 2**10
    print(f"{time.process_time() - started:.1f} s, {peak:.0f} MB")


def write_dem(path, side):
    ground = hills(side, CELL).round(2)
    ground[side // 2 :] = np.maximum(ground[side // 2 :], np.quantile(ground[::10, ::10], 0.1))
    for row, col in np.random.default_rng(0).integers(0, side, (side**2 // 100_000, 2)):
        ground[row : row + 30, col : col + 50] = np.nan
    ground[100:110, 100:110] = np.nan
    np.save(path, ground)


def main(sizes):
    checkouts = [ROOT, *([Path(os.environ["OTHER"])] if "OTHER" in os.environ else [])]
    print("| Cells | This checkout |" + " The other | Difference |" * (len(checkouts) > 1))
    with tempfile.TemporaryDirectory() as folder:
        dem, outs = Path(folder, "dem.npy"), [Path(folder, f"{number}.raw") for number in range(len(checkouts))]
        for millions in sizes:
            write_dem(dem, side := round(1000 * millions**0.5))
            row = [f"{side**2:,}"]
            for checkout, out in zip(checkouts, outs, strict=True):
                command = [sys.executable, __file__, "--route", dem, out]
                environment = os.environ | {"PYTHONPATH": str(checkout)}
                row.append(subprocess.check_output(command, env=environment, text=True).strip())
            if len(outs) > 1:
                own, other = (np.fromfile(out, np.float32) for out in outs)
                assert (np.isnan(own) == np.isnan(other)).all()
                row.append(f"{np.nanmax(abs(own / other - 1)):.4%}")
            print("|", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--route"]:
        route(*sys.argv[2:])
    else:
        main([float(size) for size in sys.argv[1:]] or [1, 4, 16])
