// Printing. The map keeps the size that it has on the screen, so nothing need be drawn again, and is scaled to the sheet.

const MILLIMETRE = 96 / 25.4;
const SHEET = L.point(186, 252).multiplyBy(MILLIMETRE); // within the margins; it suits both A4 and Letter
const [LEAST_MAP, USUAL_MAP] = [80 * MILLIMETRE, 132 * MILLIMETRE];

/** The height that the title and the legend leave, found by giving the screen the paper's styles for a moment. */
function roomForMap() {
  const rules = [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules]).filter((rule) => rule.media);
  const [media, scrolled] = [rules.map((rule) => rule.media.mediaText), byId("place").scrollTop];
  rules.forEach((rule, i) => (rule.media.mediaText = media[i] === "print" ? "all" : "not all"));
  const [frame, legend] = ["main", "aside"].map((name) => document.querySelector(name).getBoundingClientRect());
  const taken = legend.bottom - document.body.getBoundingClientRect().top - frame.height;
  rules.forEach((rule, i) => (rule.media.mediaText = media[i]));
  byId("place").scrollTop = scrolled;
  return Math.max(SHEET.y - taken, LEAST_MAP);
}

/** Fit the part of the site that is in view to the sheet, and give it a scale bar. */
function layOutSheet(room = USUAL_MAP) {
  const size = map.getSize();
  if (!size.x || !size.y) return;
  const corner = (latlng) => {
    const { x, y } = map.latLngToContainerPoint(latlng);
    return L.point(Math.min(Math.max(x, 0), size.x), Math.min(Math.max(y, 0), size.y));
  };
  const site = L.bounds(corner(siteBounds.getNorthWest()), corner(siteBounds.getSouthEast()));
  const shown = site.getSize().x && site.getSize().y ? site : L.bounds([0, 0], size);
  const scale = Math.min(SHEET.x / shown.getSize().x, room / shown.getSize().y);
  const frame = shown.getSize().multiplyBy(scale);
  const metresAcross = (pixels) =>
    map.distance(map.getCenter(), map.containerPointToLatLng(size.divideBy(2).add([pixels, 0])));
  const perPixel = metresAcross(100) / 100 / scale;
  const bar = roundStep(perPixel * 45 * MILLIMETRE);
  const sizes = {
    "map-width": size.x,
    "map-height": size.y,
    "frame-width": frame.x,
    "frame-height": frame.y,
    "shift-x": -shown.min.x,
    "shift-y": -shown.min.y,
    "bar-width": bar / perPixel,
  };
  for (const [name, pixels] of Object.entries(sizes)) document.body.style.setProperty(`--${name}`, `${pixels}px`);
  document.body.style.setProperty("--sheet-scale", scale);
  byId("sheet-bar").textContent = metres(bar);
  byId("sheet-credit").textContent = map.attributionControl.getContainer().textContent.replace(/^Leaflet[ |]*/, "");
}
