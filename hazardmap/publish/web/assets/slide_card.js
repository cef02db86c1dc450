// The slide of a clicked cell: its outline on the map, its section in the panel, and its file.

const [FIGURE_WIDTH, LARGE_FIGURE_WIDTH] = [330, 860];
const slideMarks = L.layerGroup();
map.createPane("slide").style.cssText = "z-index: 450; pointer-events: none";
const slideRenderer = L.svg({ pane: "slide" });

const latlngOf = ([x, y]) =>
  fromGrid((x - data.grid.west) / data.grid.cell_size, (data.grid.north - y) / data.grid.cell_size);

/** An arrow along a slide, from its head to its toe. */
function arrowOf({ ends, axis, azimuth }) {
  const heading = [Math.sin(radians(azimuth)), Math.cos(radians(azimuth))];
  const ahead = ([x, y]) => x * heading[0] + y * heading[1];
  const way = axis ?? ends.toSorted((a, b) => ahead(a) - ahead(b));
  const [toe, size] = [way.at(-1), 0.09 * (ahead(way.at(-1)) - ahead(way[0]))];
  const barb = (turn) => [
    toe[0] - size * Math.sin(radians(azimuth + turn)),
    toe[1] - size * Math.cos(radians(azimuth + turn)),
  ];
  return [way, [barb(-25), toe, barb(25)]];
}

function markSlide(slide) {
  slideMarks.clearLayers().addTo(map);
  if (!slide) return;
  const style = { renderer: slideRenderer, interactive: false, fill: false, smoothFactor: 0 };
  const lines = slide.ends ? arrowOf(slide).map((line) => line.map(latlngOf)) : [];
  for (const [color, more, name] of [
    ["#ffffff", 2.5, "casing"],
    [INK, 0, "slide-outline"],
  ]) {
    L.polygon(slide.outline.map(latlngOf), { ...style, color, weight: 2 + more, className: name }).addTo(slideMarks);
    L.polyline(lines, { ...style, color, weight: 1.2 + more }).addTo(slideMarks);
  }
}

const slideBounds = () => slideMarks.getLayers()[0]?.getBounds();

function methodOf(slide, scenario, codes) {
  return slide.method ?? scenario.method ?? (hasFlag(codes, "bishop") ? "bishop" : data.method);
}

/** The section file's name, and the command that solves it. Janbu's method gives a plane the infinite slope's FS. */
function sectionFile(slide, scenario, cell, codes) {
  const name = `${["slide", scenario.folder, cell.x.toFixed(0), cell.y.toFixed(0)].join("_").replace(/[^\w-]+/g, "-")}.json`;
  const method = slide.isPlane ? "janbu" : methodOf(slide, scenario, codes);
  const { line, section, surface } = slide;
  const about = { notice: data.notice, language: data.language, scenario: scenario.name, crs: data.grid.crs };
  const content = { ...about, place: [cell.x, cell.y], line, method, [slide.volume ? "fs_3d" : "fs"]: fromSteps(codes.fs, 100), section, surface };
  return { name, content, command: `hazardmap section ${name} --method ${method}` };
}

function saveFile({ name, content }) {
  const href = URL.createObjectURL(new Blob([JSON.stringify(content)], { type: "application/json" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function explainCommand(cell) {
  const [x, y] = [cell.x, cell.y].map((value) => rounded(value, 2));
  return element("code", {}, `hazardmap explain ${data.projectFile} ${x < 0 || y < 0 ? "-- " : ""}${x} ${y}`);
}

/** A scenario's slide; or in `lack`, the key of the words for why it has no section here. */
async function findSlide(scenario, cell) {
  if (!scenario.slides) return { lack: "slide_not_kept" };
  try {
    const slide = await slideAt(scenario, cell);
    if (slide?.section) viewOf(slide); // one that cannot be laid out must not take the rest of the answer with it
    return { slide, lack: !slide?.section && "slide_not_faithful" };
  } catch (error) {
    console.warn(error);
    return { lack: error instanceof MissingChunk ? "slide_not_loaded" : "slide_not_faithful" };
  }
}

/** The drawing of what `findSlide` found, with its key and its buttons. */
function slideBlock(scenario, cell, codes, { slide, lack }) {
  const title = element("h3", {}, t("slide_in", { scenario: markedLabel(scenario) }));
  if (lack) return [title, element("p", { className: "warning" }, t(lack)), explainCommand(cell)];
  const file = sectionFile(slide, scenario, cell, codes);
  const fs = `FS\u00a0${safety(fromSteps(codes.fs, 100), classesOf(scenario))} · ${t(`method_${methodOf(slide, scenario, codes)}`)}`;
  const button = (key, onclick) => element("button", { type: "button", onclick }, t(key));
  const drawing = (width) => [
    slideFigure(slide, cell, width),
    element("p", { className: "note" }, element("strong", { className: "fs" }, fs), ". ", slideInWords(codes, slide)),
    figureKey(slide, cell),
    slide.water && note(t(`water_${slide.water}`)),
    note(slide.volume ? t("solid_note", { volume: threeDigits(slide.volume) }) : t(slide.isPlane ? "plane_note" : "outline_note")),
  ];
  const save = () => button("save_section", () => saveFile(file));
  const enlarge = () => {
    const solving = [save(), note(t("solve_saved")), element("code", {}, file.command)];
    const width = Math.min(LARGE_FIGURE_WIDTH, innerWidth - 48);
    fill(byId("enlarged-body"), card(t("slide_figure"), markedLabel(scenario), drawing(width), solving));
    byId("enlarged").showModal();
  };
  const buttons = [button("zoom_to_slide", zoomToSlide), button("enlarge_slide", enlarge), save()];
  return [title, drawing(FIGURE_WIDTH), element("div", { className: "buttons" }, buttons)];
}
