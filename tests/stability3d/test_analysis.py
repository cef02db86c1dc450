import numpy as np
import pytest
import shapely

from hazardmap import (
    Circle,
    Ellipsoid,
    InputError,
    Section,
    SectionError,
    Sphere,
    Terrain,
    factor_of_safety,
    factor_of_safety_3d,
)
from tests.stability3d.slopes import BANK, SOIL, extruded, plain_fs

SPHERE = Sphere(4, 0, 20, 23)
SEAM = [[-60, -2.5], [80, -0.5]]
MATERIALS = {
    "top": SOIL | {"unit_weight": 17},
    "seam": {"cohesion": 0, "friction_angle": 10, "unit_weight": 18, "ru": 0.2},
    "rock": {"cohesion": 40, "friction_angle": 35, "unit_weight": 23},
}
LAYERS = [("top", [[x, z + 0.4] for x, z in SEAM]), ("seam", SEAM), ("rock", None)]


def fs_of(material=SOIL, surface=SPHERE, method="bishop", **more):
    return factor_of_safety_3d(extruded(BANK, {"soil": material}, **more), surface, method, 270).fs


@pytest.mark.parametrize("method", ["bishop", "ordinary"])
@pytest.mark.parametrize("axes", [(23, 23, 23), (30, 18, 23)])
@pytest.mark.parametrize("cut_off", [None, "seam"])
@pytest.mark.parametrize(
    "loads", [{}, {"kh": 0.15, "kv": -0.1, "surcharge": 20, "water_table": [[-60, -1], [0, 0], [30, 7], [80, 7]]}]
)
def test_layers_water_and_loads_agree_with_plain_columns(method, axes, cut_off, loads):
    terrain = extruded(BANK, MATERIALS, LAYERS, **loads)
    result = factor_of_safety_3d(terrain, Ellipsoid(4, 0, 20, axes, cut_off), method, 270)
    expected = plain_fs(BANK, MATERIALS, LAYERS, (4, 20), axes, method, cut_off and SEAM, **loads)
    assert result.fs == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize(("cell", "turn"), [(0.5, 33), (0.5, 135), (2, 0)])
def test_a_seam_is_weak_out_to_its_outcrop(cell, turn):
    seam = [[-60, -4], [80, 10]]
    layers = [("top", [[x, z + 0.3] for x, z in seam]), ("seam", seam), ("rock", None)]
    x, y = 6 * np.cos(np.radians(turn)), -6 * np.sin(np.radians(turn))
    result = factor_of_safety_3d(extruded(BANK, MATERIALS, layers, cell, turn=turn), Sphere(x, y, 20, 25, "seam"))
    assert result.fs == pytest.approx(plain_fs(BANK, MATERIALS, layers, (6, 20), (25,) * 3, "bishop", seam), rel=0.015)


def test_a_quarter_sphere_in_a_vertical_cut_has_the_closed_form():
    """Its rim is vertical. The moments are c π² R³ / 4 and γ π R⁴ / 8."""
    clay = {"clay": {"cohesion": 40, "friction_angle": 0, "unit_weight": 20}}
    cut = extruded([[-1e-3, -5], [1e-3, 10]], clay, cell=0.05, half=(12, 12))
    assert factor_of_safety_3d(cut, Sphere(0, 0, 10, 10)).fs == pytest.approx(2 * np.pi * 40 / (20 * 10), rel=0.01)


@pytest.mark.parametrize("short", [0.1, 0])
@pytest.mark.parametrize("turn", [0, 33])
def test_a_toe_circle_does_not_carry_the_ground_beyond_the_toe(short, turn):
    face, soil, radius = [[0, 0], [5, 10]], {"soil": SOIL}, np.hypot(10, 16) - short
    sphere = Sphere(-10 * np.cos(np.radians(turn)), 10 * np.sin(np.radians(turn)), 16, radius)
    result = factor_of_safety_3d(extruded(face, soil, cell=0.25, half=(30, 30), turn=turn), sphere)
    without_plain = [[-5, -10], [5, 10]]
    expected = plain_fs(without_plain, soil, [("soil", None)], (-10, 16), (radius,) * 3, "bishop")
    assert result.fs == pytest.approx(expected, rel=0.01)


def test_minus_9999_is_no_ground():
    ground = np.tile(np.interp(np.arange(-20, 40) + 0.5, *np.transpose(BANK)), (60, 1))
    ground[30, 30] = -9999
    given = {"west": -20, "north": 30, "cell_size": 1, "materials": {"soil": SOIL}, "layers": [{"material": "soil"}]}
    with pytest.raises(SectionError, match="runs off the terrain"):
        factor_of_safety_3d(Terrain.from_dict(given | {"ground": ground}), SPHERE)


def test_a_firm_bottom_cuts_the_surface_off():
    on_bottom = factor_of_safety_3d(extruded(BANK, MATERIALS, LAYERS[:2]), SPHERE)
    assert on_bottom.fs == pytest.approx(
        plain_fs(BANK, MATERIALS, LAYERS, (4, 20), (23,) * 3, "bishop", SEAM), rel=0.005
    )


@pytest.mark.parametrize(
    "material",
    [
        {"cohesion": 15, "friction_angle": 0, "unit_weight": 18, "cohesion_gradient": 2},
        {"cohesion": 15, "friction_angle": 0, "unit_weight": 18, "cohesion_gradient": 2, "cohesion_level": 8},
        {"cohesion": 30, "friction_angle": 0, "unit_weight": 18, "cohesion_ratio": 0.6},
        {"hoek_brown": {"ucs": 5000, "gsi": 20, "mi": 8}, "unit_weight": 24},
        SOIL | {"root_cohesion": 10, "root_depth": 2},
        SOIL | {"suction_angle": 15, "max_suction": 40, "saturated_unit_weight": 22},
    ],
)
@pytest.mark.parametrize("method", ["bishop", "ordinary"])
def test_a_slab_of_a_cylinder_has_the_fs_of_its_section(material, method):
    table, ground = [[-60, -1], [0, -1], [80, 6]], BANK
    layers = [{"material": "soil", "base": [[-60, -40], [80, -40]]}]
    section = Section.from_dict(
        {"materials": {"soil": material}, "ground": ground, "layers": layers, "water_table": table}
    )
    terrain = extruded(ground, {"soil": material}, half=(60, 6), cell=0.25, water_table=table)
    slab = factor_of_safety_3d(terrain, Ellipsoid(4, 0, 20, (23, 1e6, 23), extent=(-14, 23, -7, 7)), method, 270)
    assert slab.fs == pytest.approx(factor_of_safety(section, Circle(4, 20, 23), method, 400).fs, rel=0.005)
    assert "flank" in slab.warnings[0]


def test_a_slope_under_water_is_as_a_dry_one_of_buoyant_weight():
    assert fs_of(water_table=[[-60, 14], [80, 14]]) == pytest.approx(
        fs_of(SOIL | {"unit_weight": 19 - 9.81}), rel=0.005
    )


def test_a_slide_smaller_than_a_cell_has_the_closed_form():
    """Baligh and Azzouz's sphere, 0.17 m across, on cells of 30 m and at the coordinates of a real map."""
    clay, origin = {"clay": {"cohesion": 0.2, "friction_angle": 0, "unit_weight": 20}}, (833_000, 9_650_000)
    terrain = extruded([[-100, -50], [100, 50]], clay, cell=30, origin=origin)
    result = factor_of_safety_3d(terrain, Sphere(origin[0] - 0.0223607, origin[1], 0.0447214, 0.1))
    assert (result.fs, result.volume) == pytest.approx((1.4016, 0.6545e-3), rel=0.005)
    outline = shapely.Polygon(result.outline)
    assert outline.area == pytest.approx(np.pi * 0.0075 * 2 / 5**0.5, rel=0.005) == result.area


@pytest.mark.parametrize("seed", range(5))
def test_more_strength_never_lowers_the_fs_and_scaling_changes_nothing(seed):
    cohesion, angle, times = np.random.default_rng(seed).uniform((1, 5, 1.1), (40, 40, 3)).tolist()
    soil = {"cohesion": cohesion, "friction_angle": angle, "unit_weight": 19}
    fs = fs_of(soil, cell=2)
    assert (
        fs_of(soil | {"cohesion": times * cohesion}, cell=2) > fs < fs_of(soil | {"friction_angle": angle + 1}, cell=2)
    )
    assert fs_of(soil | {"cohesion": times * cohesion, "unit_weight": times * 19}, cell=2) == pytest.approx(
        fs, rel=1e-4
    )


def test_grids_of_a_property_and_of_materials_agree():
    north = np.arange(240)[:, None] < np.full(240, 120)
    by_property = fs_of(SOIL | {"cohesion": np.where(north, 5, 25)})
    materials = {"weak": SOIL | {"cohesion": 5}, "firm": SOIL | {"cohesion": 25}}
    terrain = extruded(BANK, materials, [(np.where(north, "weak", "firm"), None)])
    assert factor_of_safety_3d(terrain, SPHERE, azimuth=270).fs == pytest.approx(by_property, rel=1e-5)
    assert by_property == pytest.approx(fs_of(SOIL | {"cohesion": 15}), rel=0.01)  # by symmetry


def test_level_ground_has_no_solution():
    result = factor_of_safety_3d(extruded([[-60, 0], [60, 0]], {"soil": SOIL}), Sphere(0, 0, 10, 15), azimuth=90)
    assert np.isnan(result.fs)
    assert not result.converged
    assert "nothing drives" in result.reason


@pytest.mark.parametrize(
    ("surface", "words"),
    [
        (Sphere(4, 0, 60, 23), "misses the ground"),
        (Sphere(500, 0, 0, 23), "misses the ground"),
        (Sphere(4, 55, 20, 23), "runs off the terrain"),
        (Sphere(4, 0, 20, 23, "clay"), "names no one layer"),
        (Ellipsoid(4, 0, 20, (23,) * 3, extent=(-5, 5, -5, 5)), "runs past it"),
    ],
)
def test_an_impossible_surface_is_refused(surface, words):
    with pytest.raises(SectionError, match=words):
        fs_of(surface=surface)


def test_a_method_of_sections_is_refused():
    with pytest.raises(InputError, match="use bishop or ordinary"):
        fs_of(method="spencer")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"ground": [[1, 2], [3]]}, "ground: give rows"),
        ({"water_table": np.zeros((3, 3))}, r"water_table: its shape is \(3, 3\)"),
        ({"watertable": 0}, "did you mean `water_table`"),
        ({"layers": [{"material": "soil"}, {"material": "soil"}]}, "layer 1: it has no `base`"),
        ({"layers": [{"material": "soil", "base": [[0, 0], [np.nan, 0]]}]}, "row 2, column 1 has no value"),
        ({"layers": [{"material": "sand"}]}, "unknown material 'sand'"),
        ({"materials": {"soil": SOIL | {"cohesion": [[1, 2], [-9999, 3]]}}}, "material soil, cohesion"),
        ({"materials": {"soil": SOIL | {"bedding": {"dip": 9, "cohesion": 0, "friction_angle": 9}}}}, "sections only"),
        ({"ru": 3}, "ru: give values from 0 to 1"),
    ],
)
def test_a_faulty_terrain_says_where(change, words):
    good = {"west": 0, "north": 2, "cell_size": 1, "ground": [[1, 2], [1, 2]], "materials": {"soil": SOIL}}
    with pytest.raises(SectionError, match=words):
        Terrain.from_dict(good | {"layers": [{"material": "soil"}]} | change)
