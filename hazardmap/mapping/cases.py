"""Each scenario as plain data that a job can load, with its rasters named as layers."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from hazardmap.config import Project
from hazardmap.grid import Grid, Window
from hazardmap.inputs.site import Material
from hazardmap.mapping.layers import Layers
from hazardmap.mapping.search3d.limits import Limits
from hazardmap.results import Doubt
from hazardmap.scenarios.patterns import Pattern
from hazardmap.scenarios.rainstorm import Rainstorm

if TYPE_CHECKING:
    from hazardmap.mapping.computed_layers import ComputedLayers
    from hazardmap.scenarios.conditions import Conditions

# Other readings of the data. Each gets a rough FS map of its own, which only flags the cells that it puts in a
# worse class.
CAUTIOUS_GROUND, LOGGED_WATER, DRAWN_DOWN = "cautious_ground", "logged_water", "drawn_down"
SMALLER_SLIDES = "smaller_slides"  # those under a `min_volume` that the project has raised
GROUND_CHANGE = "ground_change"  # the load that holds the metres by which earthworks raise the ground
READINGS = {CAUTIOUS_GROUND: Doubt.ASSUMED_GROUND, LOGGED_WATER: Doubt.LOGGED_WATER, DRAWN_DOWN: Doubt.STANDING_WATER}
READINGS[SMALLER_SLIDES] = Doubt.SEARCH_LIMIT


@dataclass(frozen=True)
class Case:
    materials: tuple[Material, ...]
    loads: dict[str, float | str]  # a number, or the name of a layer
    maps: tuple[str, ...]  # "fs", then "ky" and "beta" if asked for, then any `READINGS`
    correlations: tuple[float, float, float]
    lognormal: bool
    fill: int | None = None  # the material of the earthworks' fill
    properties: tuple[tuple[int, str, str], ...] = ()  # given by rasters: the material, the property and the layer
    rock_factor: float = 1.0  # the partial factor on the strength of rock masses
    patterns: tuple[Pattern, ...] = ()  # of supports; the load `support_pattern` numbers them from 1
    storm: Rainstorm | None = None  # a real one
    limits_3d: Limits | None = None  # if its slides have three dimensions


class Study(NamedTuple):
    """All that is needed to solve any part of a site."""

    project: Project
    grid: Grid
    layers: Layers
    cases: dict[str, Case]
    optional: frozenset[str] = frozenset()  # which of the layers area, sources and relief there are
    resampled: bool = False  # the DEM is not on its own cells
    fine: "Study | None" = None  # the same site with each cell divided, if the DEM is finer than the maps

    @property
    def solving(self) -> "Study":
        """The study on whose cells the slides are solved."""
        return self.fine or self

    @property
    def divisions(self) -> int:
        """Of each cell's side, for solving."""
        return self.solving.grid.width // self.grid.width

    def as_searched(self, scenario: str) -> Project:
        """The project, with the limits of length and depth that a scenario's slides keep to."""
        limits, project = self.cases[scenario].limits_3d, self.project
        return project.model_copy(update={"analysis": limits.applied_to(project.analysis)}) if limits else project

    def divided(self, window: Window) -> Window:
        return Window(*(self.divisions * cells for cells in window))


def open_study(project: Project) -> "tuple[Study, ComputedLayers, dict[str, Conditions]]":
    """Read and check all of a project's inputs. Raises `InputError` with every fault found."""
    from hazardmap.mapping.opening import opened  # a job that only solves needs none of the readers

    return opened(project)
