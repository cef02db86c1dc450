// Reading what store.py, pyramid.py and codes.py wrote.

const MISSING = 32767;
const INFINITE = 32766;
const CHUNKS_KEPT = 160;

class MissingChunk extends Error {}

const arrived = new Map();
window.hazardmapChunk = (name, packed) => arrived.set(name, packed);

function packedChunk(name) {
  const inPage = byId(`chunk-${name}`);
  if (inPage) return inPage.textContent;
  return new Promise((resolve, reject) => {
    const script = element("script", { src: `${data.chunkFolder}/${name}.chunk.js?${data.checksum}` });
    script.onload = script.onerror = () => {
      script.remove();
      if (arrived.has(name)) resolve(arrived.get(name));
      else reject(new MissingChunk(`${script.src} did not load`));
      arrived.delete(name);
    };
    document.head.append(script);
  });
}

async function loadBytes(name) {
  const text = atob(await packedChunk(name));
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const stream = new Response(packed).body.pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

const parseJson = (bytes) => JSON.parse(new TextDecoder().decode(bytes));
const loadJson = async (name) => parseJson(await loadBytes(name));

/** The promise that `make` gives for a name, kept among the `most` that were last asked for. */
function recent(kept, most, name, make) {
  const made = kept.get(name) ?? make();
  kept.delete(name);
  kept.set(name, made);
  made.catch(() => kept.delete(name));
  if (kept.size > most) kept.delete(kept.keys().next().value);
  return made;
}

let jobsRunning = 0;

/** Mark the page busy until a job ends, and tell the reader if it fails. */
async function whileBusy(job) {
  document.body.ariaBusy = ++jobsRunning > 0;
  try {
    await job;
  } catch (error) {
    console.error(error);
    byId("failure").textContent = t("load_failed");
  } finally {
    document.body.ariaBusy = --jobsRunning > 0;
  }
}

const levelSize = (cells, level) => Math.ceil(cells / 2 ** level);

async function unpackCells(name, level, row, col) {
  const { chunk } = data.grid;
  const width = Math.min(chunk, levelSize(data.grid.width, level) - col * chunk);
  const count = width * Math.min(chunk, levelSize(data.grid.height, level) - row * chunk);
  const bytes = await loadBytes(name);
  const wide = bytes.length > count;
  const cells = wide ? new Int16Array(count) : bytes;
  for (let i = 0, last = 0; i < count; i++) {
    cells[i] = last + (wide ? bytes[i] + 256 * bytes[count + i] : bytes[i]);
    last = cells[i];
  }
  return { cells, width, height: count / width };
}

const keptChunks = new Map();

function loadCells(band, level, row, col) {
  const name = `${band}_${level}_${row}_${col}`;
  return recent(keptChunks, CHUNKS_KEPT, name, () => unpackCells(name, level, row, col));
}

/** A band's codes in a window of one level, row by row. */
async function readWindow(band, { level, row, col, height, width }) {
  const size = data.grid.chunk;
  const codes = new Int16Array(height * width);
  const copy = async (chunkRow, chunkCol) => {
    const chunk = await loadCells(band, level, chunkRow, chunkCol);
    const [top, left] = [chunkRow * size, chunkCol * size];
    const [first, last] = [Math.max(col, left), Math.min(col + width, left + chunk.width)];
    for (let r = Math.max(row, top); r < Math.min(row + height, top + chunk.height); r++) {
      const start = (r - top) * chunk.width - left;
      codes.set(chunk.cells.subarray(start + first, start + last), (r - row) * width + first - col);
    }
  };
  const copies = [];
  for (let r = Math.floor(row / size); r * size < row + height; r++) {
    for (let c = Math.floor(col / size); c * size < col + width; c++) copies.push(copy(r, c));
  }
  await Promise.all(copies);
  return codes;
}

/** The code of each of a group's bands in one cell. */
async function readCell(group, { row, col }) {
  const cell = { level: 0, row, col, height: 1, width: 1 };
  const read = async (key) => [key, (await readWindow(`${group}-${key}`, cell))[0]];
  return Object.fromEntries(await Promise.all(data.groups[group].bands.map(read)));
}

function fromSteps(code, perUnit) {
  if (code === MISSING) return NaN;
  return Math.abs(code) === INFINITE ? code * Infinity : code / perUnit;
}

function fromThreeDigits(code) {
  if (code === -INFINITE) return 0;
  if (code >= INFINITE) return fromSteps(code, 1);
  const exponent = Math.floor(code / 900);
  return Number(`${code - 900 * exponent + 100}e${exponent - 2}`);
}
