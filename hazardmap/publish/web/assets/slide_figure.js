// The drawing of a slide's section, at the same scale across and up. Its shapes are in the section's own metres.

const WATER = "#0b57b0";
const FIRM = "#dfe2e4";
let figuresDrawn = 0;

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return fill(made, ...children);
}

/** The part of a line between two x. */
function between(line, from, to) {
  return [[from, levelOn(line, from)], ...line.filter(([x]) => x > from && x < to), [to, levelOn(line, to)]];
}

/** 1, 2 or 5 times a power of ten, and no more than `most`. */
function roundStep(most) {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * [5, 2, 1].find((step) => step * power <= most * 1.000001);
}

/** A material's entry in the legend of units. One of a drawn section may have only its label in common with it. */
function unitOf(section, material) {
  const { label } = section.materials[material];
  return units.find(({ unit }) => unit === material) ?? units.find(({ name }) => name === label);
}

/** Each value that a key takes in a material, with where it does. */
function valuesOf(material, key, [from, to]) {
  const found = [];
  for (const stretch of (material.varies ?? []).filter((one) => key in one && one.to > from && one.from < to)) {
    if (stretch.from > from) found.push({ from, to: stretch.from, value: material[key] });
    found.push({ from: Math.max(stretch.from, from), to: Math.min(stretch.to, to), value: stretch[key] });
    from = stretch.to;
  }
  return from < to ? [...found, { from, to, value: material[key] }] : found;
}

/** What the drawing shows: the x from and to, the slip surface, and each layer that can be seen. */
function viewOf({ section, surface, isPlane, depth }) {
  const whole = surfacePoints(surface);
  const [x0, x1] = [whole[0][0], whole.at(-1)[0]];
  const middle = (section.ground.at(-1)[0] * (PLANE_BARS / 2 + 0.5)) / PLANE_BARS;
  const margin = 0.22 * (x1 - x0);
  const span = isPlane
    ? [middle - 3.5 * depth, middle + 3.5 * depth]
    : [Math.max(x0 - margin, section.ground[0][0]), Math.min(x1 + margin, section.ground.at(-1)[0])];
  const [ground, slip] = [between(section.ground, ...span), isPlane ? between(whole, ...span) : whole];
  const levels = [...ground, ...slip].map(([, z]) => z);
  const pond = section.water_table ? between(section.water_table, ...span).map(([, z]) => z) : [];
  const [low, high] = [
    Math.min(...levels) - Math.max(0.4 * depth, 0.05 * (span[1] - span[0])),
    Math.max(...levels, ...pond),
  ];
  const bases = section.layers.map(({ base }) => between(base, ...span));
  const layers = section.layers.map(({ material }, i) => ({
    name: material,
    top: bases[i - 1] ?? ground,
    base: bases[i],
  }));
  const isSeen = ({ top, base }) =>
    [...top, ...base].some(([x]) => levelOn(top, x + 1e-3) - Math.max(levelOn(base, x + 1e-3), low) > 0.01);
  return { span, low, high, ground, slip, firm: bases.at(-1), layers: layers.filter(isSeen) };
}

/** The loads that stand on the ground. A storm's suction is only written as one. */
const loadsOf = ({ section, suction }) => (section.loads ?? []).slice(0, suction ? -1 : undefined);

/** A storm's plane with no pressure on it has a table below it, which is only a way to write that. */
const tableOf = ({ section, isDry }) => (isDry ? undefined : section.water_table);

function figureShapes(slide, view, id) {
  const { section, isPlane } = slide;
  const { span, ground, slip, firm, layers } = view;
  const text = (points) => points.map((point) => point.map((value) => rounded(value, 3))).join(" ");
  const line = (name, points) => shape("polyline", { class: name, points: text(points) });
  const area = (name, top, base, more, title) =>
    shape(
      "polygon",
      { class: name, points: text([...top, ...base.toReversed()]), ...more },
      title && shape("title", {}, title),
    );
  const deep = span.map((x) => [x, view.low - 2 * (span[1] - span[0])]);
  const inView = (list = []) => list.filter(({ from, to }) => to > span[0] && from < span[1]);
  const along = ({ from, to }, depth = 0) =>
    between(ground, Math.max(from, span[0]), Math.min(to, span[1])).map(([x, z]) => [x, z - depth]);
  const water = tableOf(slide) && between(tableOf(slide), ...span);
  const over = between(ground, slip[0][0], slip.at(-1)[0]);
  const wetted = ({ name, top, base }) =>
    valuesOf(section.materials[name], "ru", span)
      .filter(({ value }) => value > 0)
      .map(({ from, to }) =>
        area("pore", between(top, from, to), between(base, from, to), { fill: `url(#${id}-dots)` }),
      );
  return [
    water && area("pond", water, deep),
    area("firm", ground, deep, { fill: FIRM }),
    layers.map(({ name, top, base }) =>
      area(
        "layer",
        top,
        base,
        { fill: `rgb(${channels(unitOf(section, name)?.color)})` },
        unitOf(section, name)?.name ?? name,
      ),
    ),
    layers.map(wetted),
    line("contact", firm),
    area("mass", over, slip),
    inView(section.drains).map((drain) => line("drain", along(drain, drain.depth))),
    line("ground", ground),
    inView(loadsOf(slide)).map((load) => line(load.direction === "normal" ? "mesh" : "load", along(load))),
    water && line("water", water),
    section.supports?.map(({ head, tip }) => line("support", [head, tip])),
    !isPlane && [0, -1].map((end) => line("scarp", [slip.at(end), over.at(end)])),
    line("slip", slip),
  ];
}

/** How far along a slide's section a place on the map lies; NaN if the section has no place of its own. */
function chainageOf({ line, axis, isPlane }, { x, y }) {
  if (isPlane || axis) return NaN;
  const [[x0, y0], [x1, y1]] = line;
  return ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / Math.hypot(x1 - x0, y1 - y0);
}

/** An `svg.slide`, `width` pixels across, with a mark over the `cell` that was clicked. */
function slideFigure(slide, cell, width) {
  const [view, id] = [viewOf(slide), `slide${++figuresDrawn}`];
  const { span, low, high } = view;
  const [left, top, foot] = [slide.isPlane ? 0 : 34, 32, 20];
  const scale = Math.min((width - left) / (span[1] - span[0]), (0.66 * width) / (high - low));
  const across = scale * (span[1] - span[0]);
  const [start, base] = [left + (width - left - across) / 2, top + Math.max(scale * (high - low), 0.2 * width)];
  const [px, py] = [(x) => start + scale * (x - span[0]), (z) => top + scale * (high - z)];
  const label = (x, y, anchor, words) => shape("text", { x, y, "text-anchor": anchor }, words);

  const step = roundStep(48 / scale);
  const ticks = range(slide.isPlane ? 0 : 20)
    .map((k) => (Math.floor((high + 8 / scale) / step) - k) * step)
    .filter((z) => py(z) < base - 3)
    .map((z) => [
      shape("path", { class: "tick", d: `M${start - 3} ${py(z)}h3` }),
      label(start - 5, py(z) + 3.5, "end", number(z)),
    ]);
  const bar = roundStep((span[1] - span[0]) / 3);
  const [from, to] = slide.line;
  const bearing = azimuthOf(to[0] - from[0], to[1] - from[1]);
  const compass = (azimuth) => t(`compass_${Math.round(azimuth / 45) % 8}`);
  const here = chainageOf(slide, cell);
  const dot = 1 / scale;
  return shape(
    "svg",
    { class: "slide", viewBox: `0 0 ${width} ${base + foot}`, role: "img", "aria-label": t("slide_figure") },
    shape(
      "defs",
      {},
      shape("clipPath", { id }, shape("rect", { x: start, y: 0, width: across, height: base })),
      shape(
        "pattern",
        { id: `${id}-dots`, width: 6, height: 6, patternUnits: "userSpaceOnUse", patternTransform: `scale(${dot})` },
        shape("circle", { cx: 3, cy: 3, r: 1, fill: WATER }),
      ),
    ),
    shape(
      "g",
      { "clip-path": `url(#${id})` },
      shape(
        "g",
        { class: "metres", transform: `matrix(${scale} 0 0 ${-scale} ${px(0)} ${py(0)})` },
        figureShapes(slide, view, id),
      ),
    ),
    ticks,
    label(start, 10, "start", compass(bearing + 180)),
    label(start + across, 10, "end", compass(bearing)),
    here > span[0] &&
      here < span[1] &&
      shape("path", { class: "here", d: `M${px(here)} ${py(levelOn(view.ground, here)) - 1}l-5 -11h10z` }),
    shape("path", { class: "tick", d: `M${start} ${base + 7}v5h${bar * scale}v-5` }),
    label(start + bar * scale + 5, base + 14, "start", metres(bar)),
  );
}

/** The least and greatest of some numbers, as one if they are the same. */
function spanOf(values) {
  return [...new Set([Math.min(...values), Math.max(...values)].map((value) => number(value)))].join("–");
}

function strengthWords(material, span) {
  const all = (key) => valuesOf(material, key, span).map(({ value }) => value);
  const words = material.hoek_brown
    ? [`Hoek-Brown, GSI\u00a0${spanOf(all("hoek_brown").map((rock) => rock.gsi ?? material.hoek_brown.gsi))}`]
    : [`c\u00a0${spanOf(all("cohesion"))}\u00a0kPa`, `φ\u00a0${spanOf(all("friction_angle"))}°`];
  const has = {
    bedding: "beds",
    root_cohesion: "roots",
    suction_angle: "suction",
    cohesion_gradient: "gradient",
    cohesion_ratio: "ratio",
  };
  const further = Object.keys(has).filter((key) => material[key]);
  return [
    ...words,
    `γ\u00a0${spanOf(all("unit_weight"))}\u00a0kN/m³`,
    ...further.map((key) => t(`with_${has[key]}`)),
  ].join(", ");
}

/** What each colour and line of the drawing means, and the loads that it cannot show. */
function figureKey(slide, cell) {
  const { section } = slide;
  const { span, low, layers, firm } = viewOf(slide);
  const row = (mark, ...words) => element("li", {}, mark, element("span", {}, words));
  const named = new Map(layers.map(({ name }) => [unitOf(section, name)?.unit ?? name, name]));
  const ru = layers.flatMap(({ name }) => valuesOf(section.materials[name], "ru", span).map(({ value }) => value ?? 0));
  const pressures = (isMesh) =>
    loadsOf(slide)
      .filter(({ direction }) => (direction === "normal") === isMesh)
      .map(({ pressure }) => pressure);
  const load = (key, values) =>
    values.length > 0 && row(swatch(null, `line ${key}`), t(`key_${key}`, { pressure: spanOf(values) }));
  const isWet = tableOf(slide) && between(tableOf(slide), ...span).some(([, z]) => z > low);
  const crack = section.tension_crack;
  const unsoaked = slide.suction ? "key_suction" : "key_no_pressure";
  const dry = slide.isDry ? unsoaked : section.water_table ? "key_deep_water" : "key_dry";
  return element(
    "ul",
    { className: "key" },
    row(swatch(null, "line slip"), t("key_slip")),
    chainageOf(slide, cell) > 0 && row(element("span", { className: "mark" }, "▼"), t("key_here")),
    [...named.values()].map((name) =>
      row(
        swatch(unitOf(section, name)?.color),
        unitOf(section, name)?.name ?? name,
        " ",
        element("small", {}, strengthWords(section.materials[name], span)),
      ),
    ),
    firm.some(([, z]) => z > low) && row(swatch(FIRM), t(slide.water === "in_soil" ? "key_under_soil" : "key_firm")),
    isWet && row(swatch(null, "line water"), t("key_water")),
    ru.some(Boolean) && row(swatch(null, "pore"), t("key_ru", { ru: spanOf(ru) })),
    !isWet && !ru.some(Boolean) && row(element("span"), t(dry, { pressure: number(slide.suction || 0, 1) })),
    section.drains && row(swatch(null, "line drain"), t("work_drain")),
    load("mesh", pressures(true)),
    load("load", pressures(false)),
    section.supports && row(swatch(null, "line support"), t("key_supports")),
    crack &&
      row(
        element("span"),
        t("key_crack", { depth: number(crack.depth), wet: number(100 * (crack.water_fill ?? 0), 0) }),
      ),
    (section.kh > 0 || Math.abs(section.kv) > 0) &&
      row(element("span"), t("key_quake", { kh: threeDigits(section.kh ?? 0), kv: threeDigits(section.kv ?? 0) })),
  );
}
