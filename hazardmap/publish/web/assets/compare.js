// The swipe: another map on the left of a divider, and the chosen one on its right.

/** The groups that a reader can choose, each with its `id` and `label`. */
const choices = [
  data.groups.zoning && { id: "zoning", label: t("zoning_map") },
  data.groups.worst && { id: "worst", label: t("worst") },
  ...data.scenarios.map((scenario) => ({ id: scenario.id, label: markedLabel(scenario) })),
].filter(Boolean);

const labelOf = (group) => choices.find(({ id }) => id === group).label;
const isBeforeOf = (other, group) => Boolean(other) && scenarioOf(group)?.before === other;
const sideNames = (other, group) =>
  (isBeforeOf(other, group) ? ["before", "after"] : ["left", "right"]).map((key) => t(key));

/** The groups that have the view on show, and so can be compared with the chosen one. */
function rivals({ group, view }) {
  return hasBand(group, view) ? choices.filter(({ id }) => id !== group && hasBand(id, view)) : [];
}

/** The group on the left: the one asked for, or else the scenario before the works, or else the first other one. */
function groupOnLeft(state) {
  const ids = rivals(state).map(({ id }) => id);
  const wanted = [state.against, scenarioOf(state.group)?.before, ...data.scenarios.map(({ id }) => id)];
  return state.compare ? wanted.find((id) => ids.includes(id)) : undefined;
}

function showComparison(state, left) {
  const others = rivals(state);
  const hasBefore = others.some(({ id }) => isBeforeOf(id, state.group)) && (!left || isBeforeOf(left, state.group));
  byId("compare-row").hidden = others.length === 0;
  byId("compare").checked = state.compare;
  byId("compare-words").textContent = t(hasBefore ? "compare" : "compare_any");
  byId("against").hidden = byId("swipe").hidden = !left;
  if (!left) return;
  fill(
    byId("against"),
    others.map(({ id, label }) => new Option(label, id, false, id === left)),
  );
  const names = isBeforeOf(left, state.group) ? sideNames(left, state.group) : [left, state.group].map(labelOf);
  fill(
    byId("divider"),
    names.map((name) => element("span", {}, name)),
  );
}

const dividerAt = () => (map.getSize().x * byId("split").value) / 100;

/** Clip some layers to the left of the divider, and some to its right. */
function clipSides(onLeft, onRight) {
  const [from, to] = [map.containerPointToLayerPoint([0, 0]), map.containerPointToLayerPoint(map.getSize())];
  const clip = (layers, left, right) => {
    for (const layer of layers.filter(Boolean))
      layer.getContainer().style.clip = `rect(${from.y}px, ${right}px, ${to.y}px, ${left}px)`;
  };
  clip(onLeft, from.x, from.x + dividerAt());
  clip(onRight, from.x + dividerAt(), to.x);
  byId("divider").style.left = `${byId("split").value}%`;
}
