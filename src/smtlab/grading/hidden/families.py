"""Which families each lab has, and those of labs 00 to 05.

The two files of a pair come from the same family, but are drawn apart, so that neither tells a
worker anything about the other.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise, product
from random import Random
from typing import Any

from ...course.catalog import Lab
from ...labs.lab01_rewrites.rewrites import OPERATORS
from ...model.model import Model
from ...smtlib.printing import printer
from ...solver.reference import reference
from ...structures.job_shop import JobShop, end_of
from ...terms.sorts import BOOL, INT, REAL, Sort
from ...terms.terms import ZERO, And, Distinct, Eq, Function, Ge, Gt, Ite, Not, Or, Term, Var
from ..seeds import derived
from . import ideals, lattices, long_conflicts, polytopes, quadrics, tools, varieties

# A family makes a script, given whether it is to be satisfiable.
Family = Callable[[Random, bool], str]


def _script(formulas: Sequence[Term], holds: bool, comment: str = "") -> str:
    return printer.script(formulas, "sat" if holds else "unsat", comment)


def _variables(rng: Random, count: int, sort: Sort = INT) -> list[Var]:
    names = ["".join(letters) for letters in product("bdfgkmprstvz", "aeiou", "123456789")]
    return [Var(name, sort) for name in rng.sample(names, count)]


def _timetable(rule: str) -> Family:
    """A tight timetable, pinned. The unsatisfiable one breaks this rule, and no other, by 1."""

    def family(rng: Random, holds: bool) -> str:
        first, second, spare = rng.sample(["saw", "drill", "lathe"], 3)
        routes = {"desk": [first, second], "bench": [spare], "shelf": [second, first]}
        names = rng.sample(list(routes), 3)
        hours = iter(rng.sample(range(2, 9), 5))
        steps = {name: [(machine, next(hours)) for machine in routes[name]] for name in names}
        shop = JobShop(**steps)
        (a, b), (lone,), (c, d) = (shop.jobs[name] for name in routes)
        times = {a.start: 0 - (rule == "start" and not holds), lone.start: rng.randint(0, 2)}
        times[b.start] = end_of(a, times) - (rule == "order" and not holds)
        times[c.start] = end_of(b, times) - (rule == "machine" and not holds)
        times[d.start] = end_of(c, times) + rng.randint(1, 2)
        deadline = end_of(d, times) - (rule == "deadline" and not holds)
        encoding = reference("intro.encoding")
        jobs = (encoding.job_constraints(job, deadline) for job in shop.jobs.values())
        allowed = And(encoding.machine_constraints(shop.tasks), *jobs)
        lines = [f"job {n}: " + ", ".join(f"{m} {h}" for m, h in steps[n]) for n in names]
        pins = [Eq(start, hour) for start, hour in times.items()]
        return _script([allowed, *pins], holds, "\n".join([*lines, f"deadline {deadline}"]))

    return family


def _comparisons(shape: str, sign: int) -> Family:
    """Pinned variables, true atoms that must all hold, and false atoms of which one must."""

    def family(rng: Random, holds: bool) -> str:
        x, y = _variables(rng, 2)
        gap = sign * rng.randint(2, 9)
        start = gap if "variable" in shape else rng.randint(-5, 5)
        point = {x: start, y: start + (sign if shape == "variable pair" else gap)}
        side = x if "variable" in shape else y - x
        near = [gap - 1, gap, gap + 1]
        if shape == "variable pair":
            candidates = [op(*pair) for op in OPERATORS for pair in ((x, y), (y, x), (x, x))]
        elif "number first" in shape:
            candidates = [op(n, side) for op in OPERATORS for n in near]
        else:
            candidates = [op(side, n) for op in OPERATORS for n in near]
        rng.shuffle(candidates)
        true: list[Term] = [atom for atom in candidates if Model(point).evaluate(atom)]
        false: list[Term] = [atom for atom in candidates if atom not in true]
        # With a negation among them, atoms that are all true or all false cannot pass.
        true, false = [*true, Not(false[0])], [*false, Not(true[0])]
        pins = [Eq(var, value) for var, value in point.items()]
        return _script([*pins, And(true), Or(false + true[:holds])], holds)

    return family


def _differences(feature: str, scale: int = 10**6) -> Family:
    """Bounds that planted values satisfy, around a ring that weighs 0, or else -1.

    The values lie far apart, so that trying small ones leads nowhere.
    """

    def family(rng: Random, holds: bool) -> str:
        length = {"loop": 1, "short": 2, "long": 12, "large": 30}.get(feature, rng.randint(3, 5))
        extra = {"long": 0, "large": 20}.get(feature, 3)
        nodes = _variables(rng, length + extra)
        if feature == "names":
            nodes[:4] = map(Var, rng.sample(["source", "s", "root", "ZERO", "start", "0"], 4))
        value = {node: rng.randint(-scale, scale) for node in nodes}
        if feature == "pinned":
            nodes[0], value[ZERO] = ZERO, 0

        def bound(x: Var, y: Var, slack: int = 0) -> Term:
            n = value[y] - value[x] + slack
            return y <= n if x is ZERO else x >= -n if y is ZERO else y - x <= n

        ring, rest = nodes[:length], nodes[length:]
        links = list(pairwise([*ring, ring[0]]))
        debts = [0] * length
        debts[rng.randrange(length)] = -(not holds)
        formulas = [bound(x, y, debt) for (x, y), debt in zip(links, debts, strict=True)]
        if feature == "choices":
            for index, via in enumerate(rest):
                x, y = links[index]
                detour = bound(x, via) & bound(via, y, debts[index])
                formulas[index] = Or(formulas[index], detour)
        elif feature == "parallel":
            formulas += [bound(x, y, rng.randint(1, 9)) for x, y in links]
        elif feature == "apart":
            formulas += [bound(x, y) for x, y in pairwise(rest)]
        else:
            formulas += [bound(x, y) for x, y in pairwise([rng.choice(ring), *rest])]
        for _ in range({"large": 60, "dense": 6}.get(feature, 0)):
            x, y = rng.sample(nodes, 2)
            formulas.append(bound(x, y, rng.randint(1, 9)))
        if feature == "long":
            formulas.reverse()
        else:
            rng.shuffle(formulas)
        return _script(formulas, holds)

    return family


def _one_machine(sort: Sort, count: int) -> Family:
    """Tasks that just fit in some order, or just do not. Over the reals they may not touch."""

    def family(rng: Random, holds: bool) -> str:
        origin, *starts = _variables(rng, count + 1, sort)
        tasks = [(start, rng.randint(10**3, 10**6)) for start in starts]
        spare = Fraction(holds, rng.randint(10**9, 10**12)) if sort == REAL else holds - 1
        deadline, after = sum(hours for _, hours in tasks) + spare, Gt if sort == REAL else Ge
        formulas: list[Term] = [
            And(s >= origin, s - origin <= deadline - hours) for s, hours in tasks
        ]
        pairs = combinations(tasks, 2)
        formulas += [Or(after(b - a, p), after(a - b, q)) for (a, p), (b, q) in pairs]
        return _script(rng.sample(formulas, len(formulas)), holds)

    return family


def _real_ring(length: int, is_narrow: bool) -> Family:
    """A cycle of weight 0 with a strict bound or none. A narrow one is all strict."""

    def family(rng: Random, holds: bool) -> str:
        nodes, formulas = _variables(rng, length, REAL), []
        value = {node: Fraction(rng.randint(-(10**6), 10**6), rng.randint(1, 9)) for node in nodes}
        for index, (x, y) in enumerate(pairwise([*nodes, nodes[0]])):
            n = value[y] - value[x] + Fraction(holds and is_narrow and index == 0, 10**20)
            weak = [y - x <= n, x - y >= -n, Not(y - x > n), Not(x - y < -n)]
            strict = [y - x < n, x - y > -n, Not(y - x >= n), Not(x - y <= -n)]
            formulas.append(rng.choice(strict if is_narrow or (index == 0 and not holds) else weak))
        return _script(rng.sample(formulas, length), holds)

    return family


def _equalities(feature: str, length: int) -> Family:
    """A row of equal terms, and two terms around its ends that differ.

    In the satisfiable one, one link of the row leads elsewhere.
    """

    def family(rng: Random, holds: bool) -> str:
        sort = Sort("U")
        stray, other, *names = _variables(rng, 2 * length + 3, sort)
        f, g = (Function(name, (sort,) * n, sort) for name, n in (("f", 1), ("g", 2)))
        row: list[Term] = [f(x) if rng.random() < 0.4 else x for x in names[: length + 1]]
        broken = rng.randrange(length) if holds else None
        formulas: list[Term] = []
        for index, ((x, y), via) in enumerate(zip(pairwise(row), names[length + 1 :], strict=True)):
            link = Eq(*rng.sample([x, stray if index == broken else y], 2))
            formulas.append(Or(Eq(x, via) & Eq(via, y), link) if feature == "cases" else link)
        around: dict[str, Any] = {
            "plain": lambda x: x,
            "nested": lambda x: f(g(f(x), other)),
            "second": lambda x: g(other, x),
            "predicate": Function("p", (sort,), BOOL),
            "choice": lambda x: f(Ite(Eq(x, other), other, x)),
        }
        ends = map(around.get(feature, f), (row[0], row[-1]))
        formulas += [Distinct(*ends), Distinct(g(row[0], other), g(other, row[0]))]
        return _script(rng.sample(formulas, len(formulas)), holds)

    return family


def _planted(make: polytopes.Maker, count: int, sort: Sort = REAL) -> Family:
    def family(rng: Random, holds: bool) -> str:
        formulas = make(rng, _variables(rng, count, sort), holds)
        return _script(rng.sample(formulas, len(formulas)), holds)

    return family


_SHAPES = ("difference", "number first", "variable", "variable, number first", "variable pair")
_FEATURES = (
    *("ring", "short", "long", "large", "loop", "parallel"),
    *("apart", "dense", "choices", "names", "pinned"),
)
_GRAPHS = {name: _differences(name) for name in _FEATURES} | {"huge": _differences("ring", 10**30)}
FAMILIES: dict[str, dict[str, Family]] = {
    "00": {
        f"{rule}-{n}": _timetable(rule)
        for rule in ("start", "order", "machine", "deadline")
        for n in (1, 2)
    },
    "01": {
        f"{shape.replace(',', '').replace(' ', '-')}-{name}": _comparisons(shape, sign)
        for shape in _SHAPES
        for name, sign in (("above", 1), ("below", -1))
    },
    "02": _GRAPHS,
    "03": _GRAPHS | {f"pinned-{n}": _differences("pinned") for n in (2, 3)},
    "04": {
        **{
            name: _GRAPHS[name] for name in ("long", "loop", "parallel", "dense", "choices", "huge")
        },
        **{
            f"machine-{sort}-{n}".lower(): _one_machine(sort, n)
            for sort in (INT, REAL)
            for n in (3, 4)
        },
        **{f"ring-{n}": _real_ring(n, is_narrow=False) for n in (2, 5)},
        **{f"narrow-{n}": _real_ring(n, is_narrow=True) for n in (3, 8)},
    },
    "05": {
        f"{feature}-{length}": _equalities(feature, length)
        for feature in ("plain", "nested", "second", "predicate", "choice", "cases")
        for length in (2, 5)
    },
    "06": {
        f"{feature}-{count}": _planted(polytopes.corner(feature), count)
        for feature in ("touch", "equations", "narrow", "hole", "choices")
        for count in (2, 3)
    },
    "07": {
        f"{feature}-reals": _planted(polytopes.functions(feature), 3)
        for feature in ("plain", "nested", "second", "predicate", "boolean", "choice")
    }
    | {feature: _equalities(feature, 3) for feature in ("nested", "second", "predicate", "cases")},
    "10": {
        **{
            f"{feature}-{count}": _planted(polytopes.corner(feature), count)
            for feature, count in (("touch", 5), ("equations", 4), ("hole", 3))
        },
        **{f"sliver-{count}": _planted(lattices.sliver, count) for count in (2, 4)},
        **{f"menus-{count}": _planted(lattices.menus, count) for count in (3, 4)},
        **{f"maze-{count}": _planted(lattices.maze, count) for count in (3, 4)},
        **{
            f"{feature}-{count}": _planted(lattices.cell(feature), count, INT)
            for feature in ("cell", "cells", "distant")
            for count in (2, 3)
        },
        "remainders": _planted(lattices.remainders, 1, INT),
    },
    "11": {
        **{
            feature: _planted(polytopes.functions(feature), 3)
            for feature in ("plain", "nested", "second", "predicate", "choice")
        },
        **{f"relay-{count}": _planted(lattices.relay, count) for count in (4, 6)},
        **{f"crowd-{count}": _planted(lattices.crowd, count, INT) for count in (3, 4)},
        "gaps": _planted(lattices.gaps, 2, INT),
        "forced": _planted(lattices.forced, 3, INT),
        "sorts": _planted(lattices.through_a_sort, 3),
    },
    **{
        lab: {name: _planted(make, count) for name, (make, count) in own.FAMILIES.items()}
        for lab, own in (("12", ideals), ("13", quadrics), ("14", varieties))
    },
}


def files(lab: Lab, seed: str) -> Iterator[tuple[str, str]]:
    for name, make in tools.FAMILIES.get(lab.number, {}).items():
        for is_first in (True, False):
            answer, text = make(Random(derived(seed, f"{lab.number} {name} {is_first}")), is_first)
            yield f"hidden/{lab.number}/{name}-{answer}.smt2", text
    long = {n: _planted(*own) for n, own in long_conflicts.FAMILIES.get(lab.number, {}).items()}
    for name, family in (FAMILIES.get(lab.number, {}) | long).items():
        for status in ("sat", "unsat"):
            path = f"hidden/{lab.number}/{name}-{status}.smt2"
            yield path, family(Random(derived(seed, path)), status == "sat")
