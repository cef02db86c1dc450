// What a click says about a place: the values of the one cell under it.

const pin = L.marker([0, 0], {
  icon: L.divIcon({ className: "pin", iconSize: [13, 13] }),
  interactive: false,
  keyboard: false,
});

const hasFlag = (codes, name) =>
  Object.keys(data.flags).some((bit) => data.flags[bit] === name && (codes.kind >> 2) & bit);
const hasSlide = (codes) => codes.classes > 0 && data.mechanisms[codes.kind % 4] !== "none";

/** The sizes come from the cell's own bands if the scenario has them, and else from its `slide`. */
function slideInWords(codes, slide) {
  if (!hasSlide(codes)) return t("no_slide");
  const mechanism = data.mechanisms[codes.kind % 4];
  const stored = "depth" in codes && [
    fromSteps(codes.depth, 10),
    fromSteps(codes.length, 1),
    fromSteps(codes.azimuth, 1),
  ];
  const [depth, length, azimuth] = stored || [slide?.depth, slide?.length, Math.round(slide?.azimuth)];
  if (!known(depth + azimuth)) return `${t(`mechanism_${mechanism}`)}.`;
  return t(mechanism !== "translational" && length > 0 ? "slide" : "slide_without_length", {
    mechanism: t(`mechanism_${mechanism}`),
    depth: number(depth, 1),
    length: number(length, 0),
    direction: t(`compass_${Math.round(azimuth / 45) % 8}`),
    azimuth: azimuth % 360,
  });
}

function flagsInWords(codes) {
  const raised = Object.values(data.flags).filter((name) => hasFlag(codes, name));
  return raised.map((name) => element("p", { className: "note flag" }, t(`flag_${name}`)));
}

/** Displacement and reliability, where the scenario has them. */
function furtherValues(scenario, codes) {
  const named = (key, value) => `${value} · ${data.groups[scenario.id].legends[key][codes[key] - 1].name}`;
  const displacement = fromThreeDigits(codes["displacement-value"]);
  const moved = codes["ground-change"] / 10;
  const moves = () =>
    displacement === Infinity
      ? t("fails_without_shaking")
      : named("displacement", `${threeDigits(100 * displacement)}\u00a0cm`);
  const hours = fromThreeDigits(codes["failure-value"]);
  const fails = () =>
    hours === Infinity ? t("never_fails") : hours > 0 ? `${threeDigits(hours)}\u00a0h` : t("fails_before_rain");
  return facts(
    ...depthFacts(scenario, codes),
    [t("view_failure"), codes.failure && fails()],
    [t(moved < 0 ? "cut" : "fill"), moved && metres(Math.abs(moved))],
    [t("view_ky"), codes.ky && `${number(fromSteps(codes["ky-value"], 1000), 3)}\u00a0g`],
    [t("view_displacement"), codes.displacement && moves()],
    [t("view_beta"), codes.beta && named("beta", `β\u00a0${number(fromSteps(codes["beta-value"], 100), 2)}`)],
    [t("view_pf"), codes.pf && probability(fromThreeDigits(codes["pf-value"]))],
  );
}

/** `explained` holds the causes of doubt that the card has explained above, and gains those explained here. */
function scenarioBlock(scenario, codes, explained, slide, draw) {
  const { legends } = data.groups[scenario.id];
  const change = legends.changes?.[codes.changes - 1];
  const causes = causesOf(codes.doubt);
  const fresh = codes.classes === 1 ? [] : causes.filter((cause) => !explained.has(cause));
  fresh.forEach((cause) => explained.add(cause));
  const block = element(
    "li",
    {},
    scenarioLine(scenario, legends.classes[codes.classes - 1], fromSteps(codes.fs, 100)),
    codes.classes > 0 && [note(slideInWords(codes, slide)), flagsInWords(codes), furtherValues(scenario, codes)],
    doubtLine(causes),
    doubtExplained(fresh),
    codes.reach && codes.classes !== 1 && element("p", { className: "note reach" }, t("in_reach")),
    change && change !== legends.changes.at(-1) && facts([t("view_changes"), change.name]),
    draw && element("button", { type: "button", className: "link", onclick: draw }, t("draw_slide")),
  );
  block.dataset.scenario = scenario.name;
  return block;
}

function groundFacts(latlng, cell, ground) {
  const unit = units[ground.geology - 1];
  const distance = fromSteps(ground.metres ?? MISSING, 1);
  const { lat, lng } = latlng.wrap();
  const [x, y] = [cell.x, cell.y].map((value) => Number(value.toFixed(2)));
  const annual = ground.annual ? probability(fromThreeDigits(ground["annual-value"])) : t("not_analysed");
  return [
    facts(
      "annual" in ground && [t("view_annual"), annual],
      susceptibilityFact(ground),
      [t("unit"), unit ? [unit.name, unit.name !== unit.unit && ` (${unit.unit})`] : t("no_unit")],
      [t("nearest_borehole"), distance === Infinity ? `> ${metres(INFINITE)}` : metres(distance)],
      [t("crs"), [`${lat.toFixed(6)}, ${lng.toFixed(6)}`, element("br"), `x\u00a0${x}, y\u00a0${y}`]],
    ),
    note(t("explain"), ":"),
    explainCommand(cell),
  ];
}

/** The verdict on a place, the card with the rest, and the slide that this draws. */
async function placeCards({ latlng, caution }, group) {
  const cell = cellAt(latlng);
  if (!cell) {
    const outside = element("p", { className: "warning" }, t("outside"), " ", t("not_analysed_note"));
    return { headline: card(t("this_place"), null, verdictHeading(null), outside) };
  }
  const read = async (id) => [id, await readCell(id, cell)];
  const codes = Object.fromEntries(await Promise.all(Object.keys(data.groups).map(read)));
  const deciding = decidingScenario(group, codes);
  const needed = data.scenarios.filter(
    (one) => hasSlide(codes[one.id]) && (one === deciding || !("depth" in codes[one.id])),
  );
  const found = new Map(await Promise.all(needed.map(async (one) => [one, await findSlide(one, cell)])));

  const figure = element(
    "div",
    { id: "slide" },
    found.has(deciding) && slideBlock(deciding, cell, codes[deciding.id], found.get(deciding)),
  );
  const draw = async (scenario) => {
    const own = found.get(scenario) ?? (await findSlide(scenario, cell));
    if (!figure.isConnected) return;
    fill(figure, slideBlock(scenario, cell, codes[scenario.id], own)).scrollIntoView({ block: "nearest" });
    markSlide(own.slide);
  };
  const causes = codes[group].doubted ? causesOf(codes[group].doubt) : [];
  const explained = new Set(causes);
  const block = (one) => {
    const offered = data.scenarios.length > 1 && one.slides && hasSlide(codes[one.id]);
    return scenarioBlock(one, codes[one.id], explained, found.get(one)?.slide, offered && (() => whileBusy(draw(one))));
  };
  const shownFirst = data.scenarios.toSorted((a, b) => (b === deciding) - (a === deciding));
  const rest = [
    figure,
    doubtBox(causes, codes[group].classes),
    element("h3", {}, t("by_scenario")),
    element("ul", { className: "scenarios" }, shownFirst.map(block)),
    groundFacts(latlng, cell, codes.ground),
  ];
  return {
    headline: element("div", { className: "card" }, verdict(group, codes, causes, caution)),
    rank: codes[group].classes,
    details: element("div", { className: "card" }, rest),
    slide: found.get(deciding)?.slide,
  };
}

let latestQuestion = null;

/** Open the panel on a place, with the card of any feature that was clicked there. */
async function describePlace(asked, group) {
  const question = (latestQuestion = Symbol());
  pin.setLatLng(asked.latlng).addTo(map);
  if (asked.accuracy) accuracyRing.setLatLng(asked.latlng).setRadius(asked.accuracy).addTo(map);
  else accuracyRing.remove();
  fill(byId("place-body"));
  markSlide(null);
  const [feature, { headline, rank, details, slide }] = await Promise.all([
    asked.featureCard?.(group),
    placeCards(asked, group),
  ]);
  if (question !== latestQuestion) return;
  // A finger picks a house from some way off, so the ground under it comes first if that is worse.
  const isWorse = feature?.rank !== 1 && (rank === 1 || (rank ?? 0) < feature?.rank) && known(feature?.rank);
  if (known(feature?.rank)) headline.querySelector(".eyebrow").prepend(`${t("at_the_point")} · `);
  fill(byId("place-body"), asked.isBackdrop || isWorse ? [headline, feature] : [feature, headline], details);
  markSlide(slide);
  byId("place").hidden = false;
  byId("place").scrollTop = 0;
  showInClear(asked.latlng, slideBounds());
}

/** Leaflet's padding for the part of the map that the panel leaves clear. */
function clearOfPanel() {
  const [panel, frame] = [byId("place"), map.getContainer()].map((each) => each.getBoundingClientRect());
  const isSheet = panel.width > 0.9 * frame.width;
  const covered = L.point(isSheet ? [0, frame.bottom - panel.top] : [frame.right - panel.left, 0]);
  return { paddingTopLeft: [24, 60], paddingBottomRight: covered.add([24, 24]), animate: false };
}

const zoomToSlide = () => map.fitBounds(slideBounds(), clearOfPanel());

/** Bring a place out from under the panel, and as much of the `bounds` of its slide as will fit. */
function showInClear(latlng, bounds) {
  const [panel, frame] = [byId("place"), map.getContainer()].map((each) => each.getBoundingClientRect());
  const corner = bounds?.getSouthEast() ?? latlng;
  const isCovered = (place) => {
    const { x, y } = map.latLngToContainerPoint(place).add([frame.left, frame.top]);
    return x > panel.left - 12 && y > panel.top - 12 && (y < panel.bottom + 12 || panel.bottom >= frame.bottom);
  };
  if (!isCovered(latlng) && !isCovered(corner)) return;
  const aboveSheet = map.latLngToContainerPoint(latlng).y - (panel.top - frame.top) / 2;
  if (panel.bottom >= frame.bottom) map.panBy([0, aboveSheet], { animate: false });
  for (const place of [corner, latlng]) map.panInside(place, clearOfPanel());
}

function hidePlace() {
  latestQuestion = null;
  [pin, accuracyRing, slideMarks].forEach((layer) => layer.remove());
  byId("place").hidden = true;
}
