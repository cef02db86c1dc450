"""A real storm's own rasters, and the site's intensity-duration threshold."""

from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from hazardmap.mapping.cases import Study
from hazardmap.mapping.kept.storm import add_storm_slides
from hazardmap.mapping.tiles import TiledMap
from hazardmap.results import rasters
from hazardmap.results.geotiff import open_raster, output_writer
from hazardmap.results.storm import SHARES, StormRecord, Threshold

LEVELS = np.geomspace(1e-4, 1e5, 20_001)  # mm/h, 0.1% apart: the intensities are counted, and never all held


def _threshold(hours: float, counts: np.ndarray, standing: int) -> Threshold:
    reached = counts.cumsum()
    levels = (np.searchsorted(reached, max(share * standing, 1)) for share in SHARES)
    intensities = [float(f"{LEVELS[level]:.4g}") if level < len(LEVELS) else None for level in levels]
    return Threshold(hours=hours, intensities=intensities, share_that_can_fail=int(reached[-1]) / max(standing, 1))


def write_storm(study: Study, scenario: str, fs: TiledMap, out: Path) -> StormRecord:
    """Write them in the folder ``out``, which already has ``fs.tif``, and add its slides to ``slides.zip``."""
    storm, standing = study.cases[scenario].storm, 0
    assert storm is not None
    tags: Mapping[str, str] = {"notice": study.project.notice} if study.project.notice else {}
    counts, first = np.zeros((len(storm.durations), len(LEVELS)), np.int64), np.inf
    with ExitStack() as files:
        mapped = files.enter_context(open_raster(out / rasters.FS.file))
        write_time = files.enter_context(output_writer(rasters.FAILURE_TIME, out, study.grid, None, tags))
        if storm.durations:
            raster = rasters.CRITICAL_INTENSITY._replace(bands=tuple(f"{hours:g} h" for hours in storm.durations))
            write_rain = files.enter_context(output_writer(raster, out, study.grid, None, tags))
        for window, key in fs.keys.items():
            drawn = mapped.read(window) < np.minimum(fs.cache.part(key, "value"), 1)  # under the water before the rain
            hours = np.where(drawn, np.float32(0), fs.cache.part(key, "failure_time"))
            write_time(window, hours)
            first = min(first, float(hours[hours > 0].min(initial=np.inf)))
            if storm.durations:
                write_rain(window, rain := np.where(drawn, np.float32(0), fs.cache.part(key, "critical_intensity")))
                standing += int((rain[0] > 0).sum())
                for count, band in zip(counts, rain, strict=True):
                    levels = np.searchsorted(LEVELS, band[(band > 0) & (band < np.inf)], "right") - 1
                    count += np.bincount(levels.clip(0), minlength=len(LEVELS))
    add_storm_slides(study, scenario, fs, out)
    return StormRecord(
        start=storm.start,
        hours=list(storm.hours),
        intensities=[None if isinstance(one, str) else one for one in storm.intensities],
        first_failure=first if first < np.inf else None,
        thresholds=[_threshold(hours, count, standing) for hours, count in zip(storm.durations, counts, strict=True)],
        heaviest=_heaviest(storm.hours, storm.intensities, storm.durations),
    )


def _heaviest(
    hours: tuple[float, ...], intensities: tuple[float | str, ...], durations: tuple[float, ...]
) -> list[float]:
    """The storm's greatest mean intensity over each duration; nothing if a raster gives any of its rain."""
    if any(isinstance(one, str) for one in intensities):
        return []
    edges, fallen = np.cumsum([0, *hours]), np.cumsum([0, *(np.array(hours) * np.array(intensities))])
    starts = ((np.r_[edges, edges - length], length) for length in durations)
    return [float((np.interp(at + d, edges, fallen) - np.interp(at, edges, fallen)).max() / d) for at, d in starts]
