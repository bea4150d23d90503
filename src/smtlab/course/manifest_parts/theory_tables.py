"""The `[[theories]]` of a `lab.toml`: their schema, and the declaration that each makes."""

import json
from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from ...cdclt.declarations import COMBINATIONS, FRAGMENTS, FURTHER_SORTS, SETTINGS, Declaration
from ..settings_file import OptionalText, Place, Text, Texts


class TheoryTable(Struct):
    """With None for `exercises`, it needs all those of its lab."""

    theory: Text
    description: OptionalText = None
    decides: Texts = ()
    reads: OptionalText = None
    exercises: Annotated[tuple[str, ...] | None, Meta(description="a list of texts in quotes")] = (
        None
    )
    any_of: Texts = ()
    options: Annotated[dict[str, Any], Meta(description="a table, such as { a = true }")] = {}
    switches: Annotated[
        dict[str, tuple[str, ...]], Meta(description='a table, such as { a = ["an_exercise"] }')
    ] = {}
    takes: Texts = ()
    engine: Annotated[Literal["cdclt", "mcsat"], Meta(description="cdclt or mcsat")] = "cdclt"


def exercises_by_key(table: TheoryTable) -> dict[str, Sequence[str]]:
    switching = [name for names in table.switches.values() for name in names]
    return {"exercises": table.exercises or (), "any_of": table.any_of, "switches": switching}


def _require_known(place: Place, words: Iterable[str], known: Sequence[str]) -> None:
    for word in words:
        if word not in known:
            place.refuse(f"has {word!r:.60}. Known: {', '.join(known)}.")


def _validate_arguments(table: TheoryTable, place: Place) -> None:
    _require_known(place.at("takes"), table.takes, SETTINGS)
    keywords = [*table.options, *table.switches, *table.takes]
    for keyword in keywords:
        if keywords.count(keyword) > 1:
            place.refuse(f"has {keyword!r:.60} more than once in options, switches and takes")
    try:
        json.dumps(table.options, allow_nan=False)
    except (TypeError, ValueError):
        place.at("options").refuse("cannot hold a date, a time, inf or nan")


def validate(table: TheoryTable, place: Place, is_built_in: bool) -> None:
    _validate_arguments(table, place)
    _require_known(place.at("decides"), table.decides, (*FRAGMENTS, *FURTHER_SORTS))
    fragments = [word for word in table.decides if word in FRAGMENTS]
    sorts = [word for word in table.decides if word in FURTHER_SORTS]
    if sorts and (fragments or table.reads):
        other = repr(fragments[0]) if fragments else "reads"
        place.at("decides").refuse(
            f"has {sorts[0]!r}, for a theory that owns terms. It does not go with {other}, for one "
            "that takes the whole problem."
        )
    if is_built_in:
        return
    if table.engine != "cdclt" or COMBINATIONS in fragments or "strategy" in table.takes:
        place.refuse("of an own lab cannot replace MCSat, the combination or a strategy's manager")
    if fragments and not table.reads:
        place.at("reads").refuse(
            f"is missing. A theory for {fragments[0]} gets whole problems, so it needs a function "
            "that says which atoms it can take."
        )


def declaration(
    table: TheoryTable, number: str, package: str, exercises: Iterable[str]
) -> Declaration:
    """`number`, `package` and `exercises` are those of its lab."""
    return Declaration(
        lab=number,
        theory=f"{package}.{table.theory}",
        description=table.description or f"your {table.theory.rpartition('.')[2]}",
        decides=table.decides,
        exercises=tuple(exercises) if table.exercises is None else table.exercises,
        any_of=table.any_of,
        reads=f"{package}.{table.reads}" if table.reads else "",
        options=table.options,
        switches=table.switches,
        takes=table.takes,
        engine=table.engine,
    )
