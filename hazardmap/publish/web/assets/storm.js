// The water of a real storm, which differs from slide to slide. See mapping/storms/water.py and governing.py.

const FAR_BELOW = 1;

/** The name of a row's `Water`; nothing outside a real storm. */
const waterOf = (kept, row) => (kept.isStorm ? data.slides.waters[row.water ?? 0] : undefined);

/** Returns `valueAt(row, col)` for each grid. */
function unpackWindow(bytes) {
  const [top, left, height, width, steps] = numberReader(bytes)(5);
  const size = 4 * height * width;
  return range((bytes.length - 20) / size).map((k) => {
    const codes = unpackGrid(bytes.subarray(20 + k * size, 20 + (k + 1) * size), width);
    return (row, col) => {
      const isInside = row >= top && col >= left && row < top + height && col < left + width;
      const code = codes[(row - top) * width + col - left];
      return isInside && code !== data.slides.noValue ? code / steps : NaN;
    };
  });
}

/** The ground of a slide of the sweep, under the table that it was solved with. */
async function underTable(kept, row, ground) {
  if (!["deep", "in_soil"].includes(waterOf(kept, row))) return ground;
  const [water, bottom] = await slideChunk(kept.nameOf(`water${row.table}_${row.tile}`), unpackWindow);
  const at = (grid, ...cell) => {
    if (grid === "water_depth") return water(...cell);
    const value = ground.at(grid, ...cell);
    return bottom && grid.startsWith("base") ? Math.min(value, bottom(...cell)) : value;
  };
  return { ...ground, isWet: true, at };
}

/** The ground of one cell, under the table that puts a row's head on its plane. It counts no nails or anchors. */
function atHead(ground, { head }, slope, depth) {
  const own = { water_depth: head > 0 ? depth - head * (1 + slope ** 2) : depth + FAR_BELOW, pattern: 0 };
  return { ...ground, isWet: true, at: (grid, ...cell) => own[grid] ?? ground.at(grid, ...cell) };
}

/** A plane's section with its soil as light as it then is, and with its suction as a pressure on the ground. */
function unsaturated(section, { head, dryness }) {
  if (dryness < 0) return section;
  const lighter = ([unit, { saturated_unit_weight: saturated, ...material }]) => [
    unit,
    { ...material, unit_weight: rounded((saturated || material.unit_weight) - dryness) },
  ];
  const suction = { from: 0, to: section.ground.at(-1)[0], pressure: -head * WATER_WEIGHT, direction: "normal" };
  const loads = [...(section.loads ?? []), ...(head < 0 ? [suction] : [])];
  const materials = Object.fromEntries(Object.entries(section.materials).map(lighter));
  return { ...section, materials, ...withoutEmpty({ loads }) };
}
