"""What the algorithms share: their words, and calling the command."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
)

from .command import find_command, progress_in, run_command
from .words import WORDS

COMMAND_SETTING = "HAZARDMAP_COMMAND"
LANGUAGES = ("en", "es")
_WARNING, _ERROR = ("warning: ", "advertencia: "), "error: "

Parameters = dict[str, Any]


def language() -> str:
    """That of QGIS, if the plugin speaks it."""
    return "es" if QgsApplication.locale().lower().startswith("es") else "en"


def say(key: str, spoken: str | None = None, /, **values: object) -> str:
    return WORDS[key][LANGUAGES.index(spoken or language())].format(**values)


def installed_command() -> Path:
    chosen = ProcessingConfig.getSetting(COMMAND_SETTING) or ""
    if command := find_command(chosen):
        return command
    raise QgsProcessingException(f"{say('wrong_command', path=chosen) if chosen else say('missing')} {say('install')}")


def call(
    command: Path,
    arguments: list[object],
    feedback: QgsProcessingFeedback,
    quiet: bool = False,
    warnings: list[str] | None = None,
) -> str | None:
    """What the command prints, or None if it is cancelled. Its errors are raised, and ``warnings`` is added to."""
    errors: list[str] = []

    def tell(line: str) -> None:
        if errors or line.startswith(_ERROR):
            errors.append(line.removeprefix(_ERROR))
        elif not quiet:
            if (percent := progress_in(line)) is not None:
                feedback.setProgress(percent)
            if warnings is not None and line.startswith(_WARNING):
                warnings.append(line)
            (feedback.pushWarning if line.startswith(_WARNING) else feedback.pushInfo)(line)

    try:
        status, output = run_command([command, *arguments], tell, feedback.isCanceled)
    except OSError as error:
        raise QgsProcessingException(f"{say('not_started', path=command, error=error)} {say('install')}") from error
    if status:
        raise QgsProcessingException("\n".join(errors) or say("failed", status=status))
    return None if status is None else output


class Algorithm(QgsProcessingAlgorithm):
    """Its title and help are the words ``<key>`` and ``<key>_help``."""

    key = ""

    def name(self) -> str:
        return self.key

    def displayName(self) -> str:
        return say(self.key)

    def shortHelpString(self) -> str:
        return say(f"{self.key}_help")

    def createInstance(self) -> Algorithm:
        return type(self)()

    def add(self, kind: type, name: str, advanced: bool = False, **options: Any) -> None:
        """Add a parameter, whose title is the word of its name."""
        parameter = kind(name, say(name), **options)
        if advanced:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
        self.addParameter(parameter)
