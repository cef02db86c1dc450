"""Slides in three dimensions: their speed on one core, and Mount St Helens against Scoops3D.

    python benchmarks/three_d.py FOLDER [--altavista]

FOLDER holds `dem.tif`, Scoops3D's `fs.tif`, and `case.json` with the material, its search and some of its spheres.
`--altavista` also runs one scenario of that site on two cores, beside the same scenario on sections.
"""

import argparse
import json
import tempfile
import time
from pathlib import Path

import numpy as np
import rasterio
import yaml
from common import ROOT, copy_project, measure

import hazardmap
from hazardmap.config import load_project
from hazardmap.mapping.cases import open_study
from hazardmap.mapping.solving import solve_map
from hazardmap.mapping.sweep.task import Tile


def timed(job):
    """Its result, and the least CPU time of three runs after the one that compiles."""
    result, seconds = job(), []
    for _ in range(3):
        started = time.process_time()
        job()
        seconds.append(time.process_time() - started)
    return result, min(seconds)


def spheres(folder, case):
    with rasterio.open(folder / "dem.tif") as dem:
        grid = {"west": dem.bounds.left, "north": dem.bounds.top, "cell_size": dem.res[0], "ground": dem.read(1)}
    rock = {"materials": {"rock": case["material"]}, "layers": [{"material": "rock"}]}
    terrain, given = hazardmap.Terrain.from_dict(grid | rock), case["checks"]
    rows = np.array([[one["surface"]["sphere"][key] for key in ("x", "y", "z", "radius")] for one in given] * 2000)
    fs, seconds = timed(lambda: hazardmap.factors_of_safety_3d(terrain, rows))
    error = abs(fs[: len(given)] / [one["independent"] for one in given] - 1).max()
    print(f"Given spheres, found, turned downhill and solved: {len(rows) / seconds:,.0f} a second, within {error:.2%}")
    print(f"Scoops3D 1.0, as recorded on a like machine: {case['result']['surfaces_per_second']:,} a second")


def st_helens(folder, case, scratch):
    with rasterio.open(folder / "fs.tif") as raster:
        theirs = raster.read(1)
    for quality in ("draft", "standard", "thorough"):
        analysis = dict(zip(("min_volume", "max_volume"), case["search"]["volume"], strict=True), quality=quality)
        project = {"inputs": {"dem": str(folder / "dem.tif")}, "materials": {"rock": case["material"]}}
        project |= {"scenarios": {"s": {"dimensions": 3}}, "analysis": analysis}
        (path := scratch / "config.yaml").write_text(yaml.safe_dump(project), encoding="utf-8")
        study = open_study(load_project(path))[0]
        solved, seconds = timed(lambda study=study: solve_map(Tile(study, study.grid.whole, "s"), "s", "fs"))
        ratio = (solved.value / theirs)[theirs < 3]
        print(
            f"Map, {quality}: {seconds:.1f} s, {solved.trials / seconds:,.0f} surfaces a second; over Scoops3D's FS, "
            f"median {np.median(ratio):.3f}, and {(ratio <= 1.02).mean():.1%} of cells no more than 2% above"
        )


def altavista(scratch):
    source, water = ROOT / "config/altavista.yaml", {"water": {"depth": 3}}
    for dimensions in (2, 3):
        project = copy_project(
            source, scratch / f"{dimensions}d", scenarios={"wet": water | {"dimensions": dimensions}}
        )
        print(f"Altavista, wet, in {dimensions}D:", measure("run", project, "--cores", "2"))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--altavista", action="store_true")
    asked = parser.parse_args()
    problem = json.loads((asked.folder / "case.json").read_text(encoding="utf-8"))
    with tempfile.TemporaryDirectory() as temporary:
        spheres(asked.folder, problem)
        st_helens(asked.folder.resolve(), problem, Path(temporary))
        if asked.altavista:
            altavista(Path(temporary))
