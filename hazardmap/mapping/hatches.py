"""The ground in doubt and within reach as polygons, since a GIS cannot hatch a raster."""

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import shapely
from geopandas import GeoDataFrame
from numpy.typing import NDArray

from hazardmap.grid import BLOCK, Window
from hazardmap.mapping.outlines import outlines
from hazardmap.results import Run, ScenarioRecord, rasters
from hazardmap.results.geotiff import Reader, open_raster
from hazardmap.results.layers import HATCHES, HATCHES_FILE, hatch_layer, write_layer

Codes = NDArray[np.uint8]


class _Derived(Reader):
    """Codes on the grid of another raster."""

    def __init__(self, like: Reader, codes: Callable[[Window], Codes]) -> None:
        super().__init__(like.dataset)
        self._codes = codes

    def read(self, window: Window, band: int = 1) -> Codes:
        return self._codes(window)


def write_hatches(folder: Path, run: Run) -> None:
    """Write ``hatches.gpkg`` in a result folder. The worst class is left bare, and a layer with nothing is left out."""
    for about in filter(None, (run.zoning, *run.scenarios.values())):
        with ExitStack() as files:
            for subject, raster in _hatches(folder, about, files).items():
                _write(raster, HATCHES[subject], folder / HATCHES_FILE, hatch_layer(subject, about))


def _hatches(folder: Path, about: ScenarioRecord, files: ExitStack) -> Mapping[str, Reader]:
    own = rasters.of_map(about)
    rows = [own.classes, own.doubt, own.reach, *[rasters.REACH_IN_DOUBT] * own.reach.per_scenario]
    opened = {row: files.enter_context(open_raster(path)) for row in rows if (path := row.path(folder, about)).exists()}
    classes = opened[own.classes]

    def doubt(window: Window) -> Codes:
        return ((classes.read(window) > 1) & (opened[own.doubt].read(window) > 0)).astype(np.uint8)

    def reach(window: Window) -> Codes:
        ranks, reached = classes.read(window), opened[own.reach].read(window)
        perhaps = (reached == own.reach.nodata) & (ranks > 0)
        if rasters.REACH_IN_DOUBT in opened:
            perhaps |= opened[rasters.REACH_IN_DOUBT].read(window) == 1
        return np.select([ranks == 1, reached == 1, perhaps], [0, 1, 2]).astype(np.uint8)

    found = {"doubt": (own.doubt, doubt), "reach": (own.reach, reach)}
    return {subject: _Derived(classes, codes) for subject, (row, codes) in found.items() if row in opened}


def _write(raster: Reader, kinds: tuple[str, ...], path: Path, layer: str) -> None:
    """``kinds`` names the codes 1, 2, ..."""
    grid, is_begun = raster.grid, False
    for patches in outlines(raster, BLOCK**2, None):
        if len(patches.ranks):
            corners = np.column_stack([patches.cols, -patches.rows]) * float(grid.cell_size) + (grid.west, grid.north)
            offsets = patches.ring_starts, patches.zone_starts
            polygons = shapely.from_ragged_array(shapely.GeometryType.POLYGON, corners, offsets)
            frame = GeoDataFrame({"kind": np.array(kinds)[patches.ranks - 1]}, geometry=polygons, crs=grid.crs)
            write_layer(frame, path, layer, append=is_begun)
            is_begun = True
