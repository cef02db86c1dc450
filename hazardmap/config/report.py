"""The ``report`` part of the project file: who answers for the report, and how much it shows."""

from datetime import date
from typing import Annotated, Any, Literal

from pydantic import AliasChoices, BeforeValidator, Field, GetJsonSchemaHandler, model_validator

from hazardmap.config.base import Settings
from hazardmap.strings import Message


def _as_written(value: Any) -> Any:
    """A number or a date as text. The reader of the project file remembers how ``007`` and ``1.10`` were spelled."""
    if isinstance(value, str | int | float | date) and not isinstance(value, bool):
        return " ".join(str(value).split()) or None
    return value


Text = Annotated[Annotated[str, Field(max_length=200)] | None, BeforeValidator(_as_written)]


class Report(Settings):
    author: Text = Field(default=None, description="The engineer who signs the report")
    licence: Text = Field(
        default=None,
        validation_alias=AliasChoices("licence", "license"),
        description="The author's professional licence number",
    )
    revision: Text = Field(default=None, description="Such as B, 02, 1.10 or a date")
    sections: Literal["worst", "all"] = Field(default="worst", description="Whose figures the annex shows")

    @model_validator(mode="before")
    @classmethod
    def _one_spelling(cls, value: Any) -> Any:
        if isinstance(value, dict) and {"licence", "license"} <= set(value):
            raise ValueError(Message("report.two_licences"))
        return value

    @classmethod
    def __get_pydantic_json_schema__(cls, core_schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        schema = handler(core_schema)
        keys = handler.resolve_ref_schema(schema)["properties"]
        for key in ("author", "licence", "revision"):
            keys[key]["anyOf"].append({"type": "number"})
        keys["license"] = keys["licence"] | {"title": "License"}
        return schema
