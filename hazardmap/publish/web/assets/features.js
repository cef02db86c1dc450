// The layers of points, lines and polygons. Each loads the parts that are in view.

const INK = "#1d2730";
const BYTES_AT_ONCE = 1_000_000; // a larger layer starts switched off
const BYTES_IN_VIEW = 12_000_000; // beyond this the reader is asked to zoom in

const featureRenderer = L.canvas({ tolerance: L.Browser.mobile ? 8 : 3 });

// No area has a fill, which would pale the class under it. A click on a backdrop tells first of the hazard.
const FEATURE_KINDS = {
  mitigation: {
    style: { color: "#00b4c8", weight: 2.5, fillOpacity: 0 },
    card: mitigationCard,
  },
  earthworks: {
    on: true,
    style: { color: INK, weight: 2, fill: false, fillOpacity: 0 },
    styleOf: ({ kind }) => (kind === "cut" ? { dashArray: "6 4" } : { color: "#6b2d8f" }),
    isBackdrop: true,
    card: earthworksCard,
  },
  works: {
    on: true,
    style: { color: "#0b57b0", weight: 2.5, fillOpacity: 0 },
    isBackdrop: true,
    card: workCard,
  },
  assets: {
    on: true,
    style: { color: INK, weight: 1, radius: 4, fillOpacity: 0 },
    card: assetCard,
  },
  faults: {
    on: true,
    isBackdrop: true,
    style: { color: INK, weight: 2, dashArray: "10 5 2 5" },
    card: () => card(t("fault")),
  },
  sections: { style: { color: INK, weight: 2.5, opacity: 0.8 }, card: sectionCard, name: "name" },
  next_boreholes: {
    style: { color: "#ffffff", weight: 2, radius: 7, fillColor: "#6b2d8f", fillOpacity: 1 },
    card: ({ rank }) => card(t("next_borehole"), t("priority", { rank }), note(t("next_borehole_note"))),
  },
  boreholes: {
    style: { color: "#ffffff", weight: 1.5, radius: 4.5, fillColor: INK, fillOpacity: 1 },
    card: boreholeCard,
    name: "id",
  },
};

const totalBytes = (parts) => parts.reduce((sum, part) => sum + part.bytes, 0);

class FeatureLayer {
  /** `ask({latlng, featureCard})` is called when a feature is clicked. */
  constructor(key, parts, ask) {
    Object.assign(this, { key, parts, ask, kind: FEATURE_KINDS[key], loaded: new Map(), on: false });
    this.small = totalBytes(parts) <= BYTES_AT_ONCE;
  }

  question(feature, latlng) {
    const featureCard = (group) => this.kind.card(feature.properties, group);
    return { latlng, featureCard, isBackdrop: this.kind.isBackdrop };
  }

  async shapesOf(part) {
    const { style, styleOf, name } = this.kind;
    const onEachFeature = (feature, shape) => {
      // Leaflet gives a dot's own place. That suits a borehole, but would hide worse ground beside an asset.
      shape.on("click", ({ latlng, originalEvent }) =>
        this.ask(this.question(feature, this.key === "assets" ? map.mouseEventToLatLng(originalEvent) : latlng)),
      );
      if (styleOf) shape.setStyle(styleOf(feature.properties));
      if (name) shape.bindTooltip(() => element("span", {}, String(feature.properties[name])), { sticky: true });
    };
    const options = { ...style, renderer: featureRenderer, bubblingMouseEvents: false };
    const pointToLayer = (_, latlng) => L.circleMarker(latlng, options);
    return L.geoJSON(await loadJson(part.name), { ...options, pointToLayer, onEachFeature });
  }

  load(part) {
    if (!this.loaded.has(part)) this.loaded.set(part, this.shapesOf(part));
    return this.loaded.get(part);
  }

  partsInView() {
    return this.on ? this.parts.filter((part) => map.getBounds().intersects(part.bounds)) : [];
  }

  get crowded() {
    return totalBytes(this.partsInView()) > BYTES_IN_VIEW && map.getZoom() < map.getMaxZoom();
  }

  /** A feature that belongs to a scenario shows only with it. */
  showOwn(shapes) {
    shapes.eachLayer((shape) => {
      const owner = shape.feature.properties.scenario;
      if (owner === this.scenario?.name) shape.addTo(map);
      else shape.remove();
    });
  }

  async refresh() {
    const wanted = () => (this.crowded ? [] : this.partsInView());
    wanted().forEach((part) => this.load(part));
    for (const [part, loading] of this.loaded) {
      const shapes = await loading;
      if (wanted().includes(part)) shapes.addTo(map).bringToFront();
      else shapes.remove();
      if (this.key === "earthworks" && map.hasLayer(shapes)) this.showOwn(shapes);
      if (!this.small && !map.hasLayer(shapes)) this.loaded.delete(part);
    }
  }

  /** A small picture of the layer's symbol. */
  symbol() {
    const { color, dashArray, fillColor, fillOpacity } = this.kind.style;
    const shape = this.key.endsWith("boreholes") ? "dot" : fillOpacity === undefined ? "line" : "area";
    const made = swatch(shape === "dot" ? fillColor : null, shape);
    Object.assign(made.style, { borderColor: color, borderStyle: dashArray ? "dashed" : "solid" });
    return made;
  }
}
