"""Changes a model at random, and asks Z3 whether a model satisfies a problem."""

from __future__ import annotations

import importlib
import re
from random import Random
from typing import Any

from smtlab.smtlib import sexpr
from smtlab.smtlib.sexpr import write

_ELEMENT = re.compile(r"[^\s()]+!val![0-9]+")
_VALUE = re.compile(
    rf"(?<![^\s(])({_ELEMENT.pattern}|[0-9]+(\.0)?|true|false|#b[01]+|#x\w+)(?![^\s)])"
)
_AT_ZERO = {"div0": "div", "mod0": "mod", "/0": "/"}
_KEPT = ("declare-datatype", "declare-datatypes", "define-sort", "define-fun", "define-fun-rec")


def items(text: str) -> list[Any]:
    return list(sexpr.read([text]))


def altered(model: str, rng: Random) -> str:
    """The model, as Z3 prints it, with one value in one definition replaced by another."""
    entries = [write(entry) for entry in items(model)[-1]]
    spots = []
    for index, entry in enumerate(items(model)[-1]):
        if entry.head == "define-fun":
            start, text = len(entries[index]) - len(write(entry[4])) - 1, entries[index]
            # The numbers in sorts and in roots are no values.
            fixed = [m.span() for m in re.finditer(r"\(_ [^()]*\)|\(root-obj.*", text)]
            found = _VALUE.finditer(text, start)
            spots += [(index, m) for m in found if not any(a < m.start() < b for a, b in fixed)]
    if spots:
        index, found_at = rng.choice(spots)
        old = found_at[0]
        if old in ("true", "false"):
            new = "false" if old == "true" else "true"
        elif "!val!" in old:
            own = old.partition("!val!")[0] + "!val!"
            new = rng.choice(sorted({e for e in _ELEMENT.findall(model) if e.startswith(own)}))
        elif old[0] == "#":
            new = old[:-1] + ("1" if old[-1] == "0" else "0")
        else:
            number = int(old.removesuffix(".0"))
            new = str(rng.choice([number + 1, max(1, number - 1), 2 * number + 1])) + (
                found_at[2] or ""
            )
        entries[index] = entries[index][: found_at.start()] + new + entries[index][found_at.end() :]
    return "sat\n(" + "\n".join(entries) + ")"


def by_z3(problem: str, model: str) -> str | None:
    """`unknown` if the values left open can make it true and false. None if Z3 cannot tell."""
    z3 = importlib.import_module("z3")
    commands, entries = items(problem), items(model)[-1]
    elements: dict[str, list[str]] = {}
    for element in sorted(set(_ELEMENT.findall(model))):
        elements.setdefault(element.partition("!val!")[0], []).append(f"({element})")
    defined = {entry[1].name: entry for entry in entries if entry.head == "define-fun"}
    own = {
        c[1].name
        for c in commands
        if c.head.startswith(("declare-", "define-f")) and hasattr(c[1], "name")
    }
    lines, renamed, formulas = [], {}, []
    for command in commands:
        if command.head == "declare-sort" and (listed := elements.get(write(command[1]))):
            lines.append(f"(declare-datatype {write(command[1])} ({' '.join(listed)}))")
        elif command.head in ("declare-sort", *_KEPT[:3]):
            lines.append(write(command))
    labels = set(re.findall(r":named ([^\s()]+)", problem))
    # Z3 cannot read its own helpers for arrays, which it prints in any order, used or not.
    helpers = {name for name in defined if re.fullmatch(r"k![0-9]+", name)} - own
    if any("as-array" in write(defined[name]) for name in defined.keys() - helpers):
        return None
    for name, entry in defined.items():
        if name not in own and name not in labels and name not in helpers:
            operator = _AT_ZERO.get(name, name)
            renamed[operator] = f"|model {operator}|"
            parameters, sort, body = map(write, entry[2:])
            if name in _AT_ZERO:
                body = f"(ite (= x!1 0) {body} ({operator} x!0 x!1))"
            lines.append(f"(define-fun {renamed[operator]} {parameters} {sort} {body})")

    is_real = re.search(r"\(set-logic\s+\w*([LN]RA|RDL)\s*\)", problem)

    def completed(text: str) -> str:
        # The logic is left out, so it no longer makes the numerals real.
        text = re.sub(r"(?<= )[0-9]+(?=[ )])", r"\g<0>.0", text) if is_real else text
        return re.sub(r"\(([^\s()]+) ", lambda m: f"({renamed.get(m[1], m[1])} ", text)

    for command in commands:
        if command.head in ("declare-fun", "declare-const"):
            lines.append(write(defined.get(command[1].name, command)))
        elif command.head in _KEPT[3:]:
            lines.append(completed(write(command)))
        elif command.head == "assert":
            formulas.append(completed(write(command)))
        elif command.head == "check-sat":
            break
    context = z3.Context()
    conjunction = z3.And(
        [z3.BoolVal(True, context), *z3.parse_smt2_string("\n".join(lines + formulas), ctx=context)]
    )
    conjunction = z3.simplify(conjunction)
    if z3.is_true(conjunction) or z3.is_false(conjunction):
        return "valid" if z3.is_true(conjunction) else "invalid"
    answers = []
    for formula in (conjunction, z3.Not(conjunction)):
        solver = z3.Solver(ctx=context)
        solver.set("rlimit", 2_000_000)
        solver.add(formula)
        answers.append(str(solver.check()))
    return {"sat unsat": "valid", "unsat sat": "invalid", "sat sat": "unknown"}.get(
        " ".join(answers)
    )
