"""Reading a TOML file that a person wrote, by a schema. Whatever is wrong is named by its key.

A schema is a `msgspec.Struct`. Each field that is no table says what it wants in the description
of its `Meta`, which completes the sentence "KEY must be …".
"""

from __future__ import annotations

import re
import tomllib
from collections.abc import Collection
from difflib import get_close_matches
from functools import cache
from typing import Annotated, Any, NamedTuple, NoReturn, TypeVar, get_args, get_origin

import msgspec
from msgspec import Meta, Struct

from ..base.errors import PlainError

Text = Annotated[str, Meta(description="text in quotes")]
OptionalText = Annotated[str | None, Meta(description="text in quotes")]
Texts = Annotated[tuple[str, ...], Meta(description="a list of texts in quotes")]
Flag = Annotated[bool, Meta(description="true or false")]
Schema = TypeVar("Schema", bound=Struct)


def between(low: float, high: float = 10**6) -> Meta:
    return Meta(ge=low, le=high, description=f"a number from {low:g} to {high:,}")


class Place(NamedTuple):
    """A key in a file, such as `limits.memory_mb`. `top` are the keys of the file's top table."""

    path: str
    key: str = ""
    top: Collection[str] = ()

    def at(self, key: str) -> Place:
        return self._replace(key=f"{self.key}.{key}" if self.key else key)

    def refuse(self, why: str) -> NoReturn:
        raise PlainError(f"{self.path}: {self.key} {why}")

    def check_keys(self, table: Collection[str], known: Collection[str] | None) -> None:
        """With None for `known`, the table's keys are the writer's to choose."""
        for key in table:
            if known is not None and key in known:
                continue
            if self.key and key in self.top:
                self.at(key).refuse("is misplaced. Move it up, above the first line in brackets.")
            if known is not None:
                close = get_close_matches(key, known, n=1)
                advice = f"Did you mean {close[0]}?" if close else f"Known: {', '.join(known)}."
                self.at(key).refuse(f"is not a setting. {advice}")

    def convert(self, value: Any, kind: Any) -> Any:
        """msgspec's own messages leave out the keys of a dict, so tables are entered here."""
        if get_origin(kind) is Annotated:
            try:
                converted = msgspec.convert(value, kind)
            except msgspec.ValidationError:
                self.refuse(f"must be {get_args(kind)[1].description}, not {value!r:.60}")
            # An integer stays one, so that it is shown as it was written.
            return value if isinstance(value, int) else converted
        if kind is Any:
            return value
        if get_origin(kind) is list:
            if not isinstance(value, list):
                self.refuse(f"must be tables, each under a line [[{self.key}]]")
            return [self.convert(item, *get_args(kind)) for item in value]
        if not isinstance(value, dict):
            self.refuse(f"must be a table, under a line [{self.key}]")
        if get_origin(kind) is dict:
            self.check_keys(value, None)
            return {key: self.at(key).convert(v, get_args(kind)[1]) for key, v in value.items()}
        return self._convert_table(value, kind)

    def _convert_table(self, table: dict[str, Any], schema: type[Struct]) -> Struct:
        fields = _fields(schema)
        self.check_keys(table, fields)
        for name, field in fields.items():
            if field.required and name not in table:
                self.at(name).refuse("is missing")
        return schema(**{k: self.at(k).convert(v, fields[k].type) for k, v in table.items()})


@cache
def _fields(schema: type[Struct]) -> dict[str, msgspec.structs.FieldInfo]:
    return {field.name: field for field in msgspec.structs.fields(schema)}


def _culprit(text: str, error: tomllib.TOMLDecodeError) -> str:
    """The line, in a form that shows a no-break space or a curly quote for what it is."""
    place = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    if not line.strip():
        return ""
    is_pasted = re.search("[\xa0“”‘’]", line)
    advice = "\nUse ordinary spaces and straight quotes." if is_pasted else ""
    return f"\n    {line!r:.100}{advice}"


def parse(path: str, text: str, latest: int) -> dict[str, Any]:
    """The top table of a file whose `format` is at most the `latest`."""
    try:
        values = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise PlainError(f"{path} is not valid TOML: {error}{_culprit(text, error)}") from None
    version = values.get("format")
    if isinstance(version, str):
        raise PlainError(f"{path}: format must be a number without quotes: format = {latest}")
    if type(version) is not int or version < 1:
        raise PlainError(f"{path} must begin with the line: format = {latest}")
    if version > latest:
        raise PlainError(f"{path} has format {version}, from a later smtlab. Upgrade smtlab.")
    return values


def read(path: str, text: str, latest: int, schema: type[Schema]) -> tuple[Schema, Place]:
    """The file's content, and its top, for the caller's own objections."""
    top = Place(path, top=_fields(schema))
    return top.convert(parse(path, text, latest), schema), top
