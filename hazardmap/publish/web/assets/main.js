// The controls, and the one state that they change.

const VIEWS = [
  "classes",
  "fs",
  "shallow",
  "deep",
  "failure",
  "displacement",
  "ky",
  "beta",
  "pf",
  "annual",
  "susceptibility",
  "disagreement",
  "changes",
  "geology",
  "distance",
];

const PHONE = "(max-width: 760px)";
const featureLayers = data.layers.map(([key, parts]) => new FeatureLayer(key, parts, ask));
const initial = {
  group: data.zoning?.opens ? data.zoning.group : data.groups.worst ? "worst" : existing[0].id,
  view: "classes",
  layers: [
    "doubt",
    "reach",
    ...featureLayers.filter((layer) => layer.kind.on && layer.small).map((layer) => layer.key),
  ],
  opacity: Number(byId("opacity").defaultValue),
};
let state = null;
let drawn = { layers: [], reliefs: [] }; // a relief is that of proposed ground, over that of the DEM
let onRelief = true;

const hasBand = (group, key) =>
  data.groups[group].bands.includes(key) || (["worst", "zoning"].includes(group) && key === "fs");

/** The group that has a view: the scenario on show, the ground, or else the first scenario that does. */
function groupWithView(view) {
  const nearest = state.group === "zoning" && data.groups.worst ? ["worst"] : [];
  return [state.group, "ground", ...nearest, ...data.scenarios.map(({ id }) => id)].find((id) => hasBand(id, view));
}

function pictureOf(group, view) {
  const strictest = (a, b) => (b[0].below > a[0].below ? b : a);
  const classes = () => membersOf(group).map(classesOf).reduce(strictest);
  const hatched = (key) =>
    state.layers.has(key) && ["classes", "fs", "shallow", "deep"].includes(view) && hasBand(group, key);
  const [reach, doubt] = ["reach", "doubt"].map(hatched);
  return { group, view, reach, doubt, ramp: view === "fs" && safetyRamp(classes()) };
}

function update(change) {
  state = { ...state, ...change };
  if (!VIEWS.includes(state.view) || ![state.group, "ground"].includes(groupWithView(state.view)))
    state.view = "classes";
  const [scenario, left] = [scenarioOf(state.group), groupOnLeft(state)];
  drawPicture(pictureOf(groupWithView(state.view), state.view), left);
  showControls(scenario);
  showComparison(state, left);
  whileBusy(drawFeatures(scenario));
  if (!state.question) hidePlace();
  else if ("group" in change) whileBusy(describePlace(state.question, state.group));
  writeLink(state);
}

function drawPicture(picture, left) {
  map.getPane("view").style.opacity = state.opacity / 100;
  const key = JSON.stringify([state.group, picture.group, picture.view, picture.reach, picture.doubt, left, onRelief]);
  if (key === drawn.key) return;
  [...drawn.layers, ...drawn.reliefs].forEach((layer) => layer?.remove());
  const pictures = left ? [{ ...pictureOf(left, picture.view), ramp: picture.ramp }, picture] : [picture];
  const relief = (group) => (onRelief && hasBand(group, "shade") ? reliefLayer(group, 2).addTo(map) : null);
  const layers = pictures.map((each) => viewLayer(each).addTo(map));
  drawn = { key, left, layers, reliefs: [left, state.group].filter(Boolean).map(relief) };
  splitPictures();
  showLegend(picture, left);
}

function splitPictures() {
  if (drawn.left) clipSides(...[0, 1].map((side) => [drawn.layers[side], drawn.reliefs[side]]));
}

/** A description too long for the list, and the name that the files and the report use. */
function scenarioNote({ label, name }) {
  return [label.length > 36 && `${label}. `, label !== name && t("scenario_name", { name })];
}

function showControls(scenario) {
  const isWorst = state.group === "worst";
  const ownLimits = isWorst && !data.groups.worst.legends.classes[0].range;
  byId("scenario").value = state.group;
  fill(
    byId("scenario-note"),
    isWorst ? [t("worst_note"), ownLimits && ` ${t("worst_own_limits")}`] : scenario && scenarioNote(scenario),
    zoningNote(state.group),
    isWorst && existing.length < data.scenarios.length && ` ${t("worst_without_proposals")}`,
    scenario?.isProposal && [" ", element("strong", {}, t("proposal_note"))],
    scenario?.earthworks && ` ${t("proposal_key")}`,
  );
  const sides = [drawn.left && `${labelOf(drawn.left)} | `, labelOf(state.group)];
  fill(byId("printed-title"), sides);
  fill(byId("peek-title"), sides);
  byId("opacity").value = state.opacity;
  for (const input of byId("views").querySelectorAll("input")) input.checked = input.value === state.view;
  for (const input of byId("layers").querySelectorAll("input")) input.checked = state.layers.has(input.value);
}

async function drawFeatures(scenario) {
  for (const layer of featureLayers) {
    layer.scenario = scenario;
    layer.on = state.layers.has(layer.key);
    await layer.refresh();
  }
  const crowded = featureLayers.find((layer) => layer.crowded);
  announce(crowded && t("zoom_for_layer", { layer: t(`layer_${crowded.key}`) }));
}

/** A click answers for the map that is under it, which may be the one on the left of the divider. */
function ask(question) {
  byId("hint").hidden = true;
  byId("go-problem").textContent = "";
  fill(byId("matches"));
  openPanel(false);
  announce();
  state.question = question;
  writeLink(state);
  const isLeft = drawn.left && map.latLngToContainerPoint(question.latlng).x < dividerAt();
  return whileBusy(
    describePlace(question, isLeft ? drawn.left : state.group).then(() => byId("place").focus({ preventScroll: true })),
  );
}

/** On a phone, the legend and the controls slide up over the map. */
function openPanel(isOpen) {
  byId("peek-button").ariaExpanded = isOpen;
  document.body.classList.toggle("panel-open", isOpen);
}

function closePlace() {
  update({ question: null });
  map.getContainer().focus({ preventScroll: true });
}

function setUpMap() {
  map.createPane("view").style.zIndex = 250;
  map.setMinZoom(Math.floor(map.getBoundsZoom(siteBounds)) - 2);
  map.setMaxZoom(Math.min(Math.max(Math.ceil(zoomForCell(32)), 19, map.getZoom()), map.getMaxZoom()));
  map.setMaxBounds(siteBounds.pad(3));
  map.attributionControl.setPrefix("Leaflet");
  map.getContainer().ariaLabel = t("map_label");
  map.getContainer().role = "application";
  L.control.scale({ imperial: false }).addTo(map);
  const zoom = L.control.zoom({ zoomInTitle: t("zoom_in"), zoomOutTitle: t("zoom_out") }).addTo(map);
  const [centre, level] = [map.getCenter(), map.getZoom()];
  const addButton = (className, title, action) => {
    const button = element("button", { type: "button", title, ariaLabel: title, className });
    L.DomEvent.on(button, "click dblclick", L.DomEvent.stop).on(button, "click", action);
    zoom.getContainer().append(button);
  };
  addButton("home", t("whole_site"), () => map.setView(centre, level));
  addButton("locate", t("my_location"), goToMyLocation);
  // A site of another shape than a phone's screen would be a strip across it.
  const home = L.latLngBounds(data.home);
  if (matchMedia(PHONE).matches)
    map.setView(home.getCenter(), Math.min(map.getBoundsZoom(home, true), level + 1), { animate: false });
  const outline = {
    color: INK,
    weight: 1,
    opacity: 0.5,
    fill: false,
    interactive: false,
    renderer: featureRenderer,
  };
  L.polygon(gridOutline(), outline).addTo(map);

  map.on("click", ({ latlng }) => ask({ latlng }));
  map.on("keydown", ({ originalEvent: { key, target } }) => {
    if (key === "Enter" && target === map.getContainer()) ask({ latlng: map.getCenter() });
  });
  map.on("move", splitPictures);
  map.on("moveend", () => {
    noteScale();
    layOutSheet();
    if (state) update({});
  });
  window.addEventListener("beforeprint", () => layOutSheet(roomForMap()));
  noteScale();
  layOutSheet();
}

function noteScale() {
  document.body.classList.toggle("coarse", levelAt(Math.round(map.getZoom())) > 0);
}

function setUpBases() {
  const bases = { relief: reliefLayer(), street: tile_layer_street, satellite: tile_layer_satellite };
  const choose = (key) => {
    Object.values(bases).forEach((base) => base.remove());
    bases[key].addTo(map);
    onRelief = key === "relief";
    update({});
    map.getPane("view").style.mixBlendMode = key === "satellite" ? "normal" : "multiply";
    announce();
  };
  const options = Object.keys(bases).map((key) => ({
    label: t(`base_${key}`),
    checked: key === "relief",
    choose: () => choose(key),
  }));
  fill(byId("bases"), chips("base", options));
  for (const base of Object.values(bases)) base.on("tileerror", () => announce(t("base_failed")));
  choose("relief");
}

function setUpControls() {
  fill(
    byId("scenario"),
    choices.map(({ id, label }) => new Option(label, id)),
  );
  const views = VIEWS.filter((view) => Object.keys(data.groups).some((group) => hasBand(group, view)));
  const show = (view) => update(hasBand("ground", view) ? { view } : { view, group: groupWithView(view) });
  fill(
    byId("views"),
    chips(
      "view",
      views.map((value) => ({ label: t(`view_${value}`), value, choose: () => show(value) })),
    ),
  );

  const switches = featureLayers.map((layer) => [layer.key, layer.symbol()]).reverse();
  if (hasBand(initial.group, "reach")) switches.unshift(["reach", swatch(null, "hatch")]);
  if (hasBand(initial.group, "doubt")) switches.unshift(["doubt", swatch(null, "doubted")]);
  for (const [value, symbol] of switches) {
    const onchange = ({ target }) => {
      state.layers[target.checked ? "add" : "delete"](value);
      update({});
    };
    const input = element("input", { type: "checkbox", value, onchange });
    byId("layers").append(element("label", { className: "check" }, input, symbol, t(`layer_${value}`)));
  }
  byId("layers").hidden = switches.length === 0;

  byId("scenario").onchange = ({ target }) => update({ group: target.value });
  byId("compare").onchange = ({ target }) => update({ compare: target.checked, against: undefined });
  byId("against").onchange = ({ target }) => update({ against: target.value });
  byId("peek-button").onclick = () => openPanel(byId("peek-button").ariaExpanded !== "true");
  byId("enlarged").onclose = () => fill(byId("enlarged-body"));
  byId("open-files").onclick = openFiles;
  byId("print").onclick = () => window.print();
  byId("opacity").oninput = ({ target }) => (map.getPane("view").style.opacity = target.value / 100);
  byId("opacity").onchange = ({ target }) => update({ opacity: Number(target.value) });
  byId("split").oninput = splitPictures;
  byId("open-about").onclick = () => byId("about").showModal();
  byId("copy-link").onclick = copyLink;
  byId("place").querySelector(".close").onclick = closePlace;
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape" && state.question && !document.querySelector("dialog[open]")) closePlace();
  });
}

async function copyLink() {
  try {
    await navigator.clipboard.writeText(location.href);
    announce(t("link_copied"));
  } catch {
    announce(t("link_in_bar"));
  }
}

function followLink() {
  const link = readLink(initial);
  if (link.centre) map.setView(link.centre.slice(0, 2), link.centre[2], { animate: false });
  update(link.state);
  byId("hint").hidden = Boolean(state.question);
}

if ("DecompressionStream" in window && Array.prototype.toSorted) {
  byId("failure").textContent = "";
  setUpMap();
  setUpControls();
  setUpSearch();
  followLink();
  setUpBases();
  window.addEventListener("hashchange", followLink);
}
