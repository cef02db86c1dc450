"""The ``.qml`` styles that are written with the maps. `qgis.project` adds those of all other rasters."""

from pathlib import Path

from hazardmap.publish.qgis.markup import write_qml
from hazardmap.publish.qgis.raster_styles import Subject, raster_style
from hazardmap.publish.qgis.vector_styles import zone_style
from hazardmap.results import MapRecord, Run, rasters


def write_styles(record: MapRecord, maps: Path, out: Path) -> None:
    """Write in ``out`` a ``.qml`` for each raster in a scenario's folder of ``maps``."""
    for row in rasters.RASTERS.values():
        if row.folder == rasters.FS.folder:
            _write(Subject(row, maps / row.file, record.language, record.scenario), out / row.file)


def write_zone_styles(folder: Path, run: Run, out: Path | None = None) -> None:
    """Write under ``out`` (default: ``folder``) the styles of ``zones.gpkg`` and of the annual and statistical maps."""
    out = out or folder
    for row in (rasters.ANNUAL_PF, rasters.SUSCEPTIBILITY, rasters.DISAGREEMENT):
        _write(Subject(row, row.path(folder), run.language, record=run), row.path(out))
    write_qml(zone_style(list(run.scenarios.values()), run.language), out / "zones.qml")


def write_zoning_styles(record: MapRecord, maps: Path, out: Path) -> None:
    """Write under ``out`` the styles of ``zoning.gpkg``, and of the zoning's rasters in the folder ``maps``."""
    for row in (rasters.ZONING, rasters.ZONING_DOUBT, rasters.ZONING_REACH):
        _write(Subject(row, maps / row.file, record.language, record.scenario), row.path(out))
    write_qml(zone_style([record.scenario], record.language), out / "zoning.qml")


def _write(raster: Subject, beside: Path) -> None:
    if raster.path.exists():
        write_qml(raster_style(raster), beside.with_suffix(".qml"))
