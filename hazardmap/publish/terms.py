"""Class names and numbers as readers see them, on the page, the maps and the report."""

from collections.abc import Iterable

from hazardmap.results import ScenarioRecord
from hazardmap.strings import Message, chapter, text

LIMITS = tuple(f"terms.{key}" for key in chapter("terms") if key.startswith("limit_"))


def class_name(name: str, language: str, kind: str = "class") -> str:
    """A stock class name in the reader's language; any other name as it was typed.

    ``kind`` is ``class`` or ``performance``.

    >>> class_name("High", "es"), class_name("not analysed", "es"), class_name("Zona roja", "en")
    ('Alta', 'Sin analizar', 'Zona roja')
    """
    if name == "not analysed":
        return text("terms.not_analysed", language)
    entry = chapter("terms").get(f"{kind}_{name.lower().replace(' ', '_')}")
    return entry[language] if entry and language != "en" else name


def number(value: float, language: str, decimals: int | None = None) -> str:
    """A number with the language's decimal mark; without ``decimals``, as short as it can be.

    >>> number(1.2, "es"), number(1234.5, "en", 0), number(66512.34, "es", 1).split()
    ('1,2', '1234', ['66', '512,3'])
    """
    grouping = "," if abs(value) >= 10_000 else ""
    written = format(value, f"{grouping}.10g" if decimals is None else f"{grouping}.{decimals}f")
    return written.replace(",", "\N{NO-BREAK SPACE}").replace(".", ",") if language == "es" else written


def percent(share: float, language: str, decimals: int = 0) -> str:
    """A share of 1 as a percentage."""
    return number(100 * share, language, decimals) + ("\N{NO-BREAK SPACE}%" if language == "es" else "%")


def area_text(area: float, language: str) -> str:
    """Hectares, with enough decimals that some ground never reads as none."""
    decimals = 0 if area >= 1000 or area == 0 else 1 if area >= 10 else 2 if area >= 0.01 else 4
    return number(area, language, decimals)


def cause_names(causes: Iterable[str], language: str) -> str:
    """Causes of doubt, as they read within a sentence.

    >>> cause_names(["gap", "edge"], "en")
    'gap in the data, edge of the data'
    """
    return ", ".join(text(f"terms.cause_{cause}", language).lower() for cause in causes)


def shortened(names: Iterable[str], language: str, most: int = 3, letters: int = 60) -> str:
    """Users' names in a sentence whose length has a limit.

    >>> shortened(["School", "Clinic", "Road"], "en", most=2), shortened(["Parish hall"], "en", letters=7)
    ('School; Clinic; and 1 more', 'Parish…')
    """
    items = list(names)
    shown = "; ".join(name if len(name) <= letters else f"{name[: letters - 1]}…" for name in items[:most])
    return text("terms.and_more", language, names=shown, count=len(items) - most) if len(items) > most else shown


def crs_name(crs: str) -> str:
    """
    >>> crs_name("EPSG:32618")
    'WGS 84 / UTM zone 18N (EPSG:32618)'
    """
    from pyproj import CRS

    system = CRS(crs)
    if code := system.to_authority(min_confidence=100):
        return f"{system.name} ({':'.join(code)})"
    return system.name if system.name != "unknown" else f"{system.coordinate_operation.method_name}"  # type: ignore[union-attr]


def higher_in_3d(name: str, scenario: ScenarioRecord, advises: bool = False) -> Message:
    """What a scenario in three dimensions does to the classes, and by how much if that is known."""
    words = Message("three_d.runs_higher", name=name)
    if ratio := scenario.ratio_to_2d:
        return words + " " + Message("three_d.ratio", **ratio.model_dump())
    return words + " " + Message("three_d.not_compared") if advises else words


def standing_ground_fails(name: str, scenario: ScenarioRecord, language: str) -> str:
    share = percent(scenario.share_below_one or 0, language)
    return text("terms.standing_ground_fails", language, scenario=name, share=share)


def scenario_alert(name: str, scenario: ScenarioRecord, language: str) -> str | None:
    """What to say if much ground fails in a scenario that has no trigger, or if it has three dimensions."""
    told = [standing_ground_fails(name, scenario, language)] * scenario.is_suspect
    told += [higher_in_3d(name, scenario).to(language)] * (scenario.dimensions == 3)
    return " ".join(told) or None
