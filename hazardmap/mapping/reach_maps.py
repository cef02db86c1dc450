"""A scenario's rasters of reach, from its tiles."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from hazardmap.grid import Window
from hazardmap.mapping.cases import READINGS, Study
from hazardmap.mapping.divided_reach import write_divided_reach
from hazardmap.mapping.tiles import TiledMap
from hazardmap.mapping.travel_angle import depth_for
from hazardmap.results import ScenarioRecord, rasters
from hazardmap.results.classes import hectares
from hazardmap.results.geotiff import open_raster, output_writer

NOT_A_SOURCE = np.float32("nan")


def _sources(folder: Path, fs: TiledMap, others: Sequence[TiledMap], below: float, window: Window) -> NDArray:
    """The depth and length of the slide in each cell of the worst class, mapped or not, by any of these maps."""
    with open_raster(folder / rasters.HAZARD.file) as hazard, open_raster(folder / rasters.SLIDE.file) as slide:
        sizes = np.where(hazard.read(window) == 1, np.nan_to_num([slide.read(window, b) for b in (1, 2)]), NOT_A_SOURCE)
    if (path := folder / rasters.VOLUME.file).exists():
        with open_raster(path) as volume:
            sizes[0] = depth_for(volume.read(window), sizes[1], sizes[0])
    for tiled in (fs, *others):
        for tile, key in tiled.keys.items():
            if 0 in (part := tile.overlap(window)).shape:
                continue
            found = [tiled.cache.part(key, "unmapped")]
            if tiled is not fs:
                solved = tiled.cache.load(key)
                found.append(np.stack([solved.value, *solved.sizes()]))
            for values in (one[(..., *part.inside(tile))] for one in found if one.size):
                here = sizes[(..., *part.inside(window))]
                np.copyto(here, values[1:], where=(values[0] < np.float32(below)) & np.isnan(here[0]))
    return sizes


def write_reaches(
    study: Study, tiles: Mapping[str, TiledMap], about: ScenarioRecord, maps: Path, elevation: Path, out: Path
) -> float:
    """Write ``reach.tif`` in the folder ``out``, from a scenario's folder of ``maps`` and its tiles by quantity.

    ``elevation`` is on the solving cells. If the scenario has other readings, also write ``reach_in_doubt.tif``.
    Returns its hectares.
    """
    reach, others = study.project.reach, [tiled for name, tiled in tiles.items() if name in READINGS and tiled.keys]
    assert reach is not None
    write_reach = partial(write_divided_reach, study.grid)
    write_reach(partial(_sources, maps, tiles["fs"], [], about.limits[0]), elevation, out / rasters.REACH.file, reach)
    if not others:
        return 0.0
    widest, cells = out / "widest.tif", 0
    write_reach(partial(_sources, maps, tiles["fs"], others, about.limits[0]), elevation, widest, reach)
    with (
        open_raster(widest) as wide,
        open_raster(out / rasters.REACH.file) as sure,
        open_raster(maps / rasters.HAZARD.file) as hazard,
        output_writer(rasters.REACH_IN_DOUBT, out, study.grid) as write,
    ):
        for window in study.grid.blocks():
            write(window, in_doubt := (wide.read(window) == 1) & (sure.read(window) == 0))
            cells += int((in_doubt & (hazard.read(window) > 0)).sum())
    widest.unlink()
    return hectares(cells, study.grid.cell_size)
