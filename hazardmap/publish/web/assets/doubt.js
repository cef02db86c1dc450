// What a class rests on, in words.

const causesOf = (flags) => Object.keys(data.causes).filter((cause) => flags & data.causes[cause]);

/** The causes by name, on one line. */
function doubtLine(causes) {
  const names = causes.map((cause) => t(`cause_${cause}`).toLowerCase()).join(", ");
  return causes.length > 0 && element("p", { className: "note doubt" }, t("doubt_causes", { causes: names }));
}

/** For each cause, what the class rests on and which data would settle it. */
function doubtExplained(causes) {
  return causes.map((cause) =>
    element(
      "div",
      { className: "cause" },
      element("p", {}, element("strong", {}, t(`cause_${cause}`), ". "), t(`rests_${cause}`)),
      element("p", {}, element("em", {}, t("settled_by")), " ", t(`settle_${cause}`)),
    ),
  );
}

/** The box that explains the doubt on a class of this `rank`. */
function doubtBox(causes, rank) {
  const lead = element("p", {}, element("strong", {}, t(rank === 1 ? "worst_in_doubt" : "why_in_doubt")));
  return causes.length > 0 && element("div", { className: "warning doubts" }, lead, doubtExplained(causes));
}
