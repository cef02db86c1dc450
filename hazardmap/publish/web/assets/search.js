// Finding a place: by its coordinates, by the name of something on it, or by where the reader stands.

const MOST_MATCHES = 8;
const accuracyRing = L.circle([0, 0], {
  radius: 1,
  color: WATER,
  weight: 1.5,
  fill: false,
  interactive: false,
  renderer: slideRenderer,
});

const plain = (words) => words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
let loadedNames = null;

/** The named features that have every word typed; only those of just that name, if `exactFirst` and there are any. */
async function matching(typed, exactFirst) {
  loadedNames ??= (await loadJson("names")).map((entry) => ({ ...entry, plain: plain(entry.name) }));
  const words = plain(typed).split(/\s+/);
  const tests = [
    ...(exactFirst ? [({ name }) => name === typed, (entry) => entry.plain === plain(typed)] : []),
    (entry) => words.every((word) => entry.plain.includes(word)),
  ];
  return tests.map((test) => loadedNames.filter(test)).find((found) => found.length) ?? [];
}

function goTo(question) {
  fill(byId("matches"));
  map.setView(question.latlng, Math.max(map.getZoom(), Math.round(zoomForCell(3))), { animate: false });
  return ask(question);
}

async function goToFeature({ layer: key, part, index, at }) {
  const layer = featureLayers.find((one) => one.key === key);
  const features = await loadJson(layer.parts[part].name);
  state.layers.add(key);
  update({});
  await goTo(layer.question(features[index], L.latLng(at)));
}

function listMatches(found) {
  const line = (entry) => {
    const where = `${t(`layer_${entry.layer}`)} · ${entry.at.map((angle) => angle.toFixed(5)).join(", ")}`;
    const onclick = () => whileBusy(goToFeature(entry));
    return element("button", { type: "button", onclick }, entry.name, " ", element("small", {}, where));
  };
  const more = found.length > MOST_MATCHES && note(t("more_matches", { count: number(found.length - MOST_MATCHES) }));
  fill(byId("matches"), found.slice(0, MOST_MATCHES).map(line), more);
}

/** A name that several features share is never guessed at: the reader chooses. */
async function search(typed) {
  const [found, pairs] = [typed.trim() ? await matching(typed, true) : [], readPairs(typed)];
  const latlng = found[0]?.plain === plain(typed) ? null : placeOnGrid(pairs);
  if (latlng) return goTo({ latlng });
  if (found.length === 1) return goToFeature(found[0]);
  const example = siteBounds.getCenter().wrap();
  const unread = t("go_unread", { example: `${example.lat.toFixed(4)}, ${example.lng.toFixed(4)}` });
  byId("go-problem").textContent = found.length ? "" : pairs.length ? t("go_outside") : unread;
  listMatches(found);
  update({ question: null });
}

function setUpSearch() {
  const box = byId("coordinate");
  const suggest = async (typed) => {
    const found = typed.trim() ? await matching(typed, false) : [];
    if (typed === box.value) listMatches(found);
  };
  box.oninput = () => {
    byId("go-problem").textContent = "";
    whileBusy(suggest(box.value));
  };
  byId("go").onsubmit = (event) => {
    event.preventDefault();
    whileBusy(search(box.value));
  };
}

/** The browser asks the reader's leave. The position stays in the page. */
function goToMyLocation() {
  const found = ({ coords: { latitude, longitude, accuracy } }) => {
    const latlng = placeOnGrid([[latitude, longitude]], true);
    if (!latlng) return announce(t("location_outside"));
    const words = t("location_accuracy", { metres: number(Math.ceil(accuracy), 0) });
    whileBusy(goTo({ latlng, accuracy, caution: words }));
  };
  announce(t("locating"));
  const failed = () => announce(t("location_failed"));
  if (!navigator.geolocation) return failed();
  navigator.geolocation.getCurrentPosition(found, failed, { enableHighAccuracy: true, timeout: 20_000 });
}
