"""Reading the declarations of datatypes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..base.errors import SortError
from ..terms.datatypes import Datatype, ground
from ..terms.sorts import Sort
from ..terms.text import counted
from .sexpr import Group, SExpr, Word, group, numeral, symbol
from .signature import Member, Signature, SortMacro, sort_parameters
from .source import ScriptError

# A datatype's name, its parameters, and its constructors.
Written = tuple[SExpr, Mapping[str, Sort], Sequence[SExpr]]


def _written(name: SExpr, body: SExpr) -> Written:
    listed = group(body, "a list of constructors, as in ((nil) (cons (head Int) (tail List)))")
    if listed.head != "par":
        return name, {}, listed
    _, parameters, constructors = group(listed, "(par (PARAMETER ...) (CONSTRUCTOR ...))", 3)
    return name, sort_parameters(parameters), group(constructors, "a list of constructors")


def _declare(signature: Signature, written: list[Written], is_old: bool = False) -> list[Datatype]:
    datatypes = [Datatype(symbol(name, "a name"), list(local)) for name, local, _ in written]
    for (name, _, _), datatype in zip(written, datatypes, strict=True):
        signature.add(name, SortMacro(datatype.sort.parameters, datatype.sort))
    bare = {datatype.name: datatype.sort for datatype in datatypes if is_old}
    for (name, local, constructors), datatype in zip(written, datatypes, strict=True):
        if not constructors:
            raise ScriptError("a datatype needs at least one constructor", name.offset)
        for item in constructors:
            head, *selectors = item if isinstance(item, Group) and item else [item]
            constructor = symbol(head, "a constructor's name")
            signature.add(head, Member(datatype, constructor))
            fields = datatype.constructors[constructor] = {}
            for pair in selectors:
                selector, sort = group(pair, "(SELECTOR SORT)", 2)
                own = symbol(selector, "a selector's name")
                signature.add(selector, Member(datatype, constructor, own))
                fields[own] = signature.sort(sort, {**bare, **local})
    try:
        ground(datatypes)
    except SortError as error:
        raise ScriptError(str(error), written[0][0].offset) from None
    return datatypes


def declare_one(signature: Signature, name: SExpr, body: SExpr) -> list[Datatype]:
    return _declare(signature, [_written(name, body)])


def declare_group(signature: Signature, heads: SExpr, bodies: SExpr) -> list[Datatype]:
    names, lists = group(heads, "a list ((NAME ARITY) ...)"), group(bodies, "a list of datatypes")
    if not lists:
        raise ScriptError("expected at least one datatype", bodies.offset)
    if all(isinstance(name, Word) for name in names):
        # Before SMT-LIB 2.6: the parameters of all, and then each name with its constructors.
        local, old = sort_parameters(names), [group(item, "(NAME ...)") for item in lists]
        split: list[Written] = [(item[0] if item else item, local, item[1:]) for item in old]
        return _declare(signature, split, is_old=True)
    written = []
    group(lists, f"a list of {counted(len(names), 'datatype')}", len(names))
    for head, body in zip(names, lists, strict=True):
        name, arity = group(head, "(NAME ARITY)", 2)
        written.append(_written(name, body))
        if numeral(arity, "the number of parameters") != (count := len(written[-1][1])):
            raise ScriptError(f"this datatype has {counted(count, 'parameter')}", arity.offset)
    return _declare(signature, written)
