"""A small own lab whose theories own bit-vectors and datatypes. It is model-written."""

import json

from support.grading import COURSE, put

EXERCISE = '''"""Trying all values."""

from smtlab import NotStarted


def first_fit(points, holds):
    """The first of the points for which `holds` is true, or None."""
    ### BEGIN SOLUTION
    return next(filter(holds, points), None)
    ### END SOLUTION


def as_model(variables, point):
    """Each variable with its value in the point."""
    ### BEGIN SOLUTION
    return dict(zip(variables, point))
    ### END SOLUTION
'''

THEORY = '''"""Finite sorts, by trying all values. This file is given."""

from itertools import product

from smtlab import Array, Builtin, Constant, Data, Distinct, GiveUp, Ite, Model, Theory, Var
from smtlab import subterms

from .trying import as_model, first_fit


def values_of(sort):
    if sort.name == "BitVec":
        return range(2 ** sort.indices[0])
    if sort.name == "Array":
        indices, elements = map(values_of, sort.parameters)
        return [Array(0, dict(zip(indices, row))) for row in product(elements, repeat=len(indices))]
    return [
        Data(name, *fields)
        for name, own in sort.origin.constructors.items()
        for fields in product(*map(values_of, own.values()))
    ]


class Finite(Theory):
    def __init__(self):
        self.atoms, self.variables = {}, {}

    def owns(self, term):
        return isinstance(term, (Builtin, Constant))

    def owns_sort(self, sort):
        return sort.origin is not None

    def share(self, variable):
        self.variables[variable] = None

    def register(self, literal, atom):
        self.atoms[literal] = atom
        for term in subterms([atom]):
            if isinstance(term, (Ite, Distinct)):
                raise GiveUp("it was handed a term that it does not own")
            if isinstance(term, Var):
                self.share(term)

    def check(self, literals):
        def holds(point):
            model = Model(dict(zip(self.variables, point)))
            return all(model.evaluate(self.atoms[abs(one)]) == (one > 0) for one in literals)

        self.point = first_fit(product(*(values_of(x.sort) for x in self.variables)), holds)
        return [list(literals)] if self.point is None else None

    def model(self):
        return as_model(list(self.variables), self.point)
'''

# They are too lenient to notice the mistakes below, so that only the files can.
JUDGES = """from smtlab import Judge


class FirstFit(Judge):
    def inputs(self, rng):
        yield [], None

    def fault(self, arguments, result):
        return None if result is None else "There is no point."


class AsModel(Judge):
    def inputs(self, rng):
        yield [], ()

    def fault(self, arguments, result):
        return None if result == {} else "There is no variable."
"""

HIDDEN = """from smtlab.smtlib.source import Source
from smtlab.solver.script import problems


def doubling(rng, is_satisfiable):
    result = 2 * rng.randint(1, 3) + (0 if is_satisfiable else 1)
    script = "(declare-datatype Box ((box (it (_ BitVec 3)))))(declare-const b Box)"
    script += f"(assert (= (bvadd (it b) (it b)) (_ bv{result} 3)))"
    return problems(Source.of_text(script))[0].formulas


FAMILIES = {"doubling": doubling}
"""

MANIFEST = """format = 1
title = "Finite sorts"
theory = "theory.Finite"
hidden = "hidden.FAMILIES"

[[theories]]
theory = "theory.Finite"
description = "your search through all values"
decides = ["bit-vectors", "arrays", "datatypes"]

[exercises.first_fit]
judge = "FirstFit"
hints = ["a", "b", "c"]

[exercises.as_model]
judge = "AsModel"
hints = ["a", "b", "c"]
"""

_BITS = "(declare-const x (_ BitVec 2))(declare-const y (_ BitVec 2))"
_ARRAY = "(declare-const a (Array (_ BitVec 1) (_ BitVec 2)))"
_OPTION = "(declare-datatype O ((none) (some (it (_ BitVec 2)))))(declare-const o O)"
_DOUBLED = "(match o ((none #b00) ((some n) (bvadd n n))))"
PROBLEMS = {
    "bits-sat": f"{_BITS}(assert (distinct x y #b00))(assert (= #b1 ((_ extract 1 1) x)))",
    "bits-unsat": f"{_BITS}(assert (bvult (ite (bvult x y) y x) x))",
    "array-sat": f"{_ARRAY}(assert (= (select (store a #b0 #b01) #b1) #b11))",
    "array-unsat": f"{_ARRAY}(assert (distinct a (store a #b0 (select a #b0))))",
    "option-sat": f"{_OPTION}(assert (= {_DOUBLED} #b10))",
    "option-unsat": f"{_OPTION}(assert (= {_DOUBLED} #b01))",
}
_SIZE = f"{_BITS}(declare-fun size ((_ BitVec 2)) Int)(assert (< 3 (size x) (size y)))"
MIXED = {"size-sat": _SIZE, "size-unsat": f"{_SIZE}(assert (= (bvnot x) (bvnot y)))"}

RIGHT = "".join(line for line in EXERCISE.splitlines(keepends=True) if "###" not in line)
ZEROS = RIGHT.replace("dict(zip(variables, point))", "dict.fromkeys(variables, 0)")


def scripts(problems):
    return {
        f"{name}.smt2": f"(set-info :status {name.partition('-')[2]}){text}(check-sat)\n"
        for name, text in problems.items()
    }


def write(settings="", is_combined=False):
    """The lab `51-finite` and its course file, in this folder."""
    cells = [
        {"cell_type": "code", "id": name, "metadata": {}, "source": f"def {name}(): pass"}
        for name in ("first_fit", "as_model")
    ]
    notebook = {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 5}
    combined = "combined = true\n" if is_combined else ""
    files = {
        "lab.toml": MANIFEST.replace("hidden = ", f"{combined}hidden = "),
        "lab.ipynb": json.dumps(notebook),
        "judges.py": JUDGES,
        "hidden.py": HIDDEN,
        "solutions/trying.py": EXERCISE,
        "solutions/theory.py": THEORY,
    }
    put("51-finite", files)
    put("51-finite/regress", scripts(MIXED if is_combined else PROBLEMS))
    put(".", {"course.toml": f'{COURSE}own_labs = ["51-finite"]\nlabs = ["51"]\n{settings}'})
