import re
from itertools import pairwise

import pytest
import z3

from smtlab.course.paper import answers
from smtlab.labs.lab17_arrays.paper import ArrayModel, ClashLemma
from smtlab.labs.lab17_arrays.paper_scenes import Link, Read, Scene
from support.paper import confirm_kind


def terms_of(scene):
    terms = {name: z3.Int(name) for name in scene.value}
    terms |= {name: z3.Array(name, z3.IntSort(), z3.IntSort()) for name in scene.arrays}
    for outer, inner, index, element in sorted(link for link in scene.links if link.index):
        terms[outer] = z3.Store(terms[inner], terms[index], terms[element])
    return terms | {r.element: terms[r.array][terms[r.index]] for r in scene.reads[4:]}


def facts_of(scene, terms):
    equations = [terms[link.outer] == terms[link.inner] for link in scene.links if not link.index]
    return [*equations, *(terms[name] == value for name, value in scene.value.items())]


def check(*formulas):
    solver = z3.SimpleSolver()
    solver.add(*formulas)
    return solver.check()


def is_valid_and_broken(scene, text):
    lines = dict(line.split(": ") for line in text.splitlines())
    path, terms = lines["path"].split(", "), terms_of(scene)
    premises, conclusion = lines["lemma"].split(" ⇒ ")
    one, other = conclusion.split(" = ")
    arrays = {read.element: read.array for read in scene.reads}
    links = [set(link[:2]) for link in scene.links]
    if {arrays[one], arrays[other]} != {path[0], path[-1]} or one == other:
        return False
    if any(set(pair) not in links for pair in pairwise(path)):
        return False
    formulas = []
    for left, sign, right in map(str.split, premises.split(" ∧ ")):
        is_given = sign == "=" and {left, right} in [set(k[:2]) for k in scene.links if not k.index]
        if not is_given and (scene.value[left] == scene.value[right]) != (sign == "="):
            return False
        formulas.append(terms[left] == terms[right] if sign == "=" else terms[left] != terms[right])
    return check(*formulas, terms[one] != terms[other]) == z3.unsat


def test_array_lemma():
    confirm_kind("17", "array-lemma", is_valid_and_broken)


def is_model(scene, text):
    terms = terms_of(scene)
    rows = [re.split("[:,] ", line) for line in text.splitlines()]
    if sorted(name for name, *_ in rows) != sorted(scene.arrays):
        return False
    held = [terms[row[0]][at] == int(row[at]) for row in rows for at in (1, 2, 3)]
    return check(*facts_of(scene, terms), *held) == z3.sat


def test_array_model():
    confirm_kind("17", "array-model", is_model)


def scene(**changed):
    return Scene(
        ["a", "s1", "b"],
        [Link("s1", "a", "i", "u"), Link("b", "s1")],
        [Read("s1", "i", "u"), Read("a", "p", "a[p]"), Read("b", "q", "b[q]")],
        {"i": 1, "p": 2, "q": 2, "u": 5, "a[p]": 6, "b[q]": 7} | changed,
    )


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("path: a, s1, b; lemma: p = q ∧ p ≠ i ∧ b = s1 ⇒ a[p] = b[q]", None),
        ("b → s1 → a; i = q ∨ ¬(s1 = b) ∨ q ≠ p ∨ select(b, q) = select(a, p)", None),
        ("a s1 b; if p = q, i != q and b = s1 then a[p] = b[q]", None),
        ("a, b", "No link joins a and b"),
        ("a, s1", "have no two reads at one position"),
        ("a s1 b; p != i & b = s1 => a[p] = b[q]", "if p and q differ"),
        ("a s1 b; p = q & b = s1 => a[p] = b[q]", "It lets s1 and a differ"),
        ("a s1 b; p = q & p != i => a[p] = b[q]", "It lets b and s1 differ"),
        ("a s1 b; p = q & p = i & b = s1 => a[p] = b[q]", "p ≠ i makes it true"),
        ("a s1 b; p = a => a[p] = b[q]", "different kinds"),
    ],
)
def test_any_form_of_the_lemma_counts_and_what_it_lacks_is_named(text, fault):
    found = ClashLemma().fault(scene(), answers.lines(text))
    assert fault in found if fault else found is None


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("a: 0, 6, 7; s1: 5, 6, 7; b: 5, 6, 7", None),
        ("B = s1 = [5 6 7]; a = {1: -9, 2: 6, 3: 7}", None),
        ("a: 0, 6, 7; s1: 0, 6, 7", "Line 2: s1 must hold u at i"),
        ("a: 0, 6, 0; s1: 5, 6, 7", "Line 2: s1 and a differ at the position 3"),
        ("a: 0, 6, 7; s1: 5, 6, 7", "b has no value yet"),
    ],
)
def test_any_model_counts_and_the_first_misfit_is_named(text, fault):
    found = ArrayModel().fault(scene(q=3), answers.lines(text))
    assert fault in found if fault else found is None
