// The zoning map, the statistical map and the two kinds of slide, in the controls and in a click's card.

/** The scenarios of which a group shows the worst. */
function membersOf(group) {
  if (group === "worst") return existing;
  const ids = group === "zoning" ? data.zoning.scenarios : [group];
  return ids.map((id) => data.scenarios.find((scenario) => scenario.id === id));
}

/** What to say of the zoning map under the name of a group that shows it. */
function zoningNote(group) {
  if (data.zoning?.group !== group) return null;
  const alerts = data.zoning.alerts.map((words) => [" ", element("strong", {}, words)]);
  return [" ", group === "zoning" ? data.zoning.notes.join(" ") : t("zoning_is_this"), alerts];
}

/** Why a cell has its zoning class. The zoning map's own verdict tells of a mapped landslide. */
function zoningReason(group, { reason }) {
  const scenario = membersOf("zoning")[(reason % data.zoning.landslide) - 1];
  return [
    group !== "zoning" &&
      reason >= data.zoning.landslide &&
      element("p", { className: "warning" }, t("zoning_by_landslide")),
    scenario && group !== "zoning" && note(t("zoning_by_scenario", { scenario: scenario.label })),
  ];
}

function zoningLine(entry) {
  const name = element("strong", {}, t("zoning_map"));
  return element("p", { className: "scenario-line" }, name, " ", classLabel(entry));
}

/** The zoning class and its reason, under the verdict of any group; then what the statistics add. */
function zoningBlock(group, codes) {
  const { zoning, ground } = codes;
  return [
    zoning && group !== "zoning" && zoningLine(classesOf({ id: "zoning" })[zoning.classes - 1]),
    zoning && zoningReason(group, zoning),
    [1, 2].includes(ground.disagreement) &&
      codes[group].classes !== 1 &&
      element("p", { className: "warning" }, t("susceptible_here")),
  ];
}

function susceptibilityFact(ground) {
  if (!("susceptibility" in ground)) return null;
  const level = data.groups.ground.legends.susceptibility[ground.susceptibility - 1];
  const value = number(ground["susceptibility-value"] / 100, 2);
  return [t("view_susceptibility"), level ? `${value} · ${level.name}` : t("not_analysed")];
}

/** The FS of the shallow and of the deep slides. One is the cell's own, and the other is known to a tenth. */
function depthFacts(scenario, codes) {
  if (!("other-fs" in codes)) return [];
  const [least, other] = [codes.fs / 100, (codes["other-fs"] % 128) / 10];
  const exact = safety(least, classesOf(scenario));
  const rough = least >= data.fsCap ? exact : `≥\u00a0${other > least ? number(other, 1) : exact}`;
  const [shallow, deep] = codes["other-fs"] >= 128 ? [rough, exact] : [exact, rough];
  return [
    [t("view_shallow"), `FS\u00a0${shallow}`],
    [t("view_deep"), `FS\u00a0${deep}`],
  ];
}
