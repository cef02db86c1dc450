"""A scenario's rasters, put together from its tiles."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.grid import Window
from hazardmap.mapping.cases import READINGS, Study
from hazardmap.mapping.classes import area_rows, count_cells
from hazardmap.mapping.doubt import doubts
from hazardmap.mapping.doubted import count_flags, doubted_areas
from hazardmap.mapping.drawn_slides import DrawnSlide, lowered
from hazardmap.mapping.kept.writer import slide_writer
from hazardmap.mapping.larger_slides import LargerSlides
from hazardmap.mapping.limited_slides import limited_slides
from hazardmap.mapping.tiles import TiledMap
from hazardmap.mapping.untried_planes import shallow_fs
from hazardmap.results import RASTERS, Raster, ScenarioRecord, rasters
from hazardmap.results.classes import classify
from hazardmap.results.geotiff import open_raster, output_writer, write_output

_QUANTITY_FOR: dict[str | None, str] = {"newmark": "ky", "probability": "beta"}  # by what a raster needs

Layer = tuple[Raster, NDArray[Any]]


class Mosaic(NamedTuple):
    """What a scenario's rasters show."""

    scenario: ScenarioRecord  # now with its ``share_below_one`` and ``doubt``
    areas: list[dict[str, Any]]  # its rows of areas.csv


def write_ground(study: Study, results: Path) -> None:
    """Write the rasters of ``ground/`` that every run has."""
    write_output(rasters.ELEVATION, results, study.grid, lambda window: study.layers.read("elevation", window))
    write_output(rasters.UNITS, results, study.grid, lambda window: study.layers.read("unit", window) + 1)


def write_scenario(
    study: Study,
    scenario: str,
    about: ScenarioRecord,
    tiles: Sequence[Window],
    maps: Mapping[str, TiledMap],
    drawn: Sequence[DrawnSlide],
    out: Path,
) -> Mosaic:
    """Write a scenario's rasters, but for those of reach, and its ``slides.zip``, in the folder ``out``."""
    grid, classes = study.grid, about.classes
    tags = {"notice": study.project.notice} if study.project.notice else {}
    counts, flag_counts, below_one = np.zeros(len(classes) + 1, np.int64), np.zeros((len(classes) + 1, 256), int), 0
    swept = ((window, maps["fs"].tile(window)) for window in tiles)
    limited = (limited_slides(study, scenario, window, one) for window, one in swept if one)
    larger = LargerSlides(study, scenario, limited)
    with ExitStack() as files:

        def write(raster: Raster, window: Window, values: NDArray[Any]) -> None:
            writers[raster.name](window, values)

        always = (rasters.FS, rasters.FS_SHALLOW, rasters.FS_DEEP, rasters.HAZARD, rasters.SLIDE, rasters.DOUBT)
        asked = [row for row in RASTERS.values() if _QUANTITY_FOR.get(row.needs) in maps]
        asked += [rasters.VOLUME] * bool(study.cases[scenario].limits_3d)
        writers = {
            row.name: files.enter_context(output_writer(row, out, grid, about, tags)) for row in (*always, *asked)
        }
        slides = files.enter_context(slide_writer(study, scenario, tiles, drawn, out))
        for window in tiles:
            ranks = np.zeros(window.shape, np.uint8)
            if solved := maps["fs"].tile(window):
                solved = lowered(study, scenario, window, solved, drawn)
                readings = {name: other for name in maps if name in READINGS and (other := maps[name].tile(window))}
                untried = np.fmin(larger.fs(window), shallow_fs(study, scenario, window, solved))
                ranks = classify(solved.value, about.limits)
                flags = doubts(solved, readings, untried, study.as_searched(scenario), scenario)
                write(rasters.FS, window, solved.value)
                shallow, deep = solved.by_kind(study.project.analysis.shallow_depth)
                write(rasters.FS_SHALLOW, window, shallow)
                write(rasters.FS_DEEP, window, deep)
                write(rasters.HAZARD, window, ranks)
                write(rasters.SLIDE, window, solved.bands())
                write(rasters.DOUBT, window, flags)
                if rasters.VOLUME in asked:
                    write(rasters.VOLUME, window, solved.volumes())
                slides.write(window, solved)
                below_one += int((solved.value < 1).sum())
                flag_counts += count_flags(ranks, flags, len(classes))
            if "ky" in maps and (ky := maps["ky"].tile(window)):
                for raster, values in _shaking(study, scenario, window, ky.value):
                    write(raster, window, values)
            if "beta" in maps and (beta := maps["beta"].tile(window)):
                for raster, values in _reliability(about, beta.value):
                    write(raster, window, values)
            mapped = study.layers.read("area", window) > 0 if study.project.inputs.area else None
            counts += count_cells(ranks, len(classes), mapped)
    found = {
        "share_below_one": below_one / max(int(counts[1:].sum()), 1),
        "doubt": doubted_areas(flag_counts, classes, grid.cell_size),
    }
    return Mosaic(about.model_copy(update=found), area_rows(scenario, classes, counts, grid.cell_size))


def _shaking(study: Study, scenario: str, window: Window, ky: NDArray[np.float32]) -> Iterator[Layer]:
    from hazardmap.scenarios.newmark import displacement, displacement_ranks

    newmark, pga = study.project.scenarios[scenario].newmark, study.cases[scenario].loads["pga"]
    assert newmark is not None
    metres = displacement(ky, study.layers.read(pga, window) if isinstance(pga, str) else pga, newmark.magnitude)
    yield rasters.KY, ky
    yield rasters.DISPLACEMENT, metres
    yield rasters.DISPLACEMENT_CLASS, displacement_ranks(metres, newmark)


def _reliability(about: ScenarioRecord, beta: NDArray[np.float32]) -> Iterator[Layer]:
    from hazardmap.scenarios.reliability import failure_probability

    assert about.performance_classes is not None
    yield rasters.BETA, beta
    yield rasters.PF, failure_probability(beta)
    yield rasters.PERFORMANCE, classify(beta, [level.below for level in about.performance_classes])


def write_annual(study: Study, scenarios: Mapping[str, ScenarioRecord], folder: Path, out: Path | None = None) -> None:
    """Write ``maps/annual_pf.tif`` under ``out`` (default: ``folder``), if any scenario has an annual probability.

    Proposed earthworks do not exist yet, and so do not count.
    """
    existing = {name: one for name, one in study.project.scenarios.items() if not one.earthworks}
    chances = {name: chance for name, one in existing.items() if (chance := one.annual_chance)}
    if not chances:
        return
    from hazardmap.scenarios.reliability import annual_failure, certain_failure

    with ExitStack() as stack:
        sources = []
        for name, chance in chances.items():
            is_pf = "beta" in study.cases[name].maps
            path = (rasters.PF if is_pf else rasters.FS).path(folder, scenarios[name])
            sources.append((chance, stack.enter_context(open_raster(path)), is_pf))

        def read(window: Window) -> np.ndarray:
            terms = (
                (p, raster.read(window) if is_pf else certain_failure(raster.read(window)))
                for p, raster, is_pf in sources
            )
            return annual_failure(terms).astype(np.float32)

        write_output(rasters.ANNUAL_PF, out or folder, study.grid, read)
