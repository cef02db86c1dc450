"""Straight slopes as terrains, and a plain solver on many small columns to compare with."""

import numpy as np

from hazardmap import Terrain

SOIL = {"cohesion": 10, "friction_angle": 25, "unit_weight": 19}
BANK = [[-60, 0], [0, 0], [20, 10], [80, 10]]


def extruded(ground, materials, layers=None, cell=0.5, half=(60, 60), turn=0, origin=(0, 0), water_table=None, **more):
    """Lines of (x, z) that are the same at every y; or turned clockwise about the origin by so many degrees."""
    cols, rows = (2 * int(np.ceil(side / cell)) for side in half)
    x, y = np.meshgrid((np.arange(cols) + 0.5 - cols / 2) * cell, (rows / 2 - 0.5 - np.arange(rows)) * cell)
    along = x * np.cos(np.radians(turn)) - y * np.sin(np.radians(turn))

    def grid(line):
        return np.interp(along, *np.transpose(line))

    layers = [
        {"material": name, **({"base": grid(base)} if base else {})} for name, base in layers or [(*materials, None)]
    ]
    corner = {"west": origin[0] - cols / 2 * cell, "north": origin[1] + rows / 2 * cell, "cell_size": cell}
    water = {"water_table": grid(water_table)} if water_table else {}
    return Terrain.from_dict(corner | {"ground": grid(ground), "materials": materials, "layers": layers} | water | more)


def plain_fs(ground, materials, layers, centre, axes, method, floor=None, water_table=None, kh=0, kv=0, surcharge=0):
    """A slide towards -x, from the forces on each of 500 by 500 whole columns and their moments about the axis."""
    (cx, cz), (a, b, c), steps = centre, axes, (np.arange(500) + 0.5) / 250 - 1
    x, y = np.meshgrid(a * steps, b * steps)

    def level(line, at=x):
        return np.interp(at + cx, *np.transpose(line)) if line else np.full(at.shape, -1e9)

    w = np.sqrt(np.clip(1 - (x / a) ** 2 - (y / b) ** 2, 1e-12, None))
    base, tan_x, tan_y = cz - c * w, c * x / (a * a * w), c * y / (b * b * w)
    if floor:
        on = level(floor) > base
        tan_x = np.where(on, (level(floor, x + 1e-4) - level(floor)) / 1e-4, tan_x)
        base, tan_y = np.maximum(base, level(floor) + 1e-9), tan_y * ~on
    inside = (level(ground) > base) & (w > 1e-5)
    x, base, tan_x, tan_y, area = x[inside], base[inside], tan_x[inside], tan_y[inside], a * b / 250**2
    weight, lever, cohesion, tan_phi, ru = np.zeros((5, len(x)))
    top = level(ground, x)
    for name, line in layers:
        bottom, own = np.clip(level(line, x), base, top), materials[name]
        part, holds = own["unit_weight"] * (top - bottom) * area, (top > base) & (bottom == base)
        weight, lever, top = weight + part, lever + part * (cz - (top + bottom) / 2), bottom
        cohesion[holds], tan_phi[holds] = own["cohesion"], np.tan(np.radians(own["friction_angle"]))
        ru[holds] = own.get("ru", 0)
    uplift = np.maximum(9.81 * np.clip(level(water_table, x) - base, 0, None) * area, ru * weight)
    cos_dip, alpha, vertical = (
        1 / np.sqrt(1 + tan_x**2 + tan_y**2),
        np.arctan(tan_x),
        weight * (1 + kv) + surcharge * area,
    )
    shear_arm, normal_arm = (cz - base) * np.cos(alpha) + x * np.sin(alpha), cos_dip * (x - (cz - base) * tan_x)
    fs = 1.0
    for _ in range(200):
        if method == "ordinary":
            normal = (vertical - kh * weight * tan_x) * np.cos(alpha) ** 2 / cos_dip
        else:
            lift = (cohesion * area - uplift * tan_phi) / cos_dip * np.sin(alpha) / fs
            normal = (vertical - lift) / (cos_dip + np.sin(alpha) * tan_phi / fs)
        friction = (normal - uplift / cos_dip) * tan_phi
        strength = cohesion * area / cos_dip + (friction.clip(0) if method == "ordinary" else friction)
        fs = (fs + (strength @ shear_arm) / (vertical @ x + kh * lever.sum() - normal @ normal_arm)) / 2
    return fs
