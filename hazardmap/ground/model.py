"""The ground model: a stack of layers under every cell. ``docs/ground.md`` gives its rules."""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from hazardmap.config.scenarios import Water
from hazardmap.errors import InputError
from hazardmap.grid import Field, Window
from hazardmap.ground.boreholes import Boreholes, join_reach_of, reach_of
from hazardmap.ground.columns import Slot, Stack, mapped_bases, slots_under
from hazardmap.ground.evidence import Evidence, gather, key_of
from hazardmap.ground.findings import Findings, findings_under
from hazardmap.ground.logged_water import LoggedWater, logged_water
from hazardmap.ground.neighbours import joined
from hazardmap.ground.places import Floats, Indices, Places, groups
from hazardmap.ground.samples import Strengths
from hazardmap.ground.soil_depth import cautious_thickness, cover_thickness, rule_of
from hazardmap.ground.succession import Succession
from hazardmap.ground.water import DepthToLevel, MeasuredDepth
from hazardmap.ground.weakness import Weakness
from hazardmap.inputs.site import Site
from hazardmap.strings import Message

if TYPE_CHECKING:
    from hazardmap.ground.contacts import Contacts
    from hazardmap.ground.dips import Dips
    from hazardmap.ground.faults import Faults
    from hazardmap.ground.nearby import Logs, Nearby
    from hazardmap.ground.outcrops import Outcrops
    from hazardmap.ground.structure import Structure


class GroundModel:
    """Building one only checks the inputs. Rasters are read, and kernels loaded, when first needed."""

    def __init__(self, site: Site) -> None:
        self.site = site
        self.succession = Succession(site)
        self.strengths = Strengths(site)
        self.materials = self.strengths.materials
        self._weakness = Weakness(self.materials)
        self._cover = cover_thickness(site) if site.project.ground.cover else None
        self._rule = rule_of(site)

    @cached_property
    def material_fields(self) -> dict[str, dict[str, Field]]:
        """By unit, the columns that vary from cell to cell: the rasters, and the bedding that measured dips give."""
        own, bedding = self.site.material_fields, self._structure.bedding() if self.site.attitudes else {}
        return {unit: own.get(unit, {}) | bedding.get(unit, {}) for unit in own | bedding}

    @cached_property
    def warnings(self) -> list[Message]:
        found = self.succession.warnings(self._mapped_units)
        if self.succession.strata:
            found += self._contacts.warnings(self._mapped_units)
        elif self.site.faults and not self.site.boreholes and not self.site.attitudes:
            found.append(Message("ground.faults_unused"))
        if self.site.attitudes:
            found += self._structure.warnings(self._shaped_strata(), self._has_layers())
        if self._rule:
            found.append(Message("soil.assumed"))
        if self._unplaced_weak_units:
            found.append(
                Message("ground.unplaced", units=", ".join(self.succession.names[u] for u in self._unplaced_weak_units))
            )
        return found + self.boreholes.warnings + self.strengths.warnings

    def _shaped_strata(self) -> list[int]:
        """Those whose base is traced or logged, or that hold a logged lens."""
        strata = self.succession.strata
        logged = [np.isfinite(self.evidence[unit].measured).any() or self.evidence[unit].lenses for unit in strata]
        return [unit for k, unit in enumerate(strata) if logged[k] or self._contacts.is_traced(k)]

    def _has_layers(self) -> bool:
        """Whether one unit meets another anywhere, the cover aside."""
        units = {unit for mapped in self._mapped_units for unit in self.succession.columns[mapped]}
        return len(units | {body.unit for log in self.boreholes.bodies for body in log}) > 1

    @cached_property
    def _unplaced_weak_units(self) -> list[int]:
        """The materials that lie nowhere and are weaker than all that do, the weakest first."""
        succession, weakness = self.succession, self._weakness
        placed = {unit for mapped in self._mapped_units for unit in succession.columns[mapped]} | {*succession.strata}
        placed |= {succession.index[layer.unit] for hole in self.site.boreholes for layer in hole.layers if layer.unit}
        placed |= set() if succession.cover is None else {succession.cover}
        weaker = {
            unit
            for strength in (weakness.strength, weakness.mean_strength)
            for unit, own in enumerate(strength)
            if own < min((strength[other] for other in placed), default=0.0)
            and succession.names[unit] not in self.site.fills
        }
        return sorted(weaker, key=lambda unit: (weakness.mean_strength[unit], unit))

    @cached_property
    def has_cautious_reading(self) -> bool:
        """False if the cautious stack would equal the usual one everywhere."""
        strata = {
            (self.materials[unit].cohesion, self.materials[unit].friction_angle) for unit in self.succession.strata
        }
        return len(strata) > 1 or bool(self.boreholes.depth.any()) or self._rule is not None

    def stack(self, window: Window, cautious: bool = False) -> Stack:
        """The layers under each cell. Their number, and a cell's values, do not depend on the window.

        The ``cautious`` stack is the least stable that the map and the logs plausibly allow.
        """
        ground, unit = self.site.elevation.read(window), self.site.units.read(window)
        cover = self._cover.read(window).clip(0) if self._cover else np.zeros(window.shape)
        return self.stack_under(window, ground, unit, cover, cautious)

    def stack_under(
        self, window: Window, ground: NDArray, unit: NDArray, cover: NDArray, cautious: bool = False
    ) -> Stack:
        """As `stack`, given each cell's elevation, mapped unit and thickness of cover, as where gaps are bridged."""
        rows, cols = np.nonzero((unit >= 0) & np.isfinite(ground) & ~np.isnan(cover))
        x, y = self.site.grid.centres(window)
        cells = rows * window.width + cols
        ground, unit, cover = (values.ravel()[cells] for values in (ground, unit, cover))
        if cautious and self._rule:
            is_weak = self._weakness.may_be_weaker[self.succession.cover, unit]
            cover = np.where(is_weak, cautious_thickness(self._rule, cover), cover)
        stated = self.succession.thicknesses(lambda field: field.read(window).ravel()[cells], len(cells))
        places = Places(x[cols], y[rows], ground.astype(float), unit.astype(np.intp), cover.astype(float), stated)
        own = self.boreholes.owners(window).ravel()[cells]
        found = self.columns(places, own, np.full(len(cells), -1), cautious)
        shape = len(found.depth), *window.shape
        if len(cells) == window.height * window.width:
            return Stack(found.depth.reshape(shape), found.material.reshape(shape))
        stack = Stack(np.zeros(shape, np.float32), np.full(shape, -1, np.int16))
        stack.depth[:, rows, cols], stack.material[:, rows, cols] = found
        return stack

    def water_depth(self, water: Water) -> Field:
        """The depth to the water table: negative under a pond, NaN where unknown."""
        if water.level is not None:
            return DepthToLevel(self.site.elevation, self.site.open_field(water.level))
        if water.depth is None:
            raise InputError(Message("errors.water_needs_table"))
        background = self.site.open_field(water.depth)
        if water.boreholes is None or not self.site.boreholes:
            return background
        return MeasuredDepth(self.site, self.boreholes, background, water.boreholes.rise)

    def logged_water(self, water_depth: Field | None, ru: float | Field | None) -> LoggedWater | None:
        """The boreholes' water, if it is notably higher than a scenario's final table or its ru."""
        return logged_water(self.site, self.boreholes, water_depth, ru)

    def columns(self, places: Places, own: Indices, skip: Indices, cautious: bool = False) -> Stack:
        """The layers at any places. Each repeats the log ``own`` and ignores the borehole ``skip``, or -1."""
        cautious = cautious and self.has_cautious_reading
        base_of, materials = self._layout
        names = self._cautious_layout if cautious else materials
        stack = Stack(*(np.empty((names.shape[1], len(own)), kind) for kind in (np.float32, np.int16)))
        for group in groups(places.unit.astype(np.int16)):
            some, unit = places.take(group), int(places.unit[group[0]])
            surfaces, slots = self._contact_surfaces(some), self.slots[unit]
            bases = np.array([np.zeros(len(group)), *mapped_bases(slots, some, surfaces)], dtype=np.float32)
            found = Stack(bases[base_of[unit]], materials[unit, :, None].repeat(len(group), axis=1))
            if cautious or self.boreholes.depth.any():
                batches = self._logs.around(some, surfaces, own[group], skip[group], everywhere=cautious)
                found = self._corrected_by_logs(unit, found, batches, cautious)
            for layer in range(len(found.depth)):
                stack.depth[layer, group], stack.material[layer, group] = found.depth[layer], found.material[layer]
        return stack

    def _corrected_by_logs(
        self, unit: int, usual: Stack, batches: "Iterable[tuple[Indices, Nearby]]", cautious: bool
    ) -> Stack:
        """The map's stack under one unit, as the boreholes correct it."""
        from hazardmap.ground.cautious import Caution
        from hazardmap.ground.correction import Correction

        stack, slots = usual, self.slots[unit]
        if cautious:
            material = self._cautious_layout[unit, :, None].repeat(usual.depth.shape[1], axis=1)
            stack = Stack(np.empty(material.shape, np.float32), material)
        for part, near in batches:
            if len(near.in_reach):
                _write_layers(usual, part, Correction(near, self.evidence).layers(slots))
            if cautious:
                unfound = (
                    self._unplaced_weak_units[0] if self._unplaced_weak_units and self.boreholes.depth.any() else None
                )
                caution = Caution(near, self.evidence, self._findings[unit], self._weakness, unfound)
                outcrops = self._outcrops.under(unit, near.places) if self.boreholes.depth.any() else []
                found = caution.stack(slots, Stack(usual.depth[:, part], usual.material[:, part]), outcrops)
                _write_layers(stack, part, zip(*found, strict=True))
        return stack

    def layer_of(self, mapped: int, key: int) -> int:
        """The layer that ends at the base of a unit, or of the cover, in the column under a mapped unit."""
        slot = [key_of(slot) for slot in self.slots[mapped]].index(key)
        return sum(2 * self.evidence[key_of(s)].most_lenses + 1 for s in self.slots[mapped][: slot + 1]) - 1

    @cached_property
    def boreholes(self) -> Boreholes:
        return Boreholes(self.site, self.succession, self._cover)

    @cached_property
    def slots(self) -> list[list[Slot]]:
        """The slots under each mapped unit."""
        logged = {body.unit for log in self.boreholes.bodies for body in log}
        rank = self.boreholes.rank
        return [slots_under(unit, self.succession, rank, logged) for unit in range(len(rank))]

    @cached_property
    def evidence(self) -> dict[int, Evidence]:
        return gather(self.boreholes, self.succession, self._weakness)

    @cached_property
    def _layout(self) -> tuple[Indices, NDArray[np.int16]]:
        """Under each mapped unit: the number of slots above each layer's mapped base, and its material.

        Lenses and padding have no thickness. The last layer names the mapped unit, or the first stratum for
        all strata, so that columns are equal exactly where the map has no upright boundary between them.
        A unit with a raster of thickness has none against the units under it, so it names the lowest of those.
        """
        return self._layout_table(spare=0)

    @cached_property
    def _cautious_layout(self) -> NDArray[np.int16]:
        """The materials of the cautious stack, which has room for a band among lenses and one from an outcrop."""
        materials = self._layout_table(spare=1)[1]
        return np.hstack([materials, materials[:, -1:], materials[:, -1:]])

    def _layout_table(self, spare: int) -> tuple[Indices, NDArray[np.int16]]:
        """As `_layout`, with room for ``spare`` more lenses in each slot that has any."""
        columns = []
        for slots in self.slots:
            layers = []
            for position, slot in enumerate(slots):
                if lenses := self.evidence[key_of(slot)].most_lenses:
                    layers += [(position, slot.unit)] * 2 * (lenses + spare)
                layers.append((position + 1, slot.unit))
            columns.append(layers)
        count, strata = max(map(len, columns)), self.succession.strata
        for unit, layers in enumerate(columns):
            layers += layers[-1:] * (count - len(layers))
            if self.boreholes.depth.any():
                name = self.succession.columns[unit][-1] if unit in self.succession.raster_of else unit
                layers.append((layers[-1][0], strata[0] if unit in strata else name))
        table = np.array(columns)
        return table[..., 0], table[..., 1].astype(np.int16)

    def _contact_surfaces(self, places: Places) -> Floats:
        return self._contacts.at(places.x, places.y) if self.succession.strata else np.empty((0, 5, len(places.x)))

    @cached_property
    def _mapped_units(self) -> set[int]:
        if self.site.geology is not None:
            index = self.succession.index
            return {index[name] for name in self.site.geology["unit"].unique() if name in index}
        blocks = self.site.grid.blocks()
        return {int(unit) for block in blocks for unit in np.unique(self.site.units.read(block))} - {-1}

    @cached_property
    def _faults(self) -> "Faults":
        from hazardmap.ground.faults import faults_of

        return faults_of(self.site.faults, self.site.grid)

    @cached_property
    def _structure(self) -> "Structure":
        from hazardmap.ground.structure import Structure

        return Structure(self.site, self.succession, self._faults)

    @cached_property
    def _dips(self) -> "dict[int, Dips]":
        """By stratum, for those that have measurements."""
        return {k: dips for k, dips in enumerate(self._structure.dips if self.site.attitudes else ()) if dips}

    @cached_property
    def _contacts(self) -> "Contacts":
        from hazardmap.ground.contacts import Contacts

        return Contacts(self.site, self.succession, self._weakness, self._faults, self._dips)

    @cached_property
    def _logs(self) -> "Logs":
        from hazardmap.ground.nearby import Logs

        holes, site = self.boreholes.places, self.site
        reach = joined(holes.x, holes.y, self.boreholes.depth, reach_of(site), join_reach_of(site))
        beds = {k: (dips, dips.at(holes.x, holes.y)) for k, dips in self._dips.items()}
        return Logs(holes, self._contact_surfaces(holes), reach, self._faults, site.grid, beds)

    @cached_property
    def _outcrops(self) -> "Outcrops":
        from hazardmap.ground.outcrops import Outcrops

        return Outcrops(self.site, self.succession, self.boreholes, self._weakness, self._faults)

    @cached_property
    def _findings(self) -> list[dict[int, Findings]]:
        holes, strength = self.boreholes.places, self._weakness.mean_strength
        return [
            findings_under(unit, slots, self.succession.columns[unit], self.evidence, holes, strength)
            for unit, slots in enumerate(self.slots)
        ]


def _write_layers(stack: Stack, places: Indices, layers: Iterable[tuple[NDArray, NDArray | int]]) -> None:
    """Write each layer's base and material at these places. Any layers left over have no thickness."""
    for layer, (base, material) in enumerate(layers):
        stack.depth[layer, places], stack.material[layer, places] = np.where(base > 1e30, np.inf, base), material
    stack.depth[layer:, places] = stack.depth[layer, places]


def build_model(site: Site) -> GroundModel:
    return GroundModel(site)
