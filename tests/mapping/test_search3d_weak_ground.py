"""Maps in three dimensions, where the weakest slide is set by the ground's make and not by its shape."""

import numpy as np

from hazardmap import Ellipsoid, Terrain, factor_of_safety_3d
from hazardmap.grid import Window
from hazardmap.mapping.scenario_map import map_scenario
from hazardmap.results import Doubt
from tests.mapping.test_search3d import solved
from tests.sites import HEADER, box, edit, slope, study_of, write_raster, write_site

MATERIALS = {
    name: dict(zip(("cohesion", "friction_angle", "unit_weight"), own, strict=True))
    for name, own in {"soil": (40, 33, 19), "seam": (0, 12, 18), "rock": (100, 38, 22), "weak": (3, 18, 19)}.items()
}


def terrain_of(ground, cell, layers):
    return Terrain.from_dict(
        {"west": 0, "north": 0, "cell_size": cell, "ground": ground, "materials": MATERIALS, "layers": layers}
    )


def test_a_slide_fits_in_a_narrow_strip_of_weak_ground(tmp_path):
    ground, units = slope(40, 70, 15, (40, 55)), np.full((40, 55), "soil")
    units[18:21] = "weak"
    mapped = [(box(0, 0, 110, 36), "soil"), (box(0, 36, 110, 42), "weak"), (box(0, 42, 110, 80), "soil")]
    table = f"{HEADER}\nsoil,40,33,19\nweak,3,18,19\n"
    project = write_site(tmp_path, ground, 2, table, mapped, analysis={"dimensions": 3, "max_length": 60})
    narrow = factor_of_safety_3d(
        terrain_of(ground, 2, [{"material": units}]), Ellipsoid(38.5, -39, 140.5, (39, 8.5, 39))
    )
    assert narrow.fs < 1.25
    assert solved(project, Window(19, 27, 1, 1)).value < 1.03 * narrow.fs


def test_a_block_slides_obliquely_on_a_seam_that_dips_along_the_face(tmp_path):
    ground, (y, x) = slope(60, 72, 20, (70, 60), 3), (np.indices((70, 60)) + 0.5) * 3
    seam = 104 + 0.1 * (x - 60) + 0.25 * (y - 105)
    table = f"{HEADER},thickness,below\nsoil,40,33,19,5,seam\nseam,0,12,18,1,rock\nrock,100,38,22,,\n"
    project = write_site(tmp_path, ground, 3, table, analysis={"dimensions": 3})
    write_raster(tmp_path / "soil.tif", (ground - seam - 0.4).clip(0), 3)
    write_raster(tmp_path / "seam.tif", (ground - seam).clip(0, 0.4), 3)
    edit(project, materials={name: {"thickness": f"{name}.tif"} for name in ("soil", "seam")})
    layers = [{"material": "soil", "base": seam + 0.4}, {"material": "seam", "base": seam}, {"material": "rock"}]
    block = Ellipsoid(48.5, -112.5, 150, (133, 20, 133), "seam")
    expected = factor_of_safety_3d(terrain_of(ground, 3, layers), block, azimuth=313).fs
    assert solved(project, Window(42, 30, 1, 1)).value < 1.03 * expected < 1.2


def test_ground_that_only_a_larger_slide_includes_is_in_doubt(tmp_path):
    """In deep clay, Taylor's FS is 30 / (0.181 × 19 × 10) = 0.87, far behind the crest and beyond the toe."""
    limits = {"dimensions": 3, "max_volume": 100}
    project = write_site(tmp_path, slope(40, 60, 10, (30, 50)), 2, f"{HEADER}\nclay,30,0,19\n", analysis=limits)
    mapped = map_scenario(study_of(project), "s")
    assert mapped.fs.min() > 1.5
    assert (mapped.doubt & Doubt.SEARCH_LIMIT).all()
