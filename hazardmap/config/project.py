"""The project file as a whole."""

from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, PositiveFloat, ValidationError, ValidationInfo, field_validator, model_validator

from hazardmap.config.base import InputPath, Settings
from hazardmap.config.calibration import Calibration
from hazardmap.config.classes import DEFAULT_CLASSES, Classes, HazardClass
from hazardmap.config.ground import Ground
from hazardmap.config.inputs import Inputs
from hazardmap.config.materials import Materials
from hazardmap.config.reach import Reach
from hazardmap.config.report import Report
from hazardmap.config.scenarios import Scenario
from hazardmap.config.works import Mitigation
from hazardmap.config.zoning import Zoning
from hazardmap.strings import Message, joined

Method = Literal["ordinary", "bishop", "janbu", "janbu_corrected", "spencer", "morgenstern_price"]

BED_DEPTH = 100.0
MIN_VOLUME = 10.0
METHODS_3D = ("bishop", "ordinary")


class Analysis(Settings):
    method: Method = "spencer"
    quality: Literal["draft", "standard", "thorough"] = "standard"
    cell_size: PositiveFloat | None = Field(default=None, description="Default: the DEM's, on the DEM's own grid")
    solve_cell_size: PositiveFloat | None = Field(
        default=None, description="Of the cells on which slides are solved. Default: about the DEM's, from 1 m"
    )
    min_depth: float = Field(default=1, ge=0, description="Of a slide, at its deepest, measured vertically")
    max_depth: float = Field(default=30, gt=0, le=1000)
    bed_depth: float = Field(
        default=BED_DEPTH, gt=0, le=1000, description="Slides follow a weak bed this deep. Default: max_depth if given"
    )
    shallow_depth: float = Field(default=5, ge=0, description="A top layer this thin also takes the infinite slope")
    max_length: float = Field(default=200, gt=0, le=10_000)
    dimensions: Literal[2, 3] = Field(default=2, description="Of the slides: sections, or ellipsoids on columns")
    min_volume: float = Field(default=MIN_VOLUME, ge=0, le=1e12, description="Of a slide in three dimensions, in m³")
    max_volume: float | None = Field(
        default=None, ge=1, le=1e12, description="Default: what max_length and max_depth allow"
    )
    tile_size: PositiveFloat | None = Field(default=None, description="In metres. Default: chosen from the site's size")

    @model_validator(mode="before")
    @classmethod
    def _no_deeper_than_asked(cls, value: Any) -> Any:
        is_limited = isinstance(value, dict) and isinstance(value.get("max_depth"), int | float)
        return {"bed_depth": min(max(value["max_depth"], 1e-3), 1000)} | value if is_limited else value

    @model_validator(mode="after")
    def _depths_in_order(self) -> Self:
        if self.min_depth >= self.max_depth:
            raise ValueError(Message("config.min_depth"))
        if self.bed_depth < self.max_depth:
            raise ValueError(Message("config.bed_depth"))
        if self.max_volume is not None and self.max_volume < 1.2 * self.min_volume:
            raise ValueError(Message("three_d.volumes"))
        return self


class Project(Settings):
    name: str = "Landslide hazard"
    notice: str | None = Field(default=None, description="Shown on the page, on every map and in the report")
    language: Literal["en", "es"] = "en"
    output: InputPath = Field(Path("results"), validate_default=True)
    crs: str | None = None
    materials: Materials = Field(
        default={}, max_length=10_000, description="By unit, columns of the materials table. They replace its values"
    )
    inputs: Inputs
    ground: Ground = Ground()
    scenarios: dict[str, Scenario] = Field(min_length=1, max_length=100)
    calibration: Calibration = Calibration()
    analysis: Analysis = Analysis()
    classes: Classes = DEFAULT_CLASSES
    reach: Reach | None = Field(default=Reach(), description="`false` switches it off")
    min_zone_area: float = Field(default=0, ge=0, description="m². Smaller zones merge into a worse class beside them")
    zoning: Zoning = Zoning()
    susceptibility: bool = Field(default=False, description="Learn a statistical map from `inputs.landslides`")
    mitigation: Mitigation | None = None
    report: Report = Report()

    @model_validator(mode="before")
    @classmethod
    def _named_in_its_language(cls, value: Any) -> Any:
        in_spanish = isinstance(value, dict) and value.get("language") == "es"
        return {"name": "Amenaza por deslizamientos"} | value if in_spanish else value

    @field_validator("inputs")
    @classmethod
    def _materials_are_somewhere(cls, inputs: Inputs, info: ValidationInfo) -> Inputs:
        if not inputs.materials and info.data.get("materials") == {}:
            raise ValidationError.from_exception_data("", [{"type": "missing", "loc": ("materials",), "input": {}}])
        return inputs

    @field_validator("scenarios", mode="before")
    @classmethod
    def _empty_is_dry_and_static(cls, value: Any) -> Any:
        return {str(k): {} if v is None else v for k, v in value.items()} if isinstance(value, dict) else value

    @field_validator("reach", mode="before")
    @classmethod
    def _switch(cls, value: Any) -> Any:
        return ({} if value else None) if isinstance(value, bool) else value

    @model_validator(mode="after")
    def _mitigation_has_its_scenario(self) -> Self:
        if self.mitigation and self.mitigation.scenario not in self.scenarios:
            raise ValueError(
                Message(
                    "config.mitigation_scenario",
                    scenario=repr(self.mitigation.scenario),
                    names=", ".join(self.scenarios),
                )
            )
        return self

    @model_validator(mode="after")
    def _zoning_has_its_scenarios(self) -> Self:
        for name in self.zoning.scenarios or ():
            if name not in self.scenarios:
                names = ", ".join(self.scenarios)
                raise ValueError(Message("zoning.unknown_scenario", scenario=repr(name), names=names))
        return self

    @model_validator(mode="after")
    def _susceptibility_has_landslides(self) -> Self:
        if self.susceptibility and not self.inputs.landslides:
            raise ValueError(Message("susceptibility.no_inventory"))
        return self

    @model_validator(mode="after")
    def _three_dimensions_are_supported(self) -> Self:
        solid, analysis = [name for name in self.scenarios if self.dimensions_of(name) == 3], self.analysis
        faults = [
            Message("three_d.not_with", scenario=name, key=key)
            for name in solid
            for key in self.scenarios[name].only_in_sections
        ]
        if self.mitigation and self.mitigation.scenario in solid:
            faults.append(Message("three_d.no_mitigation", scenario=self.mitigation.scenario))
        if len(solid) == len(self.scenarios) and "method" in analysis.model_fields_set:
            faults += [Message("three_d.method", method=analysis.method)] * (analysis.method not in METHODS_3D)
        if faults:
            raise ValueError(joined(" ", faults))
        return self

    def dimensions_of(self, scenario: str) -> int:
        return self.scenarios[scenario].dimensions or self.analysis.dimensions

    def method_of(self, scenario: str) -> str:
        """That of the scenario's map. In three dimensions, Bishop's stands in for those that only sections have."""
        is_available = self.dimensions_of(scenario) == 2 or self.analysis.method in METHODS_3D
        return self.analysis.method if is_available else "bishop"

    @property
    def present_scenarios(self) -> list[str]:
        """Those of the ground as it is. If there are none, those that come nearest: without earthworks, or else all."""
        as_it_is = [name for name, one in self.scenarios.items() if not one.is_proposal]
        return as_it_is or [name for name, one in self.scenarios.items() if not one.earthworks] or list(self.scenarios)

    @property
    def zoned_scenarios(self) -> list[str]:
        return [name for name in self.scenarios if name in (self.zoning.scenarios or self.present_scenarios)]

    @property
    def zones_landslides(self) -> bool:
        return self.zoning.landslides and self.inputs.landslides is not None

    @property
    def materials_place(self) -> str:
        """Where the materials are written, to start an error message."""
        return self.inputs.materials.path.name if self.inputs.materials else "materials"

    def classes_of(self, scenario: str) -> list[HazardClass]:
        return self.scenarios[scenario].classes or self.classes
