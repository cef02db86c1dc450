"""The ``report`` part of the project file: who answers for the report."""

from hazardmap.config.base import Settings


class Report(Settings):
    author: str | None = None
    licence: str | None = None
    revision: str | None = None
