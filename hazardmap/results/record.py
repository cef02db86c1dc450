"""``run.json`` as typed records. They read every folder of format 1, so a key added since its release has a default."""

import json
import math
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BaseModel, ConfigDict, Field, SerializerFunctionWrapHandler, field_validator, model_serializer

from hazardmap.errors import InputError
from hazardmap.grid import Grid
from hazardmap.results.codes import SUSPECT_SHARE
from hazardmap.results.storm import StormRecord
from hazardmap.strings import Message

FORMAT = 1

FolderName = Annotated[str, Field(pattern=r"^[^./\\:][^/\\:]*$")]  # one step down, as `file_names` makes them
Language = Literal["en", "es"]
DoubtedAreas = dict[str, dict[str, float]]  # hectares by cause, then by class


class Record(BaseModel):
    """A part of ``run.json``. Keys that a later release adds are kept."""

    model_config = ConfigDict(extra="allow", defer_build=True)
    optional: ClassVar[tuple[str, ...]] = ()  # keys that are left out when they have no value

    @model_serializer(mode="wrap")
    def _without_absent_keys(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {key: value for key, value in dump(self).items() if value is not None or key not in self.optional}


class ClassRecord(Record):
    """A class holds the values below ``below`` that no earlier class holds. The last has no limit."""

    name: str
    below: float | None = None
    color: str = Field(pattern="^#[0-9a-fA-F]{6}$")


class Words(Record):
    """A text in each language. It can be made from `Message.record`, whose other keys it drops."""

    model_config = ConfigDict(extra="ignore")

    en: str
    es: str

    def to(self, language: str) -> str:
        return str(getattr(self, language))


class MessageRecord(Words):
    """A warning or a note. One that stands for several lists them in ``merged``."""

    optional = ("key", "merged")

    key: str | None = None
    merged: "list[MessageRecord] | None" = None


class MaterialRecord(Record):
    """A material as it was used, in kPa, degrees, kN/m³ and m. A column in ``rasters`` holds that raster's mean."""

    optional = (
        *("undrained_strength", "undrained_strength_sd", "strength_gradient", "cohesion_ratio", "failure_plane_angle"),
        *("residual_cohesion", "residual_friction_angle", "ucs", "gsi", "mi", "disturbance", "dip", "dip_direction"),
        *("bedding_cohesion", "bedding_friction_angle", "bedding_within", "bedding_beyond"),
        *("suction_angle", "max_suction", "root_cohesion", "root_depth", "rasters"),
        *("conductivity", "diffusivity", "alpha", "saturated_water_content", "residual_water_content"),
    )

    unit: str
    cohesion: float | None = None
    friction_angle: float | None = None
    unit_weight: float | None = None
    saturated_unit_weight: float | None = None
    thickness: float | None = None
    below: str | None = None
    label: str | None = None
    color: str | None = None
    cohesion_sd: float = 0.0
    friction_angle_sd: float = 0.0
    unit_weight_sd: float = 0.0
    strength_from: str | None = None
    undrained_strength: float | None = None
    undrained_strength_sd: float | None = None
    strength_gradient: float | None = None
    cohesion_ratio: float | None = None
    failure_plane_angle: float | None = None
    residual_cohesion: float | None = None
    residual_friction_angle: float | None = None
    ucs: float | None = None
    gsi: float | None = None
    mi: float | None = None
    disturbance: float | None = None
    dip: float | None = None
    dip_direction: float | None = None
    bedding_cohesion: float | None = None
    bedding_friction_angle: float | None = None
    bedding_within: float | None = None
    bedding_beyond: float | None = None
    suction_angle: float | None = None
    max_suction: float | None = None
    root_cohesion: float | None = None
    root_depth: float | None = None
    conductivity: float | None = None
    diffusivity: float | None = None
    alpha: float | None = None
    saturated_water_content: float | None = None
    residual_water_content: float | None = None
    rasters: dict[str, str] | None = None  # the file's name, by column

    @field_validator("cohesion", "friction_angle", "unit_weight")
    @classmethod
    def _nan_is_absent(cls, value: float | None) -> float | None:
        return None if value is None or math.isnan(value) else value

    @field_validator("undrained_strength_sd", "rasters", mode="before")
    @classmethod
    def _empty_is_absent(cls, value: Any) -> Any:
        return (dict(value) if isinstance(value, tuple) else value) or None


class Volumes(Record):
    """The ground that earthworks move: m³ in place, its area in plan, and its greatest thickness in metres."""

    cut_volume: float
    fill_volume: float
    cut_hectares: float
    fill_hectares: float
    deepest_cut: float
    highest_fill: float


class ClassMove(Record):
    class_before: str
    class_after: str
    hectares: float


class ChangedAsset(Record):
    name: str
    kind: str
    change: Literal["worse", "better"]  # worse if its class is, or if it comes into reach
    class_before: str
    class_after: str
    fs_before: float | None
    fs_after: float | None
    reach_before: int | None
    reach_after: int | None


class EarthworksRecord(Volumes):
    """A scenario's earthworks. What they change is known once the scenario ``before`` is mapped too."""

    fill: str | None = None  # its material
    before: str | None = None  # the scenario without them
    worse: float = 0.0  # hectares
    better: float = 0.0
    classes: list[ClassMove] = []
    assets_worse: int = 0
    assets_better: int = 0
    assets: list[ChangedAsset] = []


class RatioTo2D(Record):
    """The FS in three dimensions over that of the scenario ``twin`` on sections: its 5th, 50th and 95th percentiles."""

    twin: str
    low: float
    median: float
    high: float
    hectares: float  # in a better class in three dimensions


class ScenarioRecord(Record):
    """A scenario. ``share_below_one`` and ``doubt`` are known once its rasters are written."""

    optional: ClassVar[tuple[str, ...]] = (
        "displacement_classes",
        "performance_classes",
        "balance",
        "before",
        "earthworks",
        "storm",
    )
    optional += ("dimensions", "method", "ratio_to_2d")

    folder: FolderName
    description: str | None = None
    classes: list[ClassRecord]  # worst first, like the other classes
    conditions: list[Words] = []
    triggered: bool = False  # it has an earthquake or added water
    displacement_classes: list[ClassRecord] | None = None
    performance_classes: list[ClassRecord] | None = None
    balance: list[dict[str, float | None]] | None = None  # a row for each month
    before: str | None = None  # the same scenario without works, or else without earthworks
    earthworks: EarthworksRecord | None = None  # with them, it is a proposal and not the ground as it is
    storm: StormRecord | None = None  # a real one
    dimensions: int | None = None  # of its slides, if not 2
    method: str | None = None  # of slides in three dimensions
    ratio_to_2d: RatioTo2D | None = None
    share_below_one: float | None = None
    doubt: DoubtedAreas = {}

    @property
    def limits(self) -> list[float]:
        """The FS at which each class ends, but the last."""
        return [c.below for c in self.classes if c.below is not None]

    @property
    def is_suspect(self) -> bool:
        """Whether so much ground fails with no trigger that some input must be wrong: that ground is standing."""
        return not (self.triggered or self.earthworks) and (self.share_below_one or 0) > SUSPECT_SHARE


class ZoningRecord(ScenarioRecord):
    """The zoning map, which is drawn as a scenario is. Its classes have limits only if its scenarios share them."""

    folder: FolderName = "maps"
    ranks: dict[str, list[int]]  # by scenario, the zoning class that each of its own classes takes
    landslides: bool = False  # the mapped ones are in the worst class
    proposed: list[str] = []  # its scenarios that have works or earthworks
    landslide_hectares: float = 0.0
    raised_hectares: float = 0.0  # of landslides that no scenario puts in the worst class

    @property
    def scenarios(self) -> list[str]:
        """In the order in which ``zoning_reason.tif`` numbers them, from 1."""
        return list(self.ranks)

    @property
    def is_one_scenario(self) -> bool:
        """Whether it is just one scenario's map."""
        return len(self.ranks) == 1 and not self.landslides


class FoldScore(Record):
    """The AUCs on the cells of one fold, which the model that is scored did not see."""

    auc: float
    slope_auc: float
    fs_auc: float | None
    landslide_cells: int
    cells: int


class Driver(Record):
    """A factor of susceptibility. The map is highest from ``low`` to ``high`` of it, or in ``unit``."""

    name: str
    importance: float  # the held-out AUC that is lost when it is shuffled
    sd: float  # between folds
    low: float | None = None
    high: float | None = None
    unit: str | None = None


class SusceptibilityRecord(Record):
    """The statistical map. Its AUCs are held out: the mean of the folds, and the deviation between them."""

    scenarios: list[str]  # whose FS it learned from, and is compared with
    uses_fs: bool = True  # false if the FS was fitted to the same landslides, and so has seen every fold
    seed: int
    block_size: float  # m
    auc: float
    auc_sd: float
    slope_auc: float
    slope_auc_sd: float
    fs_auc: float | None = None  # of the lowest FS of its scenarios
    fs_auc_sd: float | None = None
    gain: float  # over slope angle
    gain_sd: float
    folds: list[FoldScore]
    drivers: list[Driver]  # the chief first
    limits: list[float]  # the values that half, a fifth and a twentieth of the ground reach
    disagreement: dict[str, float]  # hectares

    @property
    def beats_slope(self) -> bool:
        """Whether it beats both slope angle and chance, by a one-sided t test at 95% on four folds."""
        margin = 2.353 / math.sqrt(len(self.folds))
        return self.gain > margin * self.gain_sd and self.auc - 0.5 > margin * self.auc_sd


class SectionRecord(Record):
    folder: FolderName
    length: float  # m
    drawn: bool  # false if the run chose the line


class ChangedAreas(Record):
    """The hectares of one scenario that changed in each way."""

    worse: float = 0.0
    better: float = 0.0
    newly_analysed: float = 0.0
    no_longer_analysed: float = 0.0
    fs_changed: float = 0.0


class Changes(Record):
    """What differs from an earlier run."""

    since: str | None = None
    inputs: list[str] = []
    settings: list[str] = []
    added: list[str] = []
    removed: list[str] = []
    hectares: dict[str, ChangedAreas] = {}


class TileCounts(Record):
    """Each tile counts once for each scenario."""

    total: int = 0
    solved: int = 0
    reused: int = 0


class FileRecord(Record):
    size: int
    mtime_ns: int
    sha256: str


class Search(Record):
    """How slides were searched for, as readers are told. Lengths are in metres."""

    method: str
    min_depth: float
    max_depth: float
    max_length: float
    bed_depth: float | None  # how deep a buried weak bed is followed, if that is beyond max_depth
    finer_cell_size: float | None  # of the cells on which slides were solved, if they are finer than the map's


class MapRecord(Record):
    """All that one scenario's printed map, styles and KMZ say. It holds no time and nothing of other scenarios."""

    version: str
    project_name: str
    notice: str | None
    language: Language
    grid: Grid
    search: Search
    has_area: bool  # the project maps only a part of the grid
    has_works: bool
    name: str
    scenario: ScenarioRecord
    alerts: list[str] = []  # of the zoning map


class Run(Record):
    """``run.json``. The fields with no default are known as soon as the inputs are read."""

    optional = ("solve_cell_size", "zoning", "susceptibility", "changes", "files")

    format: int = FORMAT
    version: str
    created: str = ""  # ISO 8601
    key: str = ""
    project_file: str = "config.yaml"
    name: str
    notice: str | None = None
    language: Language = "en"
    inputs: dict[str, str] = {}  # SHA-256 by path
    settings: dict[str, Any]  # the project file, with the keys of the release that made the run
    solve_cell_size: float | None = None
    grid: Grid
    materials: list[MaterialRecord]
    scenarios: dict[str, ScenarioRecord]
    zoning: ZoningRecord | None = None
    susceptibility: SusceptibilityRecord | None = None
    warnings: list[str] = []
    messages: list[MessageRecord] = []
    tiles: TileCounts = Field(default_factory=TileCounts)
    doubt_sweeps: int = 0
    sections: dict[str, SectionRecord] = {}
    notes: list[MessageRecord] = []
    trial_surfaces: int = 0
    sweep_seconds: float = 0.0
    seconds: float = 0.0
    changes: Changes | None = None
    files: dict[str, FileRecord] | None = None

    @property
    def search(self) -> Search:
        analysis, size = self.settings["analysis"], self.solve_cell_size
        bed_depth = analysis.get("bed_depth") or 0
        return Search(
            **{key: analysis[key] for key in ("method", "min_depth", "max_depth", "max_length")},
            bed_depth=bed_depth if bed_depth > analysis["max_depth"] else None,
            finer_cell_size=size if size and size < 0.999 * self.grid.cell_size else None,
        )

    def map_record(self, scenario: str) -> MapRecord:
        """The part of the record on which one scenario's maps depend."""
        return MapRecord(
            version=self.version,
            project_name=self.name,
            notice=self.notice,
            language=self.language,
            grid=self.grid,
            search=self.search,
            has_area=bool(self.settings["inputs"].get("area")),
            has_works=bool(self.settings["scenarios"][scenario].get("works")),
            name=scenario,
            scenario=self.scenarios[scenario],
        )

    def to_json(self) -> str:
        return json.dumps(self.model_dump(), indent=1, allow_nan=False)


def read_run(folder: Path) -> Run:
    """The ``run.json`` of a result folder."""
    path = folder / "run.json"
    try:
        content = json.loads(path.read_bytes())
        if content["format"] <= FORMAT:
            return Run.model_validate(content)
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(Message("errors.no_results", path=path)) from error
    raise InputError(Message("errors.newer_format", path=path, format=content["format"]))


def write_run(folder: Path, run: Run, scratch: Path | None = None) -> None:
    """Write ``run.json`` in one step, by way of a ``scratch`` folder on the same disk (default: ``folder``)."""
    partial = (scratch or folder) / "run.partial"
    partial.write_text(run.to_json(), encoding="ascii")
    partial.replace(folder / "run.json")


@contextmanager
def naming_damage(path: Path, *errors: type[Exception]) -> Iterator[None]:
    """Turn a failure to read a file of the results into an error that names it and says what to do."""
    failures: tuple[type[Exception], ...] = (OSError, *errors)
    try:
        yield
    except failures as error:
        raise InputError(Message("errors.damaged_record", path=path)) from error
