"""A cross-section: its materials, lines, water and loads."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from typing import Any, Self, cast

from pydantic import Field, PrivateAttr, ValidationError, model_validator

from hazardmap.errors import SectionError
from hazardmap.stability.arrays import WATER_WEIGHT, Profile
from hazardmap.stability.parts import (
    PARTS,
    Drain,
    Layer,
    Line,
    Load,
    Material,
    Part,
    PartialFactors,
    Support,
    TensionCrack,
)
from hazardmap.stability.profile import build_profile


class _Built:
    """The last profile built, with the fields that it was built from. It takes no part in comparing sections."""

    last: tuple[dict[str, Any], Profile] | None = None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Built)


class Section(Part):
    """A cross-section, with x to the right and z up. Make one with `from_dict`.

    Attributes
    ----------
    materials
        By name: ``cohesion`` (kPa), ``friction_angle`` (degrees) and ``unit_weight`` (kN/m³), and optionally
        ``saturated_unit_weight`` and ``ru``. ``docs/strength.md`` has the keys of the other strengths.
    ground
        Points (x, z) in m, from left to right. A vertical face repeats its x.
    layers
        From the top down, each a ``material`` and the line of its ``base``. The last base is the firm bottom.
    water_table, water_unit_weight
        A line, which is a pond where it is above the ground; and kN/m³.
    kh, kv
        Seismic coefficients, in g. kh acts out of the slope, and kv downwards.
    loads, drains
        Each runs ``from`` one x ``to`` another. A load has a ``pressure`` (kPa), and a drain a ``depth`` (m).
    tension_crack
        Its ``depth`` (m), and the share of that which is full of water, ``water_fill``.
    supports
        Anchors, nails and geogrids: each a ``head``, a ``tip`` and a ``capacity`` (kN per metre of slope), and
        optionally ``bond``, ``head_capacity``, ``free_length`` and ``passive``.
    partial_factors
        On ``cohesion``, ``friction``, ``undrained`` strength and vertical loads (``surcharge``); or ``eurocode-7``.

    Examples
    --------
    >>> from hazardmap import Section
    >>> cut = Section.from_dict({  # a vertical cut, 5 m high, in undrained clay
    ...     "materials": {"clay": {"cohesion": 30, "friction_angle": 0, "unit_weight": 20}},
    ...     "ground": [[-9, 0], [0, 0], [0, 5], [12, 5]],
    ...     "layers": [{"material": "clay", "base": [[-9, -5], [12, -5]]}],
    ... })
    >>> cut.replace(kh=0.15).kh
    0.15
    """

    materials: dict[str, Material] = Field(min_length=1)
    ground: Line
    layers: list[Layer] = Field(min_length=1, max_length=1000)
    water_table: Line | None = None
    water_unit_weight: float = Field(default=WATER_WEIGHT, gt=0)
    kh: float = Field(default=0, ge=0, le=5)
    kv: float = Field(default=0, gt=-1, lt=1)
    loads: list[Load] = Field(default=[])
    drains: list[Drain] = Field(default=[])
    tension_crack: TensionCrack | None = None
    supports: list[Support] = Field(default=[], max_length=5000)
    partial_factors: PartialFactors | None = None
    _built: _Built = PrivateAttr(default_factory=_Built)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Section":
        """The section in a section file's ``section`` mapping; the whole file's mapping will do too.

        Raises `SectionError`, which lists every fault.
        """
        if isinstance(data, Mapping) and "section" in data:
            data = data["section"]
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise SectionError(*(in_words(fault) for fault in error.errors())) from None

    def to_dict(self) -> dict[str, Any]:
        """Plain data for a section file, without the fields that have their defaults."""
        return self.model_dump(mode="json", by_alias=True, exclude_defaults=True, warnings=False)

    def replace(self, **changes: Any) -> "Section":
        """A copy with some fields changed."""
        return Section.from_dict(self.to_dict() | changes)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """As `replace`: the changes are checked, and the copy shares nothing that could change."""
        return cast(Self, self.from_dict(self.model_dump(warnings=False) | dict(update or {})))

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        left, right = self.ground[0][0], self.ground[-1][0]
        lines = {f"layer {n}: its base": layer.base for n, layer in enumerate(self.layers, start=1)}
        for name, line in (lines | {"water_table": self.water_table}).items():
            if line and (line[0][0] > left + 1e-6 or line[-1][0] < right - 1e-6):
                raise ValueError(
                    f"{name} runs from x = {line[0][0]:g} to {line[-1][0]:g}; "
                    f"extend it to span the ground, from {left:g} to {right:g}"
                )
        for number, layer in enumerate(self.layers, start=1):
            if layer.material not in self.materials:
                raise ValueError(
                    f"layer {number}: unknown material {layer.material!r}; "
                    f"add it to `materials`, or use one of {', '.join(self.materials)}"
                )
        for kind, stretches in (("load", self.loads), ("drain", self.drains)):
            for number, stretch in enumerate(stretches, start=1):
                if stretch.end < left or stretch.start > right:
                    raise ValueError(f"{kind} {number} lies off the ground; put it between x = {left:g} and {right:g}")
        for number, support in enumerate(self.supports, start=1):
            if max(support.head[0], support.tip[0]) < left or min(support.head[0], support.tip[0]) > right:
                raise ValueError(f"support {number} lies off the ground; put it between x = {left:g} and {right:g}")
        for name, material in self.materials.items():
            try:
                material.variants()
            except ValidationError as error:
                raise ValueError(in_words(error.errors()[0], f"material {name}, varies").rstrip(".")) from None
        return self

    @property
    def profile(self) -> Profile:
        """The section as the kernels take it, with x measured from `origin`.

        The lists and the materials can be changed in place, so it is checked and built again when they differ.
        """
        fields, last = self.model_dump(warnings=False), self._built.last
        if last is None or last[0] != fields:
            last = self._built.last = fields, build_profile(Section.from_dict(fields))
        return last[1]

    @property
    def origin(self) -> float:
        return self.ground[0][0]


def in_words(fault: Mapping[str, Any], whole: str = "section", parts: Sequence[type[Part]] = (Section, *PARTS)) -> str:
    place = ", ".join([whole, *(f"item {p + 1}" if isinstance(p, int) else p for p in fault["loc"])])
    if fault["type"] == "extra_forbidden":
        known = [field.alias or name for part in parts for name, field in part.model_fields.items()]
        nearest = get_close_matches(str(fault["loc"][-1]), known, n=1)
        return f"{place}: unknown key; " + (f"did you mean `{nearest[0]}`?" if nearest else "remove it.")
    if fault["type"] == "missing":
        return f"{place}: missing; add it."
    return f"{place}: {fault['msg'].removeprefix('Value error, ')}."
