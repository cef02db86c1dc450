// The legend of the view on show.

function swatch(color, className = "") {
  const made = element("span", { className: `swatch ${className}` });
  if (color) made.style.backgroundColor = color;
  return made;
}

const swatchOf = (entry) => (entry ? swatch(entry.color) : swatch(null, "blank"));

/** A class with its colour; not analysed if there is no entry. */
function classLabel(entry) {
  return element("span", { className: "class" }, swatchOf(entry), entry?.name ?? t("not_analysed"));
}

/** The hectares in doubt, and those of them in the best class, with a column for each of `doubted`. */
function doubtRows(legend, doubted) {
  const row = (label, area) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, label),
      doubted.map((areas) => element("td", {}, `${hectares(area(areas))}\u00a0ha`)),
    );
  const total = (areas) => areas.slice(1).reduce((sum, area) => sum + area);
  const ofBest = t("doubt_of_best", { best: legend.at(-1).name });
  return [
    row(element("span", { className: "class" }, swatch(null, "doubted"), t("in_doubt")), total),
    row(element("span", { className: "within" }, ofBest), (areas) => areas.at(-1)),
  ];
}

/** A row for each class, with a column of hectares for each of `areas`; then those in doubt. */
function legendTable(view, legend, areas, doubted, headings) {
  const hasArea = data.beyondArea > 0 && areas.length > 0 && view !== "distance";
  const row = (entry, name, limits, areaIn) => {
    const range = limits && element("small", {}, limits);
    return element(
      "tr",
      {},
      element(
        "th",
        { scope: "row" },
        element("span", { className: "class" }, swatchOf(entry), element("span", {}, name, " ", range)),
      ),
      areas.map((area) => element("td", {}, `${hectares(areaIn(area))}\u00a0ha`)),
    );
  };
  const head =
    headings &&
    element(
      "tr",
      {},
      element("td"),
      headings.map((text) => element("th", { scope: "col" }, text)),
    );
  return element(
    "table",
    { className: "legend" },
    head,
    legend.map((entry, i) => row(entry, entry.name, entry.range, (area) => area[i + 1])),
    row(null, t(view === "geology" ? "no_unit" : "not_analysed"), hasArea && t("inside_area"), (area) => area[0]),
    hasArea && row(null, t("outside_area"), null, () => data.beyondArea),
    doubted.every(Boolean) && doubtRows(legend, doubted),
  );
}

/** The FS colours as a bar, on which each class has the same width. */
function rampBar({ edges, colorAt }) {
  const parts = edges.slice(1).map((high, i) => {
    const stops = [0, 0.5, 0.999].map((share) => `rgb(${colorAt(edges[i] + share * (high - edges[i]))})`);
    const part = element("span");
    part.style.backgroundImage = `linear-gradient(to right, ${stops})`;
    return part;
  });
  const labels = edges.map((edge, i) => `${i ? (i < parts.length ? "" : "≥ ") : "≤ "}${number(edge)}`);
  return element(
    "div",
    { className: "ramp" },
    element("div", {}, parts),
    element(
      "div",
      {},
      labels.map((label) => element("small", {}, label)),
    ),
  );
}

/** The colours on one line, for a phone whose panel is closed. */
function shortLegend(legend, view, ramp) {
  return ramp ? rampBar(ramp) : [legend.map(classLabel), view !== "geology" && classLabel(null)];
}

/** `before` is the group on the left of the divider, if there is one. */
function showLegend({ group, view, ramp, reach, doubt }, before) {
  const [left, right] = sideNames(before, group);
  const key = ramp ? "classes" : view;
  const areas = data.groups[group].hectares;
  const names = (id) =>
    JSON.stringify(data.groups[id].legends[key].map((entry) => [entry.name, entry.range, entry.color]));
  const table = (ids, headings) =>
    legendTable(
      view,
      data.groups[ids[0]].legends[key],
      areas[key] ? ids.map((id) => data.groups[id].hectares[key]) : [],
      ids.map((id) => key === "classes" && data.groups[id].hectares.doubted),
      headings,
    );
  const tables = !before
    ? table([group])
    : names(before) === names(group)
      ? table([before, group], [left, right])
      : [table([before], [left]), table([group], [right])];
  const inDoubt = key === "classes" && areas.doubted?.slice(1).some(Boolean);
  const ofHazard = !["geology", "distance", "changes", "susceptibility", "disagreement"].includes(view);
  const isPartial = ["shallow", "deep"].includes(view);
  fill(
    byId("legend"),
    element("h2", {}, t(`view_${view}`)),
    isPartial && element("p", { className: "warning" }, t(`note_${view}`, { depth: number(data.shallowDepth) })),
    ramp ? [rampBar(ramp), classLabel(null)] : tables,
    view !== "classes" && doubt && element("span", { className: "class" }, swatch(null, "doubted"), t("in_doubt")),
    reach && element("span", { className: "class" }, swatch(null, "hatch"), t("reach")),
    ["classes", "shallow", "deep"].includes(view) && note(t("note_fs")),
    inDoubt &&
      note(t("doubt_note"), " ", doubt ? element("span", { className: "screen" }, t("note_doubt")) : t("doubt_hidden")),
    view !== "classes" && !isPartial && note(t(`note_${view}`, { date: data.changedSince?.slice(0, 10) ?? "–" })),
    ["susceptibility", "disagreement"].includes(view) && [
      data.susceptibility.alarm && element("p", { className: "warning" }, data.susceptibility.alarm),
      note(data.susceptibility.score, " ", data.susceptibility.drivers),
    ],
    ofHazard && note(t("classes_mark_starts"), " ", t("not_analysed_note")),
    ofHazard && element("p", { className: "note zoomed-out" }, t("zoomed_out")),
  );
  const hatch = (name, key) => element("span", { className: "class" }, swatch(null, name), t(key));
  fill(
    byId("short-legend"),
    view !== "classes" && element("strong", {}, t(`view_${view}`)),
    shortLegend(data.groups[group].legends[key], view, ramp),
    doubt && hatch("doubted", "in_doubt"),
    reach && hatch("hatch", "reach_short"),
  );
}
