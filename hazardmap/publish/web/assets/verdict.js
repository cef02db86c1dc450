// The first thing that a click says: the class, and what it means in plain words.

/** Of the scenarios that a group shows, the one that gives a cell its class; of equals, that with the lowest FS. */
function decidingScenario(group, codes) {
  const members = membersOf(group).filter(({ id }) => codes[id].classes > 0);
  const named = group === "zoning" && membersOf(group)[(codes.zoning.reason % data.zoning.landslide) - 1];
  const standing = (scenario) => (codes[scenario.id].classes - 1) / (classesOf(scenario).length - 1);
  const worstFirst = members.toSorted((a, b) => standing(a) - standing(b) || codes[a.id].fs - codes[b.id].fs);
  return members.includes(named) ? named : worstFirst[0];
}

/**
 * What a class of this `rank` means for someone who lives there. `fs`, in a `scenario`, may be unknown.
 * Of four or five classes, the second is as a rule called High, and reads as the worst does.
 */
function meaning(legend, rank, fs, scenario) {
  const key = fs < 1 ? "fails" : rank <= legend.length / 2 ? "worst" : rank < legend.length ? "middle" : "best";
  return (
    rank > 0 &&
    element(
      "p",
      { className: "meaning" },
      t(`means_${key}`, { scenario: scenario?.label }),
      " ",
      t(`advice_${key === "fails" ? "worst" : key}`),
    )
  );
}

const slidMeaning = (key) => element("p", { className: "meaning" }, t(key), " ", t("means_slid"), " ", t("advice_worst"));

/** Why a place has no class, where a study area may be the reason. */
function beyondArea(group) {
  return data.beyondArea > 0 && t(data.groups[group].hectares.classes[0] > 0 ? "beyond_area_or_gap" : "beyond_area");
}

function verdictHeading(entry, isDoubted) {
  const badge = isDoubted && [" ", element("span", { className: "badge" }, t("in_doubt"))];
  return element("h2", { className: "verdict" }, classLabel(entry), badge);
}

function verdictTitle(group) {
  const scenario = scenarioOf(group);
  if (scenario) return t("verdict_in", { scenario: scenario.label });
  return t(group === "zoning" ? "zoning_verdict" : "verdict_worst");
}

/** A warning for each scenario of the ground as it is that the zoning map leaves out, and that is worse here. */
function worseElsewhere(group, rankIn) {
  const share = (id) => (rankIn(id) - 1) / (classesOf({ id }).length - 1);
  const others = group === data.zoning?.group ? existing.filter((one) => !membersOf(group).includes(one)) : [];
  return others
    .filter(({ id }) => rankIn(id) > 0 && share(id) < share(group))
    .map((one) => t("worse_in", { scenario: one.label, name: classesOf(one)[rankIn(one.id) - 1].name }))
    .map(warning);
}

/** `all` has the codes of every group, and `causes` the doubts on the class. A `caution` is about the place itself. */
function verdict(group, all, causes, caution) {
  const [codes, legend, scenario] = [all[group], classesOf({ id: group }), decidingScenario(group, all)];
  const entry = legend[codes.classes - 1];
  const fs = entry && scenario ? fromSteps(all[scenario.id].fs, 100) : NaN;
  const hasSlid = group === "zoning" && codes.reason >= data.zoning.landslide;
  return [
    element("p", { className: "eyebrow" }, verdictTitle(group)),
    verdictHeading(entry, causes.length > 0),
    caution && warning(caution),
    hasSlid ? slidMeaning("zoning_by_landslide") : meaning(legend, codes.classes, fs, scenario),
    !entry && warning([beyondArea(group), " ", t("not_analysed_note")]),
    codes.reach && codes.classes !== 1 && warning(t("reach_means")),
    causes.length > 0 && codes.classes !== 1 && warning(t("class_in_doubt")),
    scenarioOf(group)?.isProposal && warning(t("proposal_note")),
    worseElsewhere(group, (id) => all[id].classes),
    known(fs) &&
      !hasSlid &&
      note(
        t(fs < data.fsCap ? "fs_in_words" : "no_slide", {
          scenario: scenario.label,
          fs: safety(fs, classesOf(scenario)),
        }),
      ),
    zoningBlock(group, all),
  ];
}
