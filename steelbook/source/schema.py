"""What the table and edition formats share: strict keys, and errors that name the place."""

from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)

from ..errors import InputError, suggestion
from ..units import parse_unit
from .toml_file import plain_key

FORMAT_VERSION = 1


class Model(BaseModel):
    """A TOML table. Keys match in any letter case, and an unknown one gets a suggestion."""

    model_config = ConfigDict(frozen=True, defer_build=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        known = [field.alias or name for name, field in cls.model_fields.items()]
        values: dict[str, Any] = {}
        for key, value in given.items():
            name = plain_key(key)
            if name not in known:
                raise ValueError(f"unknown key '{key}'{suggestion(name, known)}")
            if name in values:
                raise ValueError(f"'{name}' is given twice")
            values[name] = value
        return values


def _as_list(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _as_text(value: Any) -> Any:
    return str(value) if type(value) in (int, float) else value


def _lower(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


def _unit(text: str) -> str:
    try:
        parse_unit(text)
    except InputError as error:
        raise ValueError(error.cause) from None
    return text


def _readable_version(version: int) -> int:
    if version != FORMAT_VERSION:
        raise ValueError(f"this steelbook reads format {FORMAT_VERSION}; upgrade it")
    return version


T = TypeVar("T")
OneOrMore = Annotated[list[T], BeforeValidator(_as_list)]
AnyCase = Annotated[T, BeforeValidator(_lower)]
Text = Annotated[str, BeforeValidator(_as_text), Field(max_length=10_000)]  # numbers too
UnitName = Annotated[str, Field(max_length=40), AfterValidator(_unit)]
Version = Annotated[int, AfterValidator(_readable_version)]


class Style(Model):
    """How a book writes its figures. A column's keys override its table's and its edition's."""

    ties: AnyCase[Literal["up", "down", "even"]] | None = None
    rounding: AnyCase[Literal["nearest", "down", "up"]] | None = None
    leading_zero: bool | None = None
    thousands: bool | None = None


M = TypeVar("M", bound=Model)


def validate(model: type[M], data: dict[str, Any], path: Path) -> M:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        raise InputError(_cause(first), path, _place(first["loc"], data)) from None


def _cause(error: Any) -> str:
    if error["type"] == "missing":
        return "is required"
    if error["type"] == "model_type":
        return "should be a table of keys"
    return str(error["msg"]).removeprefix("Value error, ").replace("Input should", "should")


def _place(location: tuple[int | str, ...], data: Any) -> str:
    """The path to a value, with lists counted from 1 and only where the file has a list."""
    place = ""
    for step in location:
        if isinstance(step, str):
            place += f".{step}"
            data = data.get(step) if isinstance(data, dict) else None
        elif isinstance(data, list):
            place += f"[{step + 1}]"
            data = data[step]
    return place.lstrip(".")
