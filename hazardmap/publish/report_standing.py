"""The map that opens the report, and how the ground and the assets stand on it."""

from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hazardmap.publish.tables import ReportData, Row
from hazardmap.publish.terms import class_name
from hazardmap.publish.zoning import is_proposal
from hazardmap.results import ScenarioRecord, ZoningRecord, rasters
from hazardmap.results.classes import NOT_ANALYSED, hectares
from hazardmap.results.geotiff import open_raster


class Ground(NamedTuple):
    """Hectares of one class."""

    whole: float
    in_doubt: float
    in_reach: float
    perhaps_in_reach: float
    clear: float  # in no doubt, and known to be out of reach


@dataclass
class Standing:
    """The zoning map. In a folder that has none, ``scenario`` stands in for it."""

    results: ReportData
    about: ScenarioRecord
    scenario: str | None = None

    @classmethod
    def of(cls, results: ReportData) -> "Standing":
        if results.run.zoning:
            return cls(results, results.run.zoning)
        areas = {(row["scenario"], row["class"]): float(row["hectares"]) for row in results.rows("areas")}

        def badness(name: str) -> tuple[bool, list[float]]:
            classes = results.scenarios[name].classes
            return not is_proposal(results.run, name), [areas.get((name, c.name), 0) for c in classes]

        name = max(results.scenarios, key=badness)
        return cls(results, results.scenarios[name], name)

    @property
    def ranks(self) -> dict[str, list[int]]:
        """By scenario that it counts, the class that each of the scenario's own classes takes."""
        if isinstance(self.about, ZoningRecord):
            return self.about.ranks
        return {str(self.scenario): list(range(1, len(self.about.classes) + 1))}

    @property
    def has_water(self) -> bool:
        """Whether some scenario that it counts has pore pressure, or strengths that allow for it."""
        for asked in self._asked():
            water = asked.get("water") or {}
            is_wet = water.get("ru") or any(water.get(key) is not None for key in ("depth", "level"))
            if is_wet or asked.get("storm") or asked.get("rain") or asked.get("strength") == "undrained":
                return True
        return False

    @property
    def has_earthquake(self) -> bool:
        return any(asked.get("kh") or asked.get("seismic") for asked in self._asked())

    def _asked(self) -> list[Row]:
        return [self.results.run.settings["scenarios"][name] for name in self.ranks]

    def may_fail(self, rank: int) -> bool:
        """Whether a class, counted from 1, can hold an FS below 1."""
        return rank == 1 or any(
            low < 1
            for name, ranks in self.ranks.items()
            for low, own in zip(self.results.scenarios[name].limits, ranks[1:], strict=True)
            if own == rank
        )

    @property
    def severe(self) -> list[str]:
        """The classes that call for action: the worse half, and any other that may fail."""
        classes = self.about.classes
        return [c.name for rank, c in enumerate(classes, 1) if 2 * rank <= len(classes) or self.may_fail(rank)]

    def named(self, classes: list[str]) -> str:
        """Classes, as alternatives within a sentence."""
        return f" {self.results.say('summary.either')} ".join(class_name(one, self.results.language) for one in classes)

    @property
    def has_reach(self) -> bool:
        return rasters.of_map(self.about).reach.path(self.results.folder, self.about).exists()

    @cached_property
    def ground(self) -> list[Ground]:
        """Of each class, worst first."""
        rows, grid, count = rasters.of_map(self.about), self.results.run.grid, len(self.about.classes)
        wanted = (rows.classes, rows.doubt, rows.reach, *[rasters.REACH_IN_DOUBT] * bool(self.scenario))
        paths = {row: row.path(self.results.folder, self.about) for row in wanted}
        cells = np.zeros((len(Ground._fields), 256), np.int64)
        with ExitStack() as files:
            opened = {row: files.enter_context(open_raster(path)) for row, path in paths.items() if path.exists()}
            for window in grid.blocks():
                values = {row: raster.read(window) for row, raster in opened.items()}
                ranks, none = values[rows.classes], np.zeros(window.shape, np.uint8)
                doubt, reach = values.get(rows.doubt, none) > 0, values.get(rows.reach, none)
                is_beyond = (reach == 0) & (values.get(rasters.REACH_IN_DOUBT, none) == 0)
                counted = ranks > 0, doubt, reach == 1, ~is_beyond & (reach != 1), is_beyond & ~doubt
                cells += [np.bincount(ranks[kept], minlength=256) for kept in counted]
        return [Ground(*(hectares(one, grid.cell_size) for one in column)) for column in cells.T[1 : count + 1]]

    @property
    def not_analysed(self) -> float:
        """Hectares. Ground outside the study area is left out, as in ``areas.csv``."""
        return max(round(self.results.hectares_studied - sum(one.whole for one in self.ground), 5), 0)

    @property
    def assets_not_analysed(self) -> int:
        return sum(asset["class"] == NOT_ANALYSED for asset in self.assets)

    @cached_property
    def assets(self) -> list[Row]:
        """Those not analysed, then each class from the worst; within a class, the lowest FS first."""
        if self.scenario is None:
            rows = self.results.rows("zoning_exposure")
        else:
            rows = [row for row in self.results.rows("exposure") if row["scenario"] == self.scenario]
        order = {c.name: place for place, c in enumerate(self.about.classes)} | {NOT_ANALYSED: -1}
        return sorted(rows, key=lambda row: (order[row["class"]], float(row["fs"] or "inf")))
