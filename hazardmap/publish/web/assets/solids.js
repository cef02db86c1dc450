// A slide in three dimensions: its true outline, and the section along its axis. See mapping/kept/solids.py.

const SOLID_MEASURES = 7;
const MOST_STRIPS = 300;

async function solidSlide(kept, row) {
  const [toe, head, u, z, radius, waterWeight, length] = row.shape.slice(0, SOLID_MEASURES).map((one) => 8 * one);
  const azimuth = row.axis / 100;
  const uphill = [-Math.sin(radians(azimuth)), -Math.cos(radians(azimuth))];
  const inner = Math.min(Math.max(Math.ceil((head - toe) / kept.cell), 20), MOST_STRIPS);
  const placeAt = (x) => [row.start - ((toe + x) * uphill[1]) / kept.cell, row.span + ((toe + x) * uphill[0]) / kept.cell];
  const track = { width: (head - toe) / inner, placeAt };
  const mapped = (x) => onMap(kept, placeAt(x));

  let point = onMap(kept, [row.start, row.span]);
  const steps = row.shape.slice(SOLID_MEASURES).map((step) => (step * data.slides.shapeSteps * length) / 256);
  const outline = range(steps.length / 2).map((k) => (point = [point[0] + steps[2 * k], point[1] + steps[2 * k + 1]]));
  const sizes = { azimuth, length, depth: row.depth, volume: Math.exp(row.log_bulge) };
  const outlined = { ...sizes, outline, ends: [0, head - toe].map(mapped) };
  if (row.traits & TRAIT.outline_only) return outlined;

  const outer = Math.ceil(SECTION_MARGIN * inner);
  const ground = await groundAround(kept, [-outer, inner + outer].map((station) => placeAt(station * track.width)), 2);
  const strips = cutStrips(ground, track, -outer, inner + outer, inner / 2);
  const under = strips.filter(({ x0, x1 }) => x0 + x1 > 0 && x0 + x1 < 2 * (head - toe));
  if (!under.length) return outlined;
  const [origin, circle] = [strips[0].x0, { x: u - toe, z, radius }];
  const floor = row.floor === data.slides.bottom ? -2 : row.floor + 1;
  const slip = ({ x0, left }) => [x0, Math.min(Math.max(arcAt(circle, x0), left.at(floor) + ABOVE_FLOOR), left[0] - ABOVE_FLOOR)];
  const points = [[under[0].x0, under[0].left[0]], ...under.slice(1).map(slip), [under.at(-1).x1, under.at(-1).right[0]]];
  const moved = ([x, level]) => [rounded(x - origin), rounded(level)];
  return {
    ...outlined,
    line: [origin, strips.at(-1).x1].map(mapped),
    section: {
      ...sectionOf(ground, strips, uphill, row.depth + BELOW_SLIDES),
      ...(ground.isWet && { water_unit_weight: waterWeight }),
      kh: row.kh,
      kv: row.kv,
    },
    surface: { polyline: points.map(moved), axis: moved([circle.x, z]) },
  };
}
