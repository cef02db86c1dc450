"""What the page calls each scenario: its description, since a name is often a code."""

from collections import Counter

from hazardmap.results import Run


def scenario_labels(run: Run) -> dict[str, str]:
    """By name. Scenarios that would read alike keep their names too."""
    words = {name: (one.description or "").strip() or name for name, one in run.scenarios.items()}
    counts = Counter(words.values())
    return {name: own if counts[own] == 1 or own == name else f"{own} ({name})" for name, own in words.items()}


def labelled(run: Run) -> Run:
    """The record with labels in place of its scenarios' names, for sentences that the report shares."""
    labels = scenario_labels(run)
    changes = {
        "scenarios": {
            labels[name]: one.model_copy(update={"description": None}) for name, one in run.scenarios.items()
        },
        "settings": run.settings
        | {"scenarios": {labels.get(name, name): one for name, one in run.settings.get("scenarios", {}).items()}},
    }
    if about := run.zoning:
        ranks = {labels[name]: own for name, own in about.ranks.items()}
        changes["zoning"] = about.model_copy(
            update={"ranks": ranks, "proposed": [labels[name] for name in about.proposed]}
        )
    return run.model_copy(update=changes)
