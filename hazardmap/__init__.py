"""Landslide hazard maps from a DEM, a geologic map and boreholes, by limit equilibrium.

`run`, `check` and `explain` work on a project, `open_results` reads its results, and `Section` with `search` and
`factor_of_safety` solves one cross-section. `back_analyse` and `sensitivity` question one.
`Terrain` with `factor_of_safety_3d` solves one slide in three dimensions. See ``docs/python.md``.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from hazardmap import stability
from hazardmap.api import back_analyse_landslide, calibrate, check, explain, run
from hazardmap.errors import HazardmapError, InputError, SectionError
from hazardmap.pipeline.bundle import SNAKEFILE
from hazardmap.version import __version__

if TYPE_CHECKING:
    from hazardmap.api_results import Results, open_results
    from hazardmap.stability import *  # noqa: F403
    from hazardmap.stability3d.analysis import Result3D, factor_of_safety_3d, factors_of_safety_3d
    from hazardmap.stability3d.surfaces import Ellipsoid, Sphere
    from hazardmap.stability3d.terrain import Terrain
    from hazardmap.whatif.back_analysis import BackAnalysis, back_analyse
    from hazardmap.whatif.ranking import Sensitivity, sensitivity

__all__ = ["SNAKEFILE", "HazardmapError", "InputError", "Results", "SectionError", "__version__"]
__all__ += ["calibrate", "check", "explain", "open_results", "run"]
__all__ += ["BackAnalysis", "Sensitivity", "back_analyse", "back_analyse_landslide", "sensitivity"]
__all__ += ["Ellipsoid", "Result3D", "Sphere", "Terrain", "factor_of_safety_3d", "factors_of_safety_3d"]
__all__ += stability.__all__

_HOMES = {
    "api_results": ("Results", "open_results"),
    "stability": stability.__all__,
    "stability3d.analysis": ("Result3D", "factor_of_safety_3d", "factors_of_safety_3d"),
    "stability3d.surfaces": ("Ellipsoid", "Sphere"),
    "stability3d.terrain": ("Terrain",),
    "whatif.back_analysis": ("BackAnalysis", "back_analyse"),
    "whatif.ranking": ("Sensitivity", "sensitivity"),
}


def __getattr__(name: str) -> Any:
    """Names that need numba or GDAL load on first use."""
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(__all__)
