// The slip surface of a slide of the sweep, laid on its strips as stability/geometry.py does.

const SLICES = 50;
const ABOVE_FLOOR = 0.002;
const WATER_WEIGHT = 9.81;

/** The level of a line of [x, z] at x. */
function levelOn(line, x) {
  const after = line.findIndex((point, i) => i > 0 && point[0] >= x && point[0] > line[i - 1][0]);
  if (after < 0) return line.at(-1)[1];
  const [[x0, z0], [x1, z1]] = [line[after - 1], line[after]];
  return z0 + ((z1 - z0) * (x - x0)) / (x1 - x0);
}

const arcAt = (circle, x) => circle.z - Math.sqrt(Math.max(circle.radius ** 2 - (x - circle.x) ** 2, 0));

/** The circle through two points whose half angle at the centre has the tangent `bulge`. */
function circleThrough([x0, z0], [x1, z1], bulge) {
  const [run, rise] = [x1 - x0, z1 - z0];
  return {
    x: 0.5 * (x0 + x1 - rise / bulge),
    z: 0.5 * (z0 + z1 + run / bulge),
    radius: 0.5 * Math.hypot(run, rise) * Math.hypot(1, 1 / bulge),
  };
}

/** The x of the slices' edges: near-equal widths, with an edge at each of `breaks`. */
function sliceEdges(x0, x1, breaks) {
  const stops = [x0, ...breaks.filter((x) => x > x0 + 1e-4 && x < x1 - 1e-4).sort((a, b) => a - b), x1];
  const slicesTo = (x) => Math.round(((x - x0) * SLICES) / (x1 - x0));
  const between = stops.slice(1).flatMap((right, i) => {
    const parts = right - stops[i] < 1e-4 ? 0 : Math.max(1, slicesTo(right) - slicesTo(stops[i]));
    return range(parts).map((k) => stops[i] + (k * (right - stops[i])) / parts);
  });
  return [...between, x1];
}

/** The `points` of a row's surface between two chainages, its `circle`, and the weight of its water. */
function laySurface(strips, row, [start, end], crackDepth) {
  const within = (x) => Math.min(Math.max(x, strips[0].x0), strips.at(-1).x1);
  const stripAt = (x) => strips.findLast(({ x0 }) => x0 <= x + 1e-9) ?? strips[0];
  const level = (line, x) => levelIn(stripAt(x), line, x);
  const below = (x, depth) => [x, level(0, x) - depth];
  const ends = [start, end].map(within);
  const rises = level(0, ends[0]) <= level(0, ends[1]);
  const [first, last] = [below(ends[0], rises ? 0 : crackDepth), below(ends[1], rises ? crackDepth : 0)];
  const circle = circleThrough(first, last, Math.exp(row.log_bulge));
  const vertices = range(row.traits & TRAIT.polyline ? 9 : 0).map((k) =>
    below(within(start + row.shape[2 * k]), row.shape[2 * k + 1]),
  );
  const [x0, x1] = vertices.length ? [vertices[0][0], vertices.at(-1)[0]] : ends;

  const [bedDepth, bedRise] = row.traits & TRAIT.on_beds ? row.shape.slice(-2) : [Infinity, 0];
  const bedAt = (x) => level(0, x0) - bedDepth + (bedRise * (x - x0)) / (x1 - x0);
  const [base, lift] = row.floor === data.slides.bottom ? [-2, 0] : [row.floor + 1, ABOVE_FLOOR];
  const floorAt = (x) =>
    Math.max(
      ...[Math.max(x - 1e-6, x0 + 1e-6), Math.min(x, x1 - 1e-6)].map((near) => levelIn(stripAt(near), base, x)),
    ) + lift;
  const points = sliceEdges(x0, x1, [...strips.map((strip) => strip.x0), ...vertices.map(([x]) => x)]).map((x) => {
    const z = vertices.length ? levelOn(vertices, x) : arcAt(circle, x);
    return [x, row.traits & TRAIT.cut_off ? Math.max(z, Math.min(Math.max(floorAt(x), bedAt(x)), level(0, x))) : z];
  });

  const isPond = strips.some((strip) => strip.x1 > x0 && strip.x0 < x1 && strip.left.at(-1) > strip.left[0] + 0.01);
  const fall = Math.min(Math.abs(level(-1, x1) - level(-1, x0)), Math.abs(points.at(-1)[1] - points[0][1]));
  const seepage = row.traits & TRAIT.seeps && !isPond ? 1 / (1 + (fall / (x1 - x0)) ** 2) : 1;
  const depth = Math.max(...points.map(([x, z]) => level(0, x) - z));
  return { points, circle, depth, waterWeight: WATER_WEIGHT * seepage };
}

/** A section file's `surface`, as points from left to right. */
function surfacePoints({ circle, polyline }) {
  if (polyline) return polyline;
  const [x0, x1] = circle.ends;
  return range(65)
    .map((k) => x0 + ((x1 - x0) * (1 - Math.cos((Math.PI * k) / 64))) / 2)
    .map((x) => [x, arcAt(circle, x)]);
}
