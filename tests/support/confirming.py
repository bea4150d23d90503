"""Runs a generated script, and has Z3 confirm each answer, model and core."""

import re

from smtlab.smtlib import sexpr
from smtlab.smtlib.source import Source
from smtlab.solver import script
from smtlab.solver.commands import Interpreter

from . import oracle


def items(text):
    [group] = sexpr.read([text])
    return [sexpr.write(item) for item in group]


def definitions(model):
    """Z3 reads no abstract values, so each becomes a constant that differs from the others."""
    lines = []
    for sort in "UV":
        names = [f"{sort}!{n}" for n in sorted({*re.findall(rf"@{sort}(\d+)", model)})]
        lines += [f"(declare-sort {sort} 0)", *(f"(declare-const {name} {sort})" for name in names)]
        lines += [f"(assert (distinct {' '.join(names)}))"] * (len(names) > 1)
    return lines + items(re.sub(r"\(as @(\w)(\d+) \w\)", r"\1!\2", model))


def confirm_script(maker, seed, solver):
    made = maker(seed)
    source = Source("generated", [made.text])
    replies = [r.text for r in script.run(source, Interpreter(solver)) if r.text is not None]
    assert len(replies) == 4 * len(made.checks), (seed, replies)
    preamble = made.declarations + made.definitions
    answers = []
    for index, (assertions, assumed) in enumerate(made.checks):
        answer, model, core, failed = replies[4 * index : 4 * index + 4]
        everything = oracle.asserting([formula for _, formula in assertions] + assumed)
        answers.append(answer)
        if answer == "unknown":
            continue
        assert answer == oracle.answer(*preamble, *everything), (seed, index)
        if answer == "sat":
            # The model's definitions stand in for the declarations, so nothing is left to choose.
            lines = oracle.completed([*definitions(model), *made.definitions, *everything])
            assert oracle.answer(*lines) == "sat", seed
        else:
            blamed = [f for name, f in assertions if name is None or name in items(core)]
            assert set(items(failed)) <= set(assumed), seed
            assert oracle.answer(*preamble, *oracle.asserting(blamed + items(failed))) == "unsat", (
                seed
            )
    return answers
