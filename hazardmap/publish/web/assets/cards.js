// What a click on a borehole, a section or another feature shows.

const known = (value) => value !== null && value !== undefined && value !== "" && !Number.isNaN(value);
const quantity = (value, unit) => (known(value) ? `${number(value)}${unit}` : null);
const metres = (value) => quantity(value, "\u00a0m");
const units = data.groups.ground.legends.geology;
const existing = data.scenarios.filter(({ earthworks }) => !earthworks); // the rest are proposals
const scenarioOf = (group) => data.scenarios.find(({ id }) => id === group);
const classesOf = (scenario) => data.groups[scenario.id].legends.classes;
const markedLabel = ({ label, isProposal }) => (isProposal ? `${label} (${t("proposal")})` : label);
const warning = (words) => element("p", { className: "warning" }, words);

/** A list of [term, value], without those that have no value. */
function facts(...pairs) {
  const given = pairs.filter((pair) => pair?.[1]);
  const items = given.map(([term, value]) => [element("dt", {}, term), element("dd", {}, value)]);
  return given.length > 0 && element("dl", { className: "facts" }, items);
}

function card(kind, name, ...content) {
  const title = [element("p", { className: "eyebrow" }, kind), known(name) && element("h2", {}, String(name))];
  return element("div", { className: "card" }, title, content);
}

function table(headings, rows) {
  const line = (tag, cells) =>
    element(
      "tr",
      {},
      cells.map((cell) => element(tag, {}, cell)),
    );
  const made = element(
    "table",
    { className: "grid" },
    line("th", headings),
    rows.map((row) => line("td", row)),
  );
  return element("div", { className: "scrolls", tabIndex: 0 }, made);
}

/** A scenario's name, class and FS on one line. */
function scenarioLine(scenario, entry, fs) {
  return element(
    "p",
    { className: "scenario-line" },
    element("strong", {}, markedLabel(scenario)),
    " ",
    classLabel(entry),
    " ",
    element("span", { className: "fs" }, entry && known(fs) && `FS\u00a0${safety(fs, classesOf(scenario))}`),
  );
}

function boreholeCard({ id, log, elevation, water_depth: water }) {
  const layers = JSON.parse(log ?? "[]");
  const depth = Math.max(...layers.map((layer) => layer.base));
  const rows = layers.map(({ top, base, unit }) => {
    const entry = units.find((candidate) => candidate.unit === unit);
    const row = element(
      "li",
      {},
      element("span", {}, `${number(top)}–${metres(base)}`),
      swatchOf(entry),
      element("span", {}, entry?.name ?? unit ?? t("unknown_unit")),
    );
    row.style.minHeight = `${Math.max((200 * (base - top)) / depth, 22)}px`;
    return row;
  });
  const levels = facts([t("collar"), metres(elevation)], [t("water_depth"), metres(water)]);
  return card(t("borehole"), id, element("ol", { className: "log" }, rows), levels);
}

/** The row that gives a material its class: that of the project's method, or else Bishop's. */
function classifying(rows) {
  const solved = (method) => rows.find((row) => row.method === method && known(row.fs));
  return solved(data.method) ?? solved("bishop") ?? rows[0];
}

/** Each material's FS and class; if `inFull`, its FS by every method, and their spread. */
function sectionTable(rows, scenario, inFull) {
  const distinct = (key) => [...new Set(rows.map((row) => row[key]))];
  const [methods, legend] = [distinct("method"), classesOf(scenario)];
  const fellBack = (row) => known(row.fs) && known(row.note);
  const fs = (row) => (known(row?.fs) ? `${fellBack(row) ? "†\u00a0" : ""}${safety(Number(row.fs), legend)}` : "–");
  const lines = distinct("material").map((material) => {
    const own = rows.filter((row) => row.material === material);
    const chosen = classifying(own);
    const entry = legend.find(({ name }) => name === chosen.class);
    const spread = known(chosen.spread) ? `${number(100 * chosen.spread, 1)}\u00a0%` : "–";
    const byMethod = methods.map((method) => own.find((row) => row.method === method));
    return [
      material === "all" ? t("whole_section") : (units.find(({ unit }) => unit === material)?.name ?? material),
      ...(inFull
        ? [...byMethod.map((row) => element(row === chosen ? "strong" : "span", {}, fs(row))), spread]
        : [fs(chosen)]),
      entry ? classLabel(entry) : "–",
    ];
  });
  const headings = inFull
    ? [...methods.map((method) => data.strings[`method_${method}`] ?? method), t("spread")]
    : ["FS"];
  return [
    table([t("material"), ...headings, t("hazard_class")], lines),
    rows.some(fellBack) && note("† ", t("flag_bishop")),
  ];
}

const figureUrls = new Map();

async function sectionFigure(section, scenario) {
  if (!section.figures.includes(scenario.id)) return null;
  const name = `${section.id}-${scenario.id}`;
  if (!figureUrls.has(name)) {
    figureUrls.set(name, URL.createObjectURL(new Blob([await loadBytes(name)], { type: "image/png" })));
  }
  const alt = t("section_figure", { name: section.name, scenario: scenario.label });
  return element("img", { src: figureUrls.get(name), alt });
}

/** The section in the scenario on show; in the worst of all, in the one that gives it the worst class. */
async function sectionCard({ name }, group) {
  const section = data.sections.find((candidate) => candidate.name === name);
  if (!section) return card(t("section"), name);
  const rows = await loadJson(section.id);
  const rowsOf = (scenario) => rows.filter((row) => row.scenario === scenario.name);
  const margin = (scenario) =>
    Math.min(...rowsOf(scenario).map((row) => (known(row.fs) ? row.fs / classesOf(scenario)[0].below : Infinity)));
  const weakest = existing.reduce((worst, next) => (margin(next) < margin(worst) ? next : worst));
  const scenario = scenarioOf(group) ?? weakest;
  const content = async (shown, inFull) => [
    await sectionFigure(section, shown),
    rowsOf(shown).length > 0 && sectionTable(rowsOf(shown), shown, inFull),
  ];
  const enlarge = async () => {
    const body = element("div");
    const show = async (shown) => fill(body, await content(shown, true));
    const options = data.scenarios.map((each) => ({
      label: each.label,
      checked: each === scenario,
      choose: () => whileBusy(show(each)),
    }));
    await show(scenario);
    fill(
      byId("enlarged-body"),
      card(t("section"), name, element("div", { className: "chips" }, chips("figure", options)), body),
    );
    byId("enlarged").showModal();
  };
  const button = element("button", { type: "button", onclick: () => whileBusy(enlarge()) }, t("enlarge"));
  const [figure, results] = await content(scenario);
  if (figure) figure.onclick = button.onclick;
  return card(`${t("section")} · ${scenario.label}`, name, figure, results, button);
}

/** Radio buttons drawn as chips. */
function chips(name, options) {
  return options.map(({ label, value = "", checked, choose }) =>
    element(
      "label",
      {},
      element("input", { type: "radio", name, value, checked, onchange: choose }),
      element("span", {}, label),
    ),
  );
}

function workCard({ kind, pressure, anchor_length: anchors, depth, ...bars }, group) {
  const [force, bond] = kind === "geogrid" ? ["kN/m", "kN/m²"] : ["kN", "kN/m"];
  const sizes = facts(
    [t("pressure"), quantity(pressure, "\u00a0kPa")],
    [t(kind === "mesh" ? "anchor_length" : "support_length"), metres(anchors)],
    [t("water_depth"), metres(depth)],
    ...["free_length", "vertical_spacing", "horizontal_spacing"].map((key) => [t(key), metres(bars[key])]),
    [t("inclination"), quantity(bars.inclination, "°")],
    ...["capacity", "head_capacity"].map((key) => [t(key), quantity(bars[key], `\u00a0${force}`)]),
    [t("bond"), quantity(bars.bond, `\u00a0${bond}`)],
  );
  const counts = membersOf(group).every(({ hasWorks }) => hasWorks);
  return card(t("layer_works"), data.strings[`work_${kind}`] ?? kind, sizes, note(t(counts ? "works_counted" : "works_not_counted")));
}

/** All of a scenario's earthworks, whichever of their outlines was clicked. */
function earthworksCard({ scenario }) {
  const { earthworks: all, label } = data.scenarios.find(({ name }) => name === scenario);
  const volume = (value, most) => value > 0 && t("volume_up_to", { volume: number(value, 0), metres: number(most, 1) });
  const totals = facts(
    [t("cut"), volume(all.cut_volume, all.deepest_cut)],
    [t("fill"), volume(all.fill_volume, all.highest_fill)],
    [t("material"), units.find(({ unit }) => unit === all.fill)?.name],
    [t("change_worse"), `${hectares(all.worse)}\u00a0ha`],
    [t("change_better"), `${hectares(all.better)}\u00a0ha`],
  );
  return card(t("layer_earthworks"), label, totals);
}

function mitigationCard(zone) {
  const short = zone.fs < zone.target_fs && t("none_enough");
  const needs = facts(
    [t("measure"), data.strings[`measure_${zone.measure}`]],
    [t("area"), quantity(zone.hectares, "\u00a0ha")],
    [t("assets_count"), quantity(zone.assets, "")],
    [t("slope"), known(zone.slope) && `${number(zone.slope, 0)}°`],
    ["FS", known(zone.fs) && safety(zone.fs)],
    [t("target_fs"), quantity(zone.target_fs, "")],
    [t("drawdown"), metres(zone.drawdown) ?? short],
    [t("drain_depth"), metres(zone.drain_depth)],
    [t("pressure"), quantity(zone.pressure, "\u00a0kPa") ?? short],
    [t("section"), zone.section],
  );
  return card(t("layer_mitigation"), t("priority", zone), needs, note(t("preliminary")));
}
