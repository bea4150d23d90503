import re

import z3

from smtlab.labs.lab07_mcsat_functions.paper import CongruenceLemma
from support.paper import confirm_kind
from support.paper_z3 import fault, is_sat


def is_table(run, text):
    *lines, last = text.splitlines()
    calls = {term: term[2:-1].split(", ") for term in run.values if "(" in term}
    known, table = set(), {}
    for level, name in enumerate(run.values, start=1):
        known.add(name)
        for term, args in calls.items():
            if known >= {term, *args} and name in (term, *args):
                point = f"{term[0]}({', '.join(str(run.values[arg]) for arg in args)})"
                first, choices = table.setdefault(point, (level, set()))
                if first == level:
                    choices.add(f"{term}: {point} = {run.values[term]}, level {level}")
    rows = {line: (level, point) for point, (level, own) in table.items() for line in own}
    levels = [rows[line][0] for line in lines]
    staying = {line.split(":")[0] for line in lines if rows[line][0] <= run.back}
    return (
        sorted(rows[line][1] for line in lines) == sorted(table)
        and levels == sorted(levels)
        and set(re.split(r"(?<=\)), ", last)) == staying
    )


def test_function_table():
    confirm_kind("07", "function-table", is_table)


def is_lemma(values, text):
    def term(name):
        sort = z3.BoolSort() if isinstance(values[name], bool) else z3.RealSort()
        args = [term(arg) for arg in name[2:-1].split(", ") if arg]
        return z3.Function(name[0], *(arg.sort() for arg in args), sort)(*args)

    def literal(own):
        if len(sides := re.split(" [=≠] ", own)) == 1:
            if not isinstance(values[own.lstrip("¬")], bool):
                raise ValueError("no literal")
            return term(own.lstrip("¬")) != own.startswith("¬")
        if any(isinstance(values[side], bool) for side in sides):
            raise ValueError("no equation")
        return (term(sides[0]) == term(sides[1])) == ("=" in own)

    pair, lemma = text.splitlines()
    clause, calls = (
        z3.Or([literal(own) for own in lemma.split(" ∨ ")]),
        re.findall(r"\w\(.*?\)", lemma),
    )
    # The trail is no model, so the clause is evaluated by putting in its values.
    trail = [
        (term(x), z3.BoolVal(v) if isinstance(v, bool) else z3.RealVal(v))
        for x, v in values.items()
    ]
    return (
        sorted(re.split(r"(?<=\)), ", pair)) == sorted(calls)
        and z3.is_false(z3.simplify(z3.substitute(clause, *trail)))
        and not is_sat(z3.Not(clause))
    )


def test_congruence_lemma():
    confirm_kind("07", "congruence-lemma", is_lemma)


def test_a_lemma_may_be_written_in_another_way():
    values = {"x": 0, "y": 0, "h(x)": 1, "h(y)": 2}
    assert fault(CongruenceLemma, values, "h(y) and h(x); h(y)=h(x) or not (y=x)") is None
    assert "arguments x and y" in fault(CongruenceLemma, values, "h(x), h(y); h(x)=h(y)")
