// A cell's governing slide. Each kind in `SLIDE_KINDS` makes the same thing, and nothing else knows the kinds:
//   outline            a ring of [x, y] in the project's coordinates
//   ends               its toe and head on the map, in either order; `axis` too, if it bends between them
//   line               where the section lies on the map, from its x = 0
//   section, surface   as in a section file; absent if the page cannot make them faithfully
//   depth, length, azimuth, and `method` if it is not the project's
//   water              in a real storm, which of its waters the section has
//   isDry, suction     of a storm's plane with no pore pressure. A suction, in kPa, is the section's last load
//   volume             of a slide in three dimensions, whose section is the middle one

const SECTION_MARGIN = 0.3; // of a slide's length, beyond each end
const BELOW_SLIDES = 10;
const EDGE_OVERSHOOT = 1.5; // cells
const TREAD_LENGTH = 12;
const PLANE_BARS = 50;
const PLANE_DEPTHS = 20_000;

const onMap = (kept, [row, col]) => [
  data.grid.west + (col + 0.5) * kept.cell,
  data.grid.north - (row + 0.5) * kept.cell,
];
const azimuthOf = (east, north) => (degrees(Math.atan2(east, north)) + 360) % 360;

/** A section of the sweep; see mapping/sweep/track.py. `placeAt` takes metres along it and beside it. */
function trackOf(kept, row) {
  const { step, stations, spacing, axes } = kept.levels[row.level];
  const [north, east] = [Math.sin((Math.PI * row.axis) / axes), Math.cos((Math.PI * row.axis) / axes)];
  const placeAt = (along, aside = 0) => [
    (kept.height - 1) / 2 + ((row.line * spacing + aside) * east - along * north) / kept.cell,
    (kept.width - 1) / 2 + ((row.line * spacing + aside) * north + along * east) / kept.cell,
  ];
  return { width: step / stations, stations, spacing, towards: [east, north], placeAt };
}

/** The ellipse over which the map spreads a slide that runs between two chainages. */
function ellipseOn(kept, track, from, to) {
  const along = (to - from) / 2;
  const across = Math.max(data.slides.width * along, track.spacing / 2, kept.cell / 2);
  return range(48)
    .map((k) => (2 * Math.PI * k) / 48)
    .map((angle) => onMap(kept, track.placeAt(from + along * (1 + Math.cos(angle)), across * Math.sin(angle))));
}

async function sweptSlide(kept, row) {
  const track = trackOf(kept, row);
  const mapped = (x) => onMap(kept, track.placeAt(x));
  const [start, end] = [row.start, row.start + row.span].map((station) => station * track.width);
  const azimuth = azimuthOf(...track.towards.map((part) => (row.traits & TRAIT.backwards ? -part : part)));
  const placed = { ends: [start, end].map(mapped), depth: row.depth, length: end - start, azimuth };
  const outlined = { ...placed, outline: ellipseOn(kept, track, start, end) };
  if (row.traits & TRAIT.outline_only) return outlined;

  const margin =
    Math.ceil(Math.max(SECTION_MARGIN * row.span, row.traits & TRAIT.polyline ? 2 * track.stations : 0)) + 2;
  const [first, last] = [Math.floor(row.start) - margin, Math.ceil(row.start + row.span) + margin];
  const reach = [first, last].map((station) => track.placeAt(station * track.width));
  const ground = await underTable(kept, row, await groundAround(kept, reach, 2));
  const strips = cutStrips(ground, track, first, last, row.start + row.span / 2);
  if (!strips.length) return outlined;
  const crack = row.traits & TRAIT.cracked ? ground.crack : null;
  const { points, circle, depth, waterWeight } = laySurface(strips, row, [start, end], crack?.depth ?? 0);
  if (!(Math.abs(depth - row.depth) <= 0.05 + 0.01 * depth)) return outlined; // it is not the slide that was solved

  const [origin, limit, x0, x1] = [strips[0].x0, strips.at(-1).x1, points[0][0], points.at(-1)[0]];
  const moved = ([x, z]) => [rounded(x - origin, 6), rounded(z, 6)];
  const [x, z] = moved([circle.x, circle.z]);
  // A slide that the edge of the data cuts short would have gone on, and so the map spreads it over that edge.
  const overshoot = (gap) => (gap < track.width ? track.width + EDGE_OVERSHOOT * kept.cell : 0);
  const spread = [Math.min(x0, start - overshoot(start - origin)), Math.max(x1, end + overshoot(limit - end))];
  return {
    azimuth,
    depth,
    length: x1 - x0,
    outline: ellipseOn(kept, track, x0 > start ? x0 : spread[0], x1 < end ? x1 : spread[1]),
    ends: [x0, x1].map(mapped),
    line: [origin, limit].map(mapped),
    section: {
      ...sectionOf(ground, strips, track.towards, Math.max(kept.maxDepth, depth) + BELOW_SLIDES),
      ...(ground.isWet && { water_unit_weight: waterWeight }),
      ...(crack && { tension_crack: crack }),
      kh: row.kh,
      kv: row.kv,
    },
    surface:
      row.traits & TRAIT.cut_off
        ? { polyline: points.map(moved), axis: [x, z] }
        : {
            circle: { x, z, radius: rounded(circle.radius, 6), ends: [x0, x1].map((end) => rounded(end - origin, 6)) },
          },
  };
}

/** The rise per metre towards [east, north] in a cell; see `plane_gradient` in mapping/sweep/shallow.py. */
function planeGradient(ground, [r, c], tread) {
  const z = (i, j) => ground.at("elevation", r + i, c + j);
  const rise = (before, after) =>
    Number.isNaN(before) ? after - z(0, 0) : Number.isNaN(after) ? z(0, 0) - before : (after - before) / 2;
  const over = (n) => [rise(z(0, -n), z(0, n)), rise(z(n, 0), z(-n, 0))].map((part) => part / (n * ground.cell));
  const isWhole = range(2 * tread + 1).every(
    (k) => !(Math.abs(z(k - tread, 0) % 1) > 0 || Math.abs(z(0, k - tread) % 1) > 0),
  );
  return isWhole && Math.hypot(...over(tread)) > Math.hypot(...over(1)) ? over(tread) : over(1);
}

/** An infinite slope, as a section so long that its ends change the FS by about 0.1%; see mapping/export.py. */
function planeSection(ground, cell, towards, depth) {
  const [slope, width] = [Math.hypot(...towards), rounded(PLANE_DEPTHS * depth, 1) + 20 * depth];
  const parallel = (below) => [0, width].map((x) => [x, x * slope - below]);
  const column = ground.columns[ground.at("column", ...cell)];
  const bases = range(ground.layers).map((layer) => ground.at(`base${layer}`, ...cell));
  const present = range(ground.layers).filter((layer) => bases[layer] > (bases[layer - 1] ?? 0));
  const unit = (layer) => ground.materials[column[layer]].unit;
  const { mesh, surcharge, drain } = worksIn(ground, cell);
  const throughout = (...each) => each.filter(Boolean).map((one) => ({ from: 0, to: width, ...one }));
  const bars = (pattern) =>
    range(PLANE_BARS)
      .map((k) => ((k + 0.5) * width) / PLANE_BARS)
      .map((x) => bar(pattern, [x, x * slope], 1, (width * slope) / pattern.spacing / PLANE_BARS));
  const section = {
    materials: Object.fromEntries(
      present.map((layer) => [unit(layer), materialIn(ground, column[layer], cell, slope ? towards : [1, 0])]),
    ),
    ground: parallel(0),
    layers: present.map((layer) => ({ material: unit(layer), base: parallel(bases[layer]) })),
    ...(ground.isWet && { water_table: parallel(Math.max(ground.at("water_depth", ...cell), 0)) }),
    ...((ground.isWet || drain) && { water_unit_weight: WATER_WEIGHT / (1 + slope ** 2) }),
    ...withoutEmpty({
      loads: throughout(mesh, surcharge),
      drains: throughout(drain),
      supports: patternsIn(ground, cell).flatMap(bars),
    }),
  };
  const places = [depth, 9 * depth, width - 9 * depth, width - depth];
  return { section, surface: { polyline: places.map((x, i) => [x, x * slope - (i % 3 ? 0.9995 * depth : 0)]) } };
}

async function planeSlide(kept, row, mapCell) {
  const cell = [mapCell.row * kept.divisions + row.start, mapCell.col * kept.divisions + row.span];
  const corners = [-0.5, 0.5].flatMap((down) => [down, -down].map((across) => [cell[0] + down, cell[1] + across]));
  const outlined = { isPlane: true, outline: corners.map((corner) => onMap(kept, corner)) };
  if (row.traits & TRAIT.outline_only) return outlined;
  const tread = Math.min(Math.ceil((0.5 * TREAD_LENGTH) / kept.cell), 12);
  const ground = await groundAround(kept, [cell], tread);
  const towards = planeGradient(ground, cell, tread);
  const [depth, azimuth] = [
    row.plane_depth || ground.at(`base${row.floor}`, ...cell),
    azimuthOf(-towards[0], -towards[1]),
  ];
  const ends = [0.5, -0.5].map((half) =>
    onMap(kept, [cell[0] - half * Math.cos(radians(azimuth)), cell[1] + half * Math.sin(radians(azimuth))]),
  );
  const isSoaked = waterOf(kept, row) === "on_plane";
  const wetted = isSoaked ? atHead(ground, row, Math.hypot(...towards), depth) : ground;
  const { section, surface } = planeSection(wetted, cell, towards, depth);
  return {
    ...outlined,
    ...{ depth, azimuth, length: kept.cell, method: "infinite_slope", ends, line: ends, surface },
    section: { ...(isSoaked ? unsaturated(section, row) : section), kh: row.kh, kv: row.kv },
    isDry: isSoaked && row.head <= 0,
    suction: isSoaked && row.head < 0 && -row.head * WATER_WEIGHT,
  };
}

const SLIDE_KINDS = {
  [KIND.none]: () => null,
  [KIND.swept]: sweptSlide,
  [KIND.solid]: solidSlide,
  [KIND.plane]: planeSlide,
  [KIND.whole]: (kept, row) => slideChunk(kept.nameOf(`whole_${row.line}`), parseJson),
};

/** The slide that gives an analysed cell its FS in a scenario; null if no slide is below the cap. */
async function slideAt(scenario, cell) {
  const kept = await keptSlides(scenario);
  const row = await slideRow(kept, cell);
  const slide = await SLIDE_KINDS[row.kind](kept, row, cell);
  return slide && { ...slide, water: waterOf(kept, row) };
}
