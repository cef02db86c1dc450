// Printing. The map keeps the size that it has on the screen, so nothing need be drawn again, and is scaled to the sheet.

const MILLIMETRE = 96 / 25.4;
const SHEET = L.point(186, 132).multiplyBy(MILLIMETRE); // of the map; it suits both A4 and Letter

/** Fit the part of the site that is in view to the sheet, and give it a scale bar. */
function layOutSheet() {
  const size = map.getSize();
  if (!size.x || !size.y) return;
  const corner = (latlng) => {
    const { x, y } = map.latLngToContainerPoint(latlng);
    return L.point(Math.min(Math.max(x, 0), size.x), Math.min(Math.max(y, 0), size.y));
  };
  const site = L.bounds(corner(siteBounds.getNorthWest()), corner(siteBounds.getSouthEast()));
  const shown = site.getSize().x && site.getSize().y ? site : L.bounds([0, 0], size);
  const scale = Math.min(SHEET.x / shown.getSize().x, SHEET.y / shown.getSize().y);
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
  byId("sheet-credit").textContent = map.attributionControl.getContainer().textContent;
}
