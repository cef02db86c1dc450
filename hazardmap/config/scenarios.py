"""The ``scenarios`` part of the project file."""

import math
import re
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, GetJsonSchemaHandler, field_validator, model_validator

from hazardmap.config.base import NumberOrRaster, Settings
from hazardmap.config.classes import Classes
from hazardmap.config.earthworks import Earthworks
from hazardmap.config.loads import Surcharge, TensionCrack
from hazardmap.config.materials import Materials
from hazardmap.config.rain import Rain
from hazardmap.config.ranges import (
    COEFFICIENT,
    DISPLACEMENT,
    RU,
    WATER_DEPTH,
    WATER_LEVEL,
    Acceleration,
)
from hazardmap.config.seismic import Seismic, code_named
from hazardmap.config.storm import Storm
from hazardmap.stability.presets import FACTOR_PRESETS
from hazardmap.strings import Message, joined


class BoreholeWater(Settings):
    rise: float = Field(default=0, description="Metres added to the measured water levels")


class Water(Settings):
    ru: Annotated[NumberOrRaster | None, AfterValidator(RU.check)] = None
    depth: Annotated[NumberOrRaster | None, AfterValidator(WATER_DEPTH.check)] = Field(
        default=None, description="Metres below the ground"
    )
    level: Annotated[NumberOrRaster | None, AfterValidator(WATER_LEVEL.check)] = Field(
        default=None, description="Elevation of the water table"
    )
    boreholes: BoreholeWater | None = Field(default=None, description="Correct `depth` by the measured levels")

    @field_validator("boreholes", mode="before")
    @classmethod
    def _switch(cls, value: Any) -> Any:
        return _switched(value)

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        given = [key for key in ("ru", "depth", "level") if getattr(self, key) is not None]
        if self.boreholes and "depth" not in given:
            raise ValueError(Message("config.boreholes_need_depth"))
        if not given:
            raise ValueError(Message("config.no_water"))
        if len(given) > 1:
            raise ValueError(Message("config.exclusive", names=joined(Message("config.both"), given)))
        return self


_EUROCODE_7 = re.compile(r"(?i)(ec|euroc[oó]d(e|igo)|en.?199).?7(.?1)?")


class PartialFactors(Settings):
    """They divide the strengths. A code's name stands for its factors: `eurocode-7` or `eurocode-8`."""

    cohesion: float = Field(default=1, ge=1, le=5)
    friction: float = Field(default=1, ge=1, le=5, description="On tan φ")
    undrained: float = Field(default=1, ge=1, le=5, description="On the cohesion of a material with φ = 0")
    surcharge: float = Field(default=1, ge=1, le=5, description="It multiplies the surcharge")

    @model_validator(mode="before")
    @classmethod
    def _from_preset(cls, value: Any) -> Any:
        if isinstance(value, dict | cls):
            return value
        name = "eurocode-7" if _EUROCODE_7.fullmatch(str(value)) else str(code_named(value))
        if (preset := FACTOR_PRESETS.get(name)) is None:
            raise ValueError(Message("config.partial_factors", names=joined(Message("config.either"), FACTOR_PRESETS)))
        return preset

    @classmethod
    def __get_pydantic_json_schema__(cls, core_schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        schema = handler(core_schema)
        handler.resolve_ref_schema(schema)["type"] = ["object", "string"]
        return schema


class DisplacementClass(Settings):
    name: str = Field(min_length=1)
    above: Annotated[float | None, AfterValidator(DISPLACEMENT.check)] = Field(
        default=None, description="Metres; the last class has none"
    )
    color: str | None = Field(default=None, description="#rrggbb or a CSS colour name")


class Newmark(Settings):
    pga: Acceleration = Field(default=None, description="In g. Default: the peak acceleration of `seismic`")
    magnitude: float | None = Field(default=None, ge=3, le=10)
    classes: list[DisplacementClass] | None = Field(default=None, min_length=2, max_length=11)

    @model_validator(mode="after")
    def _classes_in_order(self) -> Self:
        if self.classes:
            limits = [c.above for c in self.classes[:-1] if c.above is not None]
            if len(limits) < len(self.classes) - 1 or self.classes[-1].above is not None:
                raise ValueError(Message("config.classes_need_above"))
            if any(a <= b for a, b in pairwise(limits)):
                raise ValueError(Message("config.above_falling"))
            if len({c.name for c in self.classes}) < len(self.classes):
                raise ValueError(Message("config.same_class_name"))
        return self


class Correlations(Settings):
    """Between the properties of one material."""

    cohesion_friction: float = 0
    cohesion_weight: float = 0
    friction_weight: float = 0

    @property
    def values(self) -> tuple[float, float, float]:
        return self.cohesion_friction, self.cohesion_weight, self.friction_weight

    @model_validator(mode="after")
    def _possible(self) -> Self:
        for key, value in self:
            if abs(value) > 1:
                raise ValueError(Message("config.correlation", key=key, value=value))
        a, b, c = self.values
        if 1 + 2 * a * b * c - a * a - b * b - c * c < -1e-12:
            raise ValueError(Message("config.correlations", a=a, b=b, c=c))
        return self


class Probability(Settings):
    distribution: Literal["lognormal", "normal"] = Field(default="lognormal", description="Of the FS")
    correlations: Correlations = Correlations()


def _switched(value: Any) -> Any:
    return ({} if value else None) if isinstance(value, bool) else value


class Scenario(Settings):
    description: str | None = None
    kh: Annotated[NumberOrRaster, AfterValidator(COEFFICIENT.check)] = 0
    kv: float = Field(default=0, gt=-1, lt=1, description="Tried both up and down")
    seismic: Seismic | None = None
    water: Water | None = None
    rain: Rain | None = None
    storm: Storm | None = None
    newmark: Newmark | None = None
    probability: Probability | None = Field(default=None, description="`true` takes the defaults")
    annual_probability: float | None = Field(
        default=None, gt=0, le=1, description="Default: from the return period of `seismic`"
    )
    strength: Literal["drained", "undrained", "residual"] = Field(
        default="drained", description="A material that lacks it keeps its own, with a warning"
    )
    materials: Materials = Field(default={}, max_length=10_000, description="By unit, values that replace its own")
    surcharge: Surcharge = Field(default=None, description="kPa: a number, a raster, or polygons with a `pressure`")
    tension_crack: TensionCrack | None = None
    earthworks: Earthworks | None = Field(default=None, description="Proposed levels: a raster, or polygons")
    partial_factors: PartialFactors | None = None
    works: bool = False
    dimensions: Literal[2, 3] | None = Field(default=None, description="Default: that of `analysis`")
    classes: Classes | None = None

    @property
    def only_in_sections(self) -> list[str]:
        """Its keys that slides in three dimensions cannot take."""
        keys = [key for key in ("newmark", "probability", "tension_crack", "works") if getattr(self, key)]
        return keys + ["storm.periods"] * bool(self.storm and self.storm.periods)

    @property
    def is_proposal(self) -> bool:
        return self.works or self.earthworks is not None

    @field_validator("probability", "newmark", mode="before")
    @classmethod
    def _switch(cls, value: Any) -> Any:
        return _switched(value)

    @model_validator(mode="after")
    def _one_earthquake(self) -> Self:
        if self.seismic and self.kh != 0:
            raise ValueError(Message("config.seismic_and_kh"))
        if self.seismic and self.seismic.code == "eurocode-8" and self.kv != 0:
            raise ValueError(Message("config.eurocode_kv"))
        if self.seismic and self.seismic.code == "ntc-2018" and self.kv != 0:
            raise ValueError(Message("config.ntc_kv"))
        if self.newmark and self.newmark.pga is None and not self.seismic:
            raise ValueError(Message("config.newmark_needs_pga"))
        return self

    @model_validator(mode="after")
    def _rain_has_a_table(self) -> Self:
        has_table = self.water is not None and self.water.ru is None
        if self.storm and self.water and not has_table:
            raise ValueError(Message("config.storm_and_ru"))
        if self.storm and self.storm.periods and (self.newmark or self.probability):
            raise ValueError(Message("storms.not_with", key="newmark" if self.newmark else "probability"))
        if self.rain and self.rain.specific_yield and not has_table:
            raise ValueError(Message("config.rain_needs_table"))
        if self.rain and has_table and not self.rain.specific_yield:
            raise ValueError(Message("config.rain_needs_yield"))
        if self.rain and not has_table and not self.rain.materials:
            raise ValueError(Message("config.idle_rain"))
        return self

    @property
    def annual_chance(self) -> float | None:
        """The probability that the scenario happens in a year, if the user has stated one."""
        if self.annual_probability is None and self.seismic and self.seismic.return_period:
            return -math.expm1(-1 / self.seismic.return_period)
        return self.annual_probability
