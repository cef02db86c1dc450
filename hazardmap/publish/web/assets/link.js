// Places as people type them, and the view as the page's address keeps it.

/** The numbers in "6.2, -75.6", "6,2 -75,6", "842.100,5; 1.645.200" or "6°13′N 75°37′W", in every reading. */
function readPairs(typed) {
  const text = typed
    .replace(/[−–]/g, "-")
    .replace(/\b(x|y|lat\w*|lon\w*)\b\s*[:=]?/gi, " ")
    .trim();
  const angle =
    /(-?)(\d+(?:[.,]\d+)?)\s*[°º]\s*(?:(\d+(?:[.,]\d+)?)\s*['′’]\s*)?(?:(\d+(?:[.,]\d+)?)\s*(?:["″”]|'')\s*)?([NSEWO]?)/gi;
  const decimal = (digits = "0") => Number(digits.replace(",", "."));
  const angles = [...text.matchAll(angle)].map(([, minus, degrees, minutes, seconds, side]) => {
    const size = decimal(degrees) + decimal(minutes) / 60 + decimal(seconds) / 3600;
    return minus || /[SWO]/i.test(side) ? -size : size;
  });
  if (angles.length === 2) return [angles];
  const signed = text.replace(
    /([\d.,]*\d)\s*([NSEWO])\b/gi,
    (_, digits, side) => (/[SWO]/i.test(side) ? "-" : "") + digits,
  );
  const spaced = signed.match(/-?\d[\d.,]*\d|-?\d/g) ?? [];
  const parts = spaced.length === 1 ? spaced[0].split(",") : spaced;
  const pairs = [
    parts.map((part) => Number(part.replaceAll(",", ""))),
    parts.map((part) => Number(part.replaceAll(".", "").replace(",", "."))),
    signed.split(",").map((part) => (part.trim() ? Number(part) : NaN)),
  ];
  return pairs.filter((pair) => pair.length === 2 && pair.every(Number.isFinite));
}

/** The first reading that lies on the grid: latitude and longitude or x and y, in either order unless `strict`. */
function placeOnGrid(pairs, strict = false) {
  const turns = (lon) => 360 * Math.round((siteBounds.getCenter().lng - lon) / 360);
  const inDegrees = (lat, lon) => Math.abs(lat) <= 90 && Math.abs(lon) <= 360 && L.latLng(lat, lon + turns(lon));
  const places = pairs.flatMap(([a, b]) =>
    strict ? [inDegrees(a, b)] : [inDegrees(a, b), placeAt(a, b), inDegrees(b, a), placeAt(b, a)],
  );
  return places.find((place) => place && cellAt(place));
}

/** Online backgrounds are left out, so that opening a link never goes to the network. */
function writeLink(state) {
  const place = ({ lat, lng }) => `${lat.toFixed(7)},${lng.toFixed(7)}`;
  const scenario = scenarioOf(state.group);
  const other = scenarioOf(state.against);
  const fields = {
    map: `${place(map.getCenter())},${map.getZoom()}`,
    scenario: scenario && encodeURIComponent(scenario.name),
    map_of: scenario ? undefined : state.group,
    show: state.view,
    layers: [...state.layers].filter((layer) => layer !== "doubt").join(),
    doubt: state.layers.has("doubt") ? undefined : 0,
    opacity: state.opacity,
    compare: state.compare ? 1 : undefined,
    with: state.compare && other ? encodeURIComponent(other.name) : undefined,
    with_map_of: state.compare && !other ? (state.against ?? undefined) : undefined,
    at: state.question ? place(state.question.latlng) : undefined,
  };
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  try {
    history.replaceState(null, "", `#${given.map((field) => field.join("=")).join("&")}`);
  } catch {
    // Previews of mail attachments have no address of their own to change.
  }
}

/** The state that the address asks for, over `initial`. Whatever makes no sense in it is ignored. */
function readLink(initial) {
  const fields = new URLSearchParams(location.hash.slice(1));
  const numbers = (key, count) => {
    const values = fields.get(key)?.split(",").map(parseFloat);
    return values?.length === count && values.every(Number.isFinite) ? values : null;
  };
  const [centre, at, opacity] = [numbers("map", 3), numbers("at", 2), numbers("opacity", 1)];
  const layers = new Set(fields.get("layers")?.split(",").filter(Boolean) ?? initial.layers);
  // Doubt shows unless a link says otherwise, so that one made before there was any does not hide it.
  layers[fields.get("doubt") === "0" ? "delete" : "add"]("doubt");
  const groupIn = (scenario, combined) =>
    data.scenarios.find(({ name }) => name === fields.get(scenario))?.id ??
    ["zoning", "worst"].find((id) => id === fields.get(combined) && data.groups[id]);
  return {
    centre,
    state: {
      group: groupIn("scenario", "map_of") ?? initial.group,
      view: fields.get("show") ?? initial.view,
      layers,
      opacity: Math.min(Math.max(opacity?.[0] ?? initial.opacity, 0), 100),
      compare: fields.has("compare"),
      against: groupIn("with", "with_map_of"),
      question: at && { latlng: L.latLng(at) },
    },
  };
}
