"""Published problems. Each names its source; `independent` is a calculation on 600 by 600 columns."""

import json
from pathlib import Path

import numpy as np
import pytest
import rasterio

from hazardmap import Ellipsoid, Terrain, factor_of_safety_3d, factors_of_safety_3d
from tests.stability3d.slopes import extruded

PROBLEMS = json.loads(Path(__file__).with_name("references.json").read_text(encoding="utf-8"))
CHECKS = [
    pytest.param(one, check, id=f"{one['name']}-{n}") for one in PROBLEMS for n, check in enumerate(one["checks"])
]
SHARED = (folder / "shared/references/slides-3d/st-helens" for folder in Path(__file__).resolve().parents)
ST_HELENS = next(filter(Path.exists, SHARED), None)


def terrain_for(problem, surface, turn=0):
    reach = abs(surface.x) + surface.semi_axes[0]
    half = (max(reach, surface.semi_axes[1]),) * 2 if turn else (reach, surface.semi_axes[1])
    cell = max(reach / 100, surface.semi_axes[1] / 5000 / 3)
    materials = {"soil": problem["material"]}
    return extruded(problem["ground"], materials, None, cell, half, turn, water_table=problem.get("water_table"))


@pytest.mark.parametrize(("problem", "check"), CHECKS)
def test_published_problem(problem, check):
    surface = Ellipsoid.from_dict(check["surface"])
    result = factor_of_safety_3d(terrain_for(problem, surface), surface, check["method"], azimuth=270)
    for source, tolerance in (("independent", 0.005), ("scoops3d", 0.01), ("published", 0.02)):
        assert result.fs == pytest.approx(check.get(source, result.fs), rel=tolerance), source
    assert result.volume == pytest.approx(check["volume"], rel=0.005)


@pytest.mark.parametrize("turn", [17, 45, 200])
@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem["name"])
def test_turning_the_ground_changes_nothing(problem, turn):
    check = problem["checks"][0]
    given, angle = Ellipsoid.from_dict(check["surface"]), np.radians(turn)
    surface = Ellipsoid(given.x * np.cos(angle), -given.x * np.sin(angle), given.z, given.semi_axes)
    result = factor_of_safety_3d(terrain_for(problem, given, turn), surface)
    assert result.fs == pytest.approx(check["independent"], rel=0.005)
    assert result.azimuth == pytest.approx((270 + turn) % 360, abs=0.5)


@pytest.mark.skipif(not ST_HELENS, reason="the USGS grids are not here")
def test_spheres_on_mount_st_helens():
    case = json.loads((ST_HELENS / "case.json").read_text(encoding="utf-8"))
    with rasterio.open(ST_HELENS / "dem.tif") as dem:
        grid = {"west": dem.bounds.left, "north": dem.bounds.top, "cell_size": dem.res[0], "ground": dem.read(1)}
    terrain = Terrain.from_dict(grid | {"materials": {"rock": case["material"]}, "layers": [{"material": "rock"}]})
    for check in case["checks"]:
        sphere = Ellipsoid.from_dict(check["surface"])
        result = factor_of_safety_3d(terrain, sphere, azimuth=check["azimuth"])
        assert (result.fs, result.volume) == pytest.approx((check["independent"], check["volume"]), rel=0.005)
        (quick,) = factors_of_safety_3d(terrain, [[sphere.x, sphere.y, sphere.z, sphere.radius]])
        assert quick == pytest.approx(check["independent"], rel=0.005)
