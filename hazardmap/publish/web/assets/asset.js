// What a click on a building or another asset says: the worst ground under any part of it.

function assetClass(asset, scenario) {
  return scenario.classNames.indexOf(asset[`class_${scenario.folder}`]) + 1;
}

/** Its class in any group; 0 if it is not analysed. */
function assetRank(asset, group) {
  if (group === "zoning") return data.zoning.classNames.indexOf(asset.zoning_class) + 1;
  const legend = classesOf({ id: group });
  const common = (scenario) => {
    const [rank, own] = [assetClass(asset, scenario), classesOf(scenario)];
    if (own.every(({ name }, i) => name === legend[i]?.name) || rank < 2) return rank;
    return rank === own.length ? legend.length : 2;
  };
  const ranks = membersOf(group).map(common);
  return ranks.includes(1) ? 1 : Math.min(...ranks);
}

/** That class, as a heading and in plain words. */
function assetVerdict(asset, group, isDoubted) {
  const [legend, rank, members] = [classesOf({ id: group }), assetRank(asset, group), membersOf(group)];
  const fsIn = ({ folder }) => asset[`fs_${folder}`] ?? Infinity;
  const weakest = members.reduce((least, next) => (fsIn(next) < fsIn(least) ? next : least));
  const inReach = group === "zoning" ? asset.zoning_reach : members.some(({ folder }) => asset[`reach_${folder}`]);
  const isPart = members.some(({ folder }) => asset[`analysed_${folder}`] === "part");
  // Its row gives no reason. Only a landslide can make it the worst where no scenario does.
  const isSound = (scenario) => assetClass(asset, scenario) !== 1;
  const hasSlid = data.zoning?.hasLandslides && assetRank(asset, "zoning") === 1 && membersOf("zoning").every(isSound);
  return [
    element("p", { className: "eyebrow" }, verdictTitle(group)),
    verdictHeading(legend[rank - 1], isDoubted && rank !== 1),
    hasSlid && group === "zoning" ? slidMeaning("asset_on_landslide") : meaning(legend, rank, fsIn(weakest), weakest),
    !rank && warning(t("not_analysed_note")),
    hasSlid && group !== "zoning" && warning(t("asset_on_landslide")),
    rank !== 1 && [
      Boolean(inReach) && warning(t("reach_means")),
      isPart && warning(t("asset_part")),
      isDoubted && warning(t("class_in_doubt")),
    ],
    scenarioOf(group)?.isProposal && warning(t("proposal_note")),
    worseElsewhere(group, (id) => assetRank(asset, id)),
  ];
}

/** The card's `rank` is the class that it leads with. */
function assetCard(asset, group) {
  const causesIn = (scenario) => (asset[`doubt_${scenario.folder}`] ?? "").split(" ").filter(Boolean);
  const lines = data.scenarios.map((scenario) => [
    scenarioLine(scenario, classesOf(scenario)[assetClass(asset, scenario) - 1], asset[`fs_${scenario.folder}`]),
    asset[`reach_${scenario.folder}`] ? note(t("in_reach")) : null,
    asset[`analysed_${scenario.folder}`] === "part" && element("p", { className: "note flag" }, t("asset_part")),
    doubtLine(causesIn(scenario)),
  ]);
  const mayBeWorse = data.scenarios.filter((scenario) => assetClass(asset, scenario) !== 1);
  const doubts = doubtBox([...new Set(mayBeWorse.flatMap(causesIn))]);
  const kind = [t("asset"), asset.kind].filter(known).join(" · ");
  const isDoubted = membersOf(group).some((scenario) => causesIn(scenario).length);
  const zoning =
    data.groups.zoning && group !== "zoning" && zoningLine(classesOf({ id: "zoning" })[assetRank(asset, "zoning") - 1]);
  const content = [assetVerdict(asset, group, isDoubted), note(t("asset_note")), zoning, lines, doubts];
  return Object.assign(card(kind, asset.name, content), { rank: assetRank(asset, group) });
}
