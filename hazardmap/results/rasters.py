"""The table of output rasters. A new raster is a row here, and its words in ``strings/rasters.yaml``."""

from math import nan
from pathlib import Path
from typing import NamedTuple

from hazardmap.results.codes import SLIDE_BANDS, ClassChange
from hazardmap.results.record import ClassRecord, ScenarioRecord, ZoningRecord
from hazardmap.strings import text

_SCENARIO, _CHANGES = "maps/{scenario}", "changes/{scenario}"


class Raster(NamedTuple):
    name: str
    folder: str  # within the result folder
    dtype: str = "float32"
    nodata: float | None = nan
    bands: tuple[str, ...] = ()  # their names, if there are several
    classes: str | None = None  # the field of the scenario's record that names the values 1, 2, ...
    needs: str | None = None  # it exists only with this; ``strings/rasters.yaml`` says it as ``needs_...``

    @property
    def file(self) -> str:
        return f"{self.name}.tif"

    @property
    def per_scenario(self) -> bool:
        return "{scenario}" in self.folder

    def path(self, results: Path, scenario: ScenarioRecord | None = None) -> Path:
        """Where it lies in a result folder.

        >>> ELEVATION.path(Path("results")).as_posix()
        'results/ground/elevation.tif'
        """
        return results / self.folder.format_map({"scenario": scenario.folder} if scenario else {}) / self.file

    def classes_in(self, scenario: ScenarioRecord | None) -> list[ClassRecord] | None:
        return getattr(scenario, self.classes) if self.classes else None

    def words(self, language: str = "en") -> str:
        """What its values mean, with their unit."""
        return text(f"rasters.{self.name}", language)


FS = Raster("fs", _SCENARIO)
HAZARD = Raster("hazard", _SCENARIO, "uint8", 0, classes="classes")
FS_SHALLOW = Raster("fs_shallow", _SCENARIO)
FS_DEEP = Raster("fs_deep", _SCENARIO)
SLIDE = Raster("slide", _SCENARIO, bands=SLIDE_BANDS)
VOLUME = Raster("volume", _SCENARIO, needs="dimensions")
DOUBT = Raster("doubt", _SCENARIO, "uint8", None)
REACH = Raster("reach", _SCENARIO, "uint8", 255, needs="reach")
REACH_IN_DOUBT = Raster("reach_in_doubt", _SCENARIO, "uint8", None, needs="readings")
KY = Raster("ky", _SCENARIO, needs="newmark")
DISPLACEMENT = Raster("displacement", _SCENARIO, needs="newmark")
DISPLACEMENT_CLASS = Raster(
    "displacement_class", _SCENARIO, "uint8", 0, classes="displacement_classes", needs="newmark"
)
BETA = Raster("beta", _SCENARIO, needs="probability")
PF = Raster("pf", _SCENARIO, needs="probability")
PERFORMANCE = Raster("performance", _SCENARIO, "uint8", 0, classes="performance_classes", needs="probability")
GROUND_CHANGE = Raster("ground_change", _SCENARIO, needs="earthworks")
FAILURE_TIME = Raster("failure_time", _SCENARIO, needs="periods")
CRITICAL_INTENSITY = Raster("critical_intensity", _SCENARIO, needs="durations")  # a band for each duration
ANNUAL_PF = Raster("annual_pf", "maps", needs="annual_probability")
ZONING = Raster("zoning", "maps", "uint8", 0, classes="classes")
ZONING_REASON = Raster("zoning_reason", "maps", "uint8", 0)
ZONING_FS = Raster("zoning_fs", "maps")
ZONING_DOUBT = Raster("zoning_doubt", "maps", "uint8", None)
ZONING_REACH = Raster("zoning_reach", "maps", "uint8", 255, needs="reach")
SUSCEPTIBILITY = Raster("susceptibility", "maps", needs="susceptibility")
DISAGREEMENT = Raster("disagreement", "maps", "uint8", 0, needs="susceptibility")
ELEVATION = Raster("elevation", "ground")
UNITS = Raster("units", "ground", "uint16", 0)
BOREHOLE_DISTANCE = Raster("borehole_distance", "ground", nodata=None, needs="boreholes")
FS_CHANGE = Raster("fs_change", _CHANGES, needs="change")
CLASS_CHANGE = Raster("class_change", _CHANGES, "int8", int(ClassChange.NEVER_ANALYSED), needs="change")

BY_DEPTH = {"shallow": FS_SHALLOW, "deep": FS_DEEP}
RASTERS = {row.name: row for row in list(globals().values()) if isinstance(row, Raster)}


class HazardRasters(NamedTuple):
    """The rasters from which one hazard map is drawn."""

    classes: Raster
    fs: Raster
    doubt: Raster
    reach: Raster


def of_map(about: ScenarioRecord) -> HazardRasters:
    """Those of a scenario, or of the zoning map."""
    if isinstance(about, ZoningRecord):
        return HazardRasters(ZONING, ZONING_FS, ZONING_DOUBT, ZONING_REACH)
    return HazardRasters(HAZARD, FS, DOUBT, REACH)
