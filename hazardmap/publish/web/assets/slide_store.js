// Reading what results/slides.py packed: a scenario's table of slides, and the grids of its ground.

const SLIDE_CHUNKS_KEPT = 64;
const slideChunks = new Map();
const { kinds: KIND, traits: TRAIT } = data.slides;

/** A chunk by its name in the page, unpacked once. */
function slideChunk(name, unpack) {
  return recent(slideChunks, SLIDE_CHUNKS_KEPT, name, async () => unpack(await loadBytes(name)));
}

/** Reads one run of 32-bit numbers after another. */
function numberReader(bytes) {
  let at = 0;
  return (count) => {
    const numbers = new Int32Array(count);
    for (let i = 0, j = at; i < count; i++, j++) {
      const folded = bytes[j] | (bytes[j + count] << 8) | (bytes[j + 2 * count] << 16) | (bytes[j + 3 * count] << 24);
      numbers[i] = (folded >>> 1) ^ -(folded & 1);
    }
    at += 4 * count;
    return numbers;
  };
}

function unpackGrid(bytes, width) {
  const codes = numberReader(bytes)(bytes.length / 4);
  for (let i = 0; i < codes.length; i++) if (i % width) codes[i] += codes[i - 1];
  for (let i = width; i < codes.length; i++) codes[i] += codes[i - width];
  return codes;
}

const shapeLength = (traits) =>
  (traits & TRAIT.polyline ? 18 : 0) +
  (traits & TRAIT.on_beds ? 2 : 0) +
  (traits & TRAIT.solid ? SOLID_MEASURES + 2 * data.slides.outlinePoints : 0);

/** Returns `rowAt(cell of the tile)`. */
function unpackSlides(bytes, named, height, width) {
  const read = numberReader(bytes);
  const [count, listedCount, shapesCount, commonest] = read(4);
  const [listed, shapes] = [read(listedCount), read(shapesCount)];
  const columns = Object.fromEntries(named.map(([name]) => [name, read(count)]));
  const codes = bytes.subarray(bytes.length - height * width);
  const rows = new Int32Array(codes.length);
  for (let i = 0, newest = -1, next = 0; i < rows.length; i++) {
    const code = codes[i];
    if (code < 2) rows[i] = rows[code ? i - width : i - 1];
    else rows[i] = code === 2 ? ++newest : code === 3 ? commonest : newest - listed[next++];
  }
  return (row, col) => {
    const number = rows[row * width + col];
    const start = columns.traits.subarray(0, number).reduce((sum, traits) => sum + shapeLength(traits), 0);
    const shape = shapes.subarray(start, start + shapeLength(columns.traits[number]));
    return {
      ...Object.fromEntries(named.map(([name, steps]) => [name, columns[name][number] / steps])),
      shape: Array.from(shape, (code) => code / data.slides.shapeSteps),
    };
  };
}

/** A scenario's `about`, with the size of its solving grid. `nameOf(member)` finds a chunk that it may share. */
async function keptSlides(scenario) {
  const about = await slideChunk(`${scenario.id}-slides`, parseJson);
  const { height, width, cell_size: size } = data.grid;
  return {
    ...about,
    height: height * about.divisions,
    width: width * about.divisions,
    cell: size / about.divisions,
    nameOf: (member) => `${about.shared[member] ?? scenario.id}-slides-${member}`,
  };
}

/** The row of the table for a cell of the map. */
async function slideRow(kept, { row, col }) {
  const [height, width] = kept.tile;
  const [down, across] = [Math.floor(row / height), Math.floor(col / width)];
  const shape = [Math.min(height, data.grid.height - down * height), Math.min(width, data.grid.width - across * width)];
  const tile = `${down}_${across}`;
  const rowIn = async (table, columns) => {
    const rowAt = await slideChunk(kept.nameOf(`${table}_${tile}`), (bytes) => unpackSlides(bytes, columns, ...shape));
    return { ...rowAt(row % height, col % width), tile };
  };
  const found = await rowIn("cells", data.slides.columns);
  return kept.isStorm && found.kind === KIND.none ? rowIn("storm", data.slides.stormColumns) : found;
}

/**
 * The ground within `margin` solving cells of some [row, col].
 * Its `at(grid, row, col)` is NaN where there is no value, and `otherwise` if the scenario has no such grid.
 */
async function groundAround(kept, places, margin) {
  const size = data.grid.chunk;
  const blocksOn = (axis, cells) => {
    const along = places.map((place) => place[axis]);
    const [first, last] = [Math.min(...along) - margin, Math.max(...along) + margin].map((cell) =>
      Math.floor(Math.min(Math.max(cell, 0), cells - 1) / size),
    );
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  };
  const widthOf = (across) => Math.min(size, kept.width - across * size);
  const load = async (member, across) => [
    member,
    await slideChunk(kept.nameOf(member), (bytes) => unpackGrid(bytes, widthOf(across))),
  ];
  const { steps } = kept.ground;
  const loading = Object.keys(steps).flatMap((grid) =>
    blocksOn(0, kept.height).flatMap((down) =>
      blocksOn(1, kept.width).map((across) => load(`${grid}_${down}_${across}`, across)),
    ),
  );
  const blocks = new Map(await Promise.all(loading));
  const at = (grid, row, col, otherwise = 0) => {
    if (!(grid in steps)) return otherwise;
    if (row < 0 || col < 0 || row >= kept.height || col >= kept.width) return NaN;
    const [down, across] = [Math.floor(row / size), Math.floor(col / size)];
    const code = blocks.get(`${grid}_${down}_${across}`)[(row % size) * widthOf(across) + (col % size)];
    return code === data.slides.noValue ? NaN : code / steps[grid];
  };
  return { ...kept.ground, cell: kept.cell, isWet: "water_depth" in steps, at };
}
