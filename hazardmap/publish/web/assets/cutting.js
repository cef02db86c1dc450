// Cutting a section from the ground, as mapping/sweep/terrain.py does, and its section file, as mapping/export.py does.
// A strip has `x0` and `x1`, its cell, and in `left` and `right` the levels of the ground, each base and the water.

const BARS_PER_STRIP = 8;
const radians = (degrees) => (degrees * Math.PI) / 180;
const degrees = (angle) => (angle * 180) / Math.PI;
const rounded = (value, decimals = 4) => Number(value.toFixed(decimals));
const range = (count) => Array.from({ length: count }, (_, i) => i);

/** Bilinear interpolation between the centres of cells; NaN beside a cell with no value. */
function sample(ground, grid, [row, col]) {
  const [r, c] = [Math.floor(row + 1e-6), Math.floor(col + 1e-6)];
  const [down, across] = [row - r, col - c];
  const along = (i) =>
    ground.at(grid, i, c) + across * (ground.at(grid, i, c + (across > 1e-6)) - ground.at(grid, i, c));
  return along(r) + down * (along(r + (down > 1e-6)) - along(r));
}

/** The levels at a place. Bases are interpolated among the cells around it that have the same column as `own`. */
function levelsAt(ground, place, own) {
  const [r, c] = place.map(Math.floor);
  const [down, across] = [place[0] - r, place[1] - c];
  const corners = [0, 1]
    .flatMap((i) => [0, 1].map((j) => [r + i, c + j, (i ? down : 1 - down) * (j ? across : 1 - across)]))
    .filter(([i, j]) => ground.at("column", i, j) === ground.at("column", ...own));
  const total = corners.reduce((sum, corner) => sum + corner[2], 1e-12);
  const levels = [sample(ground, "elevation", place)];
  for (const layer of range(ground.layers)) {
    const depth = ground.at(`base${layer}`, ...own);
    const change = corners.reduce((sum, [i, j, weight]) => sum + weight * (ground.at(`base${layer}`, i, j) - depth), 0);
    levels.push(Math.min(levels[0] - depth - change / total, levels.at(-1)));
  }
  return [...levels, levels[0] - sample(ground, "water_depth", place)];
}

/** The strips between stations `first` and `last` that are joined to station `within` by ground with no gap. */
function cutStrips(ground, { width, placeAt }, first, last, within) {
  const strips = range(last - first).map((k) => {
    const [x0, x1] = [(first + k) * width, (first + k + 1) * width];
    const ends = [placeAt(x0), placeAt(x1)];
    const cell = [0, 1].map((axis) => Math.floor(0.5 * (ends[0][axis] + ends[1][axis]) + 0.500001));
    const column = ground.columns[ground.at("column", ...cell)];
    const [left, right] = ends.map((place) => levelsAt(ground, place, cell));
    return column && !Number.isNaN(left.at(-1) + right.at(-1)) ? { x0, x1, cell, column, left, right } : null;
  });
  const middle = Math.floor(within) - first;
  const after = strips.indexOf(null, middle);
  return strips.slice(strips.lastIndexOf(null, middle) + 1, after < 0 ? undefined : after);
}

const levelIn = ({ x0, x1, left, right }, line, x) =>
  left.at(line) + ((right.at(line) - left.at(line)) * (x - x0)) / (x1 - x0);

/** A material of a section file, as it is in one cell on a section that runs towards [east, north]. */
function materialIn(ground, number, cell, [east, north]) {
  const { entry, grids } = ground.materials[number];
  const own = structuredClone(entry);
  for (const [key, grid] of Object.entries(grids)) {
    const [outer, inner] = key.split(".");
    const value = rounded(ground.at(grid, ...cell));
    if (!Number.isNaN(value)) (inner ? own[outer] : own)[inner ?? outer] = value;
  }
  if ("ru" in ground.steps) own.ru = Math.max(own.ru ?? 0, ground.at("ru", ...cell));
  const { beds, ...material } = own;
  if (beds) {
    const towards = radians(beds.dip_direction);
    const downDip = (Math.sin(towards) * east + Math.cos(towards) * north) / Math.hypot(east, north);
    material.bedding.dip = rounded(degrees(Math.atan(-Math.tan(radians(beds.dip)) * downDip)));
  }
  return material;
}

/** Each run of strips with the same `valueOf(strip)`, which is an object or else false, with `from` and `to`. */
function stretches(strips, origin, valueOf) {
  const found = [];
  let last = null;
  for (const strip of strips) {
    const value = valueOf(strip);
    const [key, to] = [JSON.stringify(value), rounded(strip.x1 - origin)];
    if (value && key === last) found.at(-1).to = to;
    else if (value) found.push({ from: rounded(strip.x0 - origin), to, ...value });
    last = key;
  }
  return found;
}

/** The loads and the drain of one cell, each as a stretch has it or else false. */
function worksIn(ground, cell) {
  const [mesh, anchors, surcharge, drain] = ["mesh_pressure", "anchor_length", "surcharge", "drain_depth"].map((grid) =>
    rounded(ground.at(grid, ...cell), 3),
  );
  return {
    mesh: mesh > 0 && { pressure: mesh, direction: "normal", ...(anchors > 0 && { anchor_length: anchors }) },
    surcharge: surcharge > 0 && { pressure: surcharge, per: "plan" },
    drain: drain > 0 && { depth: drain },
  };
}

function patternsIn(ground, cell) {
  const first = ground.at("pattern", ...cell) - 1;
  return first >= 0 ? ground.patterns.slice(first, first + 1 + ground.patterns[first].more) : [];
}

/** A bar of a pattern that stands for so many `times` itself, and runs `inwards` (1 or −1) from its head. */
function bar(pattern, head, inwards, times) {
  const { length, inclination, free_length, passive } = pattern;
  const tip = [head[0] + inwards * length * Math.cos(inclination), head[1] - length * Math.sin(inclination)];
  const limits = ["capacity", "bond", "head_capacity"].map((key) => [key, times * pattern[key]]);
  return { head, tip, ...Object.fromEntries(limits), free_length, passive: Boolean(passive) };
}

/** A bar wherever the strip's ground crosses the level of a row; see mapping/sweep/bars.py. */
function barsOn(ground, { x0, x1, cell, left: [left], right: [right] }, origin) {
  return patternsIn(ground, cell).flatMap((pattern) => {
    const rowAbove = (level) => Math.ceil((level - pattern.first_level) / pattern.spacing);
    const first = Math.max(rowAbove(Math.min(left, right)), 0);
    const rows = Math.max(rowAbove(Math.max(left, right)) - first, 0);
    const count = Math.min(rows, BARS_PER_STRIP);
    return range(count).map((j) => {
      const z = pattern.first_level + (first + Math.floor(((j + 0.5) * rows) / count)) * pattern.spacing;
      const x = x0 + ((z - left) / (right - left)) * (x1 - x0);
      return bar(pattern, [rounded(x - origin), rounded(z)], Math.sign(right - left), rows / count);
    });
  });
}

const withoutEmpty = (lists) => Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length));

/** The `section` of a section file, with x from the first strip's start and its bottom `below` the lowest ground. */
function sectionOf(ground, strips, towards, below) {
  const origin = strips[0].x0;
  const bottom = Math.floor(Math.min(...strips.flatMap(({ left, right }) => [left[0], right[0]])) - below);
  const points = (lineOf, lowest = bottom) =>
    strips
      .flatMap((strip) => [
        [rounded(strip.x0 - origin), rounded(Math.max(strip.left.at(lineOf(strip)), lowest))],
        [rounded(strip.x1 - origin), rounded(Math.max(strip.right.at(lineOf(strip)), lowest))],
      ])
      .filter(([x, z], i, all) => i === 0 || x > all[i - 1][0] || Math.abs(z - all[i - 1][1]) > 2e-4);
  const holds = ({ left, right }, layer) =>
    [left, right].some((levels) => levels[layer] - Math.max(levels[layer + 1], bottom) > 1e-4);

  // Materials that lie side by side become layers, each absent where another is.
  const [layers, used] = [[], new Set()];
  for (const layer of range(ground.layers)) {
    const placed = new Set();
    for (const number of new Set(strips.filter((strip) => holds(strip, layer)).map(({ column }) => column[layer]))) {
      placed.add(number);
      used.add(number);
      const base = points(({ column }) => layer + placed.has(column[layer]));
      layers.push({ material: ground.materials[number].unit, base });
    }
  }
  const material = (number) => {
    const liesIn = (strip) => strip.column.some((own, layer) => own === number && holds(strip, layer));
    const usual = materialIn(ground, number, strips.find(liesIn).cell, towards);
    const differences = (strip) => {
      const own = liesIn(strip) ? Object.entries(materialIn(ground, number, strip.cell, towards)) : [];
      const changed = own.filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(usual[key]));
      return changed.length > 0 && Object.fromEntries(changed);
    };
    return [
      ground.materials[number].unit,
      { ...usual, ...withoutEmpty({ varies: stretches(strips, origin, differences) }) },
    ];
  };
  const works = (key) => stretches(strips, origin, ({ cell }) => worksIn(ground, cell)[key]);
  return {
    materials: Object.fromEntries([...used].map(material)),
    ground: points(() => 0),
    layers,
    ...(ground.isWet && { water_table: points(() => -1, bottom - below) }),
    ...withoutEmpty({
      loads: [...works("mesh"), ...works("surcharge")],
      drains: works("drain"),
      supports: strips.flatMap((strip) => barsOn(ground, strip, origin)),
    }),
  };
}
