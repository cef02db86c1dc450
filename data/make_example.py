"""Write the built-in example: an INVENTED hill at the coordinates of the Loma del Peyé, Cartagena.

Only the first five materials and the boreholes' names, positions and depths are real (Fonseca and Ruiz 2015).
Run ``python data/make_example.py``; the files beside this script are overwritten.
"""

import csv
import json
from pathlib import Path

import numpy as np
import rasterio
import shapely
from rasterio.features import shapes, sieve
from scipy import ndimage
from shapely import LineString, Point, affinity

HERE = Path(__file__).parent
WEST, NORTH, CELL, WIDTH, HEIGHT = 841_920, 1_645_520, 2, 290, 480
X, Y = np.meshgrid(WEST + CELL * (np.arange(WIDTH) + 0.5), NORTH - CELL * (np.arange(HEIGHT) + 0.5))
TRANSFORM = rasterio.Affine(CELL, 0, WEST, 0, -CELL, NORTH)

MATERIALS = [
    ("limestone", "Coral limestone", 200, 45, 21.0, 23.0, "#8fb8c9"),
    ("silty_clay", "Silty clay", 40, 22, 19.0, 21.0, "#b98a6a"),
    ("sand", "Fine to medium sand", 10, 32, 17.0, 19.0, "#ecd98b"),
    ("clayey_siltstone", "Clayey siltstone", 50, 15, 18.2, 21.0, "#9c93b3"),
    ("sandy_siltstone", "Sandy siltstone", 30, 23, 18.5, 21.0, "#b7c29a"),
    ("bedrock", "Fresh rock (invented)", 400, 45, 23.0, 24.0, "#7d8087"),
]
BOREHOLES = [
    ("PC-01", 842238, 1645054, 30), ("PC-02", 842166, 1645180, 35), ("PC-03", 842065, 1644771, 25),
    ("PC-04", 842291, 1645215, 30), ("PC-05", 842329, 1645391, 30), ("S-1", 842039, 1644653, 11),
    ("S-2", 842217, 1644733, 12), ("S-3", 842043, 1644926, 10), ("S-4", 842214, 1645409, 5),
    ("S-5", 842050, 1645075, 9), ("S-6", 842394, 1645395, 3), ("S-6a", 842382, 1645378, 3),
    ("S-7", 842133, 1645260, 10), ("S-8", 842039, 1644991, 11), ("S-9", 842231, 1645083, 8),
    ("S-9a", 842262, 1645113, 7), ("S-10", 842084, 1644824, 11),
]  # fmt: skip
BASES = (32.0, 26.0, 23.0, 12.0)  # levels of the four contacts at the middle of the hill
FAULT = LineString([(841_920, 1_645_484), (842_500, 1_644_950)])
THROW = 3.0  # the north-east side is down
# Northing, easting, level and half-width of the ridge.
RIDGE = np.array(
    [
        (1_644_540, 842_110, 0, 110), (1_644_600, 842_110, 0, 130), (1_644_670, 842_115, 12, 150),
        (1_644_780, 842_135, 27, 175), (1_644_900, 842_165, 24, 180), (1_645_050, 842_205, 37, 215),
        (1_645_180, 842_230, 34, 210), (1_645_290, 842_262, 26, 185), (1_645_380, 842_285, 17, 160),
        (1_645_480, 842_300, 0, 120), (1_645_540, 842_305, 0, 100),
    ]
)  # fmt: skip
# Centre, half-axes and floor level of each quarry.
QUARRIES = [
    (842_062, 1_645_015, 52, 66, 14.0),
    (842_140, 1_645_272, 46, 40, 11.0),
    (842_230, 1_644_772, 40, 54, 11.0),
]
# Centre, half-axes and added depth of each pocket of deep weathering.
POCKETS = [
    (842_125, 1_645_015, 35, 62, 7.5),
    (842_190, 1_645_265, 30, 42, 5.5),
    (842_180, 1_644_775, 26, 48, 4.5),
    (842_310, 1_645_090, 45, 75, 4.5),
]
rng = np.random.default_rng(2015)


def noise(metres):
    """Smooth noise of unit deviation."""
    field = ndimage.gaussian_filter(rng.normal(size=X.shape), metres / CELL)
    return (field - field.mean()) / field.std()


def at(field, x, y):
    return float(field[int((NORTH - y) // CELL), int((x - WEST) // CELL)])


def contact_levels():
    (x0, y0), (x1, y1) = FAULT.coords
    down = (x1 - x0) * (Y - y0) - (y1 - y0) * (X - x0) > 0
    level = 0.012 * (X - 842_200) - 0.004 * (Y - 1_645_050) - THROW * down + 0.4 * noise(70)
    return np.array([base + level + 0.3 * noise(50) for base in BASES])


def erode(ground, steps=45):
    """Cut gullies by stream power, and round the spurs between them by creep."""
    cells = np.arange(ground.size).reshape(ground.shape)
    moves = [(r, c) for r in (-1, 0, 1) for c in (-1, 0, 1) if r or c]

    def beside(field):
        padded = np.pad(field, 1, mode="edge")
        return np.array([padded[1 + r : 1 + r + HEIGHT, 1 + c : 1 + c + WIDTH] for r, c in moves])

    neighbours, lengths = beside(cells), CELL * np.hypot(*np.transpose(moves))[:, None, None]
    for _ in range(steps):
        slopes = np.maximum(ground - beside(ground), 0) / lengths
        way = (slopes * rng.uniform(0.3, 1, slopes.shape)).argmax(axis=0)[None]
        slope = np.take_along_axis(slopes, way, 0)[0]
        receiver = np.where(slope > 0, np.take_along_axis(neighbours, way, 0)[0], cells).ravel().tolist()
        drained = [1.0] * ground.size
        for cell in np.argsort(-ground, axis=None).tolist():
            drained[receiver[cell]] += drained[cell] * (receiver[cell] != cell)
        cut = np.minimum(0.1 * np.sqrt(np.reshape(drained, ground.shape)) * slope, 1.5 * slope)
        ground = ground - cut
        ground += 0.2 * (ndimage.gaussian_filter(ground, 1.2) - ground)
    return ndimage.gaussian_filter(ground, 1.6)


def terrain():
    axis, crest, half_width = (
        ndimage.gaussian_filter(np.interp(Y, RIDGE[:, 0], RIDGE[:, k]), 14, mode="nearest") for k in (1, 2, 3)
    )
    side = np.tanh((X - axis) / 50)
    along = Y + 0.25 * (X - axis) + 12 * noise(45)
    spurs = 0.11 * np.sin(along / 21 + 1.3 * side) + 0.05 * np.sin(along / 12.5 - side)
    across = (X - axis + 7 * noise(35) + 2 * noise(14)) / half_width * (1 + spurs)
    plain = 4 + 0.004 * (X - WEST) + 0.25 * noise(40)
    shape = np.exp(-((np.abs(across) / 0.66) ** 2.3))
    ground = erode(plain + crest * shape + (0.1 + shape) * (0.6 * noise(14) + 0.08 * noise(4)))
    ragged = 4 * noise(14) + 0.7 * noise(4)
    for x, y, east, north, floor in QUARRIES:
        outside = (np.cbrt(np.abs((X - x) / east) ** 3 + np.abs((Y - y) / north) ** 3) - 1) * east + ragged
        pit = floor + 0.03 * outside + 0.04 * ragged + 1.1 * np.maximum(outside, 0)
        ground = np.minimum(ground, ndimage.gaussian_filter(pit, 1.2))
    return ground.round(2)


def weathered_depth(ground):
    """Down to the fresh rock: least on the plain, more on spurs, more in hollows, and most in a few pockets."""
    hollow = ndimage.gaussian_filter(ground, 28 / CELL) - ndimage.gaussian_filter(ground, 8 / CELL)
    depth = 1.4 + 0.1 * noise(40) + np.tanh(np.maximum(ground - 7, 0) / 6) * (3.8 + 1.3 * np.tanh(hollow / 1.5))
    brink = ground - ndimage.gaussian_filter(ground, 14 / CELL)  # the rock's surface does not follow a quarry's face
    for x, y, east, north, more in POCKETS:
        depth += (more + 1.3 * brink) * np.exp(-((((X - x) / east) ** 2 + ((Y - y) / north) ** 2) ** 1.5))
    return depth


def layer_bases(ground):
    """The depth to the base of each of the study's five units. The fresh rock cuts across their level beds."""
    beds, rock = ground - contact_levels(), weathered_depth(ground)
    return np.array([*beds.clip(0, rock), rock]).round(1)


def write_csv(name, header, rows):
    with (HERE / name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(), *rows])


def write_layer(name, features):
    """Write (geometry, attributes) pairs as GeoJSON, a feature a line."""
    lines = [
        json.dumps(
            {
                "type": "Feature",
                "properties": {**attributes, "source": "invented"},
                "geometry": shapely.transform(geometry, lambda xy: xy.round(1)).__geo_interface__,
            },
            separators=(",", ":"),
        )
        for geometry, attributes in features
    ]
    crs = '{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3116"}}'
    body = ",\n".join(lines)
    text = f'{{"type":"FeatureCollection","crs":{crs},"features":[\n{body}\n]}}\n'
    (HERE / name).write_text(text, encoding="utf-8", newline="\n")


def write_raster(name, bands, source):
    """``bands`` has the values of each band by its description."""
    profile = {"width": WIDTH, "height": HEIGHT, "count": len(bands), "dtype": "float32", "crs": "EPSG:3116"}
    with rasterio.open(HERE / name, "w", transform=TRANSFORM, compress="deflate", interleave="band", **profile) as file:
        file.write(np.array(list(bands.values()), "float32"))
        file.descriptions = tuple(bands)
        file.update_tags(source=source)


def write_geology(bases):
    units = sieve((bases == 0).sum(axis=0).astype("uint8"), 6)
    outlines, codes = zip(*shapes(units, transform=TRANSFORM), strict=True)
    polygons = shapely.node(shapely.MultiPolygon([shapely.geometry.shape(o) for o in outlines]).boundary)
    pieces = shapely.get_parts(shapely.polygonize(shapely.get_parts(polygons)))
    codes = [int(at(units, *piece.representative_point().coords[0])) for piece in pieces]
    smooth = shapely.coverage_simplify(pieces, 2.2, simplify_boundary=False)
    write_layer("geology.geojson", [(p, {"unit": MATERIALS[c][0]}) for p, c in zip(smooth, codes, strict=True)])


def write_boreholes(ground, bases):
    """Dry holes. The tests scatter a little above the study's strengths, as they do above any design value."""
    layers, samples = [], []
    for name, x, y, depth in BOREHOLES:
        collar, top = round(at(ground, x, y), 1), 0.0
        logged = [min(at(base, x, y), depth) for base in bases]
        for (unit, _, cohesion, friction, weight, *_), base in zip(MATERIALS, [*logged, depth], strict=True):
            if base <= top:
                continue
            layers.append((name, x, y, collar, top, base, unit, "invented"))
            for middle in np.arange(top + 1, base - 0.5, 3) if unit != "bedrock" else ():
                tests = np.array([cohesion, friction, weight]) * rng.normal([1.2, 1.08, 1], [0.12, 0.05, 0.025])
                samples.append((name, round(middle, 1), *tests.round(1), "invented"))
            top = base
    write_csv("boreholes.csv", "id x y elevation from to unit source", layers)
    write_csv("samples.csv", "id depth cohesion friction_angle unit_weight source", samples)


def write_sections():
    """Fifteen profiles down the flanks, and one along the crest."""
    west = np.linspace(1_644_700, 1_645_380, 9).round(-1)
    west[[4, 7]] = 1_645_005, 1_645_255
    east = [1_644_790, 1_644_900, 1_645_020, 1_645_130, 1_645_240, 1_645_350]
    lines = []
    for y, side in [*((y, -1) for y in west), *((y, 1) for y in east)]:
        x, width = (np.interp(y, RIDGE[:, 0], RIDGE[:, k]) for k in (1, 3))
        lines.append(LineString([(x + side * width, y - side * 0.2 * width), (x - side * 15, y + side * 3)]))
    named = [(line, {"name": f"P-{n:02}"}) for n, line in enumerate(lines, 1)]
    write_layer("sections.geojson", [*named, (LineString(RIDGE[1:-1, 1::-1]), {"name": "A-A"})])


def roads():
    """One along each foot of the hill, and a track up its crest."""
    y = np.arange(1_644_610, 1_645_470, 10.0)
    axis, width = (ndimage.gaussian_filter1d(np.interp(y, RIDGE[:, 0], RIDGE[:, k]), 4) for k in (1, 3))
    return {
        "West road": LineString(np.c_[axis - 0.85 * width, y]),
        "East road": LineString(np.c_[axis + 0.85 * width, y]),
        "Ridge track": LineString(np.c_[axis + 6 * np.sin(y / 35), y][:62]),
    }


def study_area():
    """The hill and its roads. The DEM goes on beyond, so that no slope is cut short."""
    west, east, _ = roads().values()
    return shapely.Polygon([*west.coords, *east.coords[::-1]]).buffer(-50).buffer(72).simplify(1)


def write_assets(ground):
    """The roads, and houses that climb from them wherever the ground is gentle enough."""
    slope, area, houses = np.hypot(*np.gradient(ground, CELL)), study_area(), []
    rows = (-12, 12, 30, 48, 66, 84), (12, -12, -30, -48, -66, -84), (-66, -48, -30, -12, 12, 30)  # metres to the right
    for road, offsets in zip(roads().values(), rows, strict=True):
        for along in np.arange(10, road.length - 10, 17):
            here, ahead = (np.array(road.interpolate(along + step).coords[0]) for step in (0, 1))
            east, north = ahead - here
            for offset in offsets:
                x, y = here + (offset + rng.normal(0, 1.5)) * np.array([north, -east])
                long, wide = rng.uniform([3.5, 3], [6, 4.5])
                house = shapely.box(x - long, y - wide, x + long, y + wide)
                house = affinity.rotate(house, np.degrees(np.arctan2(north, east)) + rng.normal(0, 4))
                settled = rng.random() < 0.65 * np.exp(-(((y - 1_645_060) / 300) ** 2)) - abs(offset) / 300
                free = area.contains(house) and all(house.distance(other) > 1.5 for other in houses)
                if settled and free and at(slope, x, y) < 0.3:
                    houses.append(house)
    write_layer(
        "assets.geojson",
        [(road, {"name": f"{name} (invented)", "kind": "road"}) for name, road in roads().items()]
        + [(h, {"name": f"House {n} (invented)", "kind": "building"}) for n, h in enumerate(houses, 1)],
    )


def write_works(ground):
    """Mesh on the faces of the two western quarries, and drains behind the larger."""
    steep = ndimage.binary_opening(np.hypot(*np.gradient(ground, CELL)) > 0.75)
    faces = shapely.union_all(
        [shapely.geometry.shape(outline) for outline, _ in shapes(steep.astype("uint8"), steep, 4, TRANSFORM)]
    ).buffer(6)
    meshed = [
        max(shapely.get_parts(faces & Point(x, y).buffer(100)), key=shapely.area).buffer(-3).simplify(1)
        for x, y, *_ in QUARRIES[:2]
    ]
    mesh = {"kind": "mesh", "pressure": 40, "anchor_length": 25}
    drained = meshed[0].convex_hull.buffer(35).simplify(1)
    write_layer("works.geojson", [*((face, mesh) for face in meshed), (drained, {"kind": "drain", "depth": 8})])


def write_erosion():
    patches = [(842_130, 1_645_165, 26, 12, -10), (842_320, 1_645_240, 26, 12, -20)]
    write_layer(
        "erosion.geojson",
        [
            (affinity.rotate(affinity.scale(Point(x, y).buffer(1, quad_segs=5), a, b), turn), {})
            for x, y, a, b, turn in patches
        ],
    )


def main():
    ground = terrain()
    bases, units = layer_bases(ground), [unit for unit, *_ in MATERIALS]
    thickness = np.diff(bases, axis=0, prepend=0).round(1)
    write_raster("dem.tif", {"elevation": ground}, "Invented terrain. It is not the real Loma del Peyé.")
    write_raster("thickness.tif", dict(zip(units, thickness, strict=False)), "Invented. No survey was made.")
    write_geology(bases)
    write_csv(
        "materials.csv",
        "unit label cohesion friction_angle unit_weight saturated_unit_weight color",
        MATERIALS,
    )
    write_boreholes(ground, bases)
    write_layer("faults.geojson", [(FAULT, {"name": "North-west fault"})])
    write_layer("area.geojson", [(study_area(), {})])
    write_sections()
    write_assets(ground)
    write_works(ground)
    write_erosion()


if __name__ == "__main__":
    main()
