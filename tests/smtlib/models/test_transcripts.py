"""Validating all that solvers really print: what stands around a model, and what is inside."""

import gc
import re
import sys
from itertools import product
from random import Random
from types import SimpleNamespace

import pytest

from smtlab import SmtlabError, run_script, validate
from smtlab.model import interpretation
from support import SCALE
from support.readers import cvc5_says, z3_says

OPENING = "(set-option :produce-models true)(set-logic ALL)"
ASKING = "(check-sat)(get-model)"
RANGE = "(declare-const n Int)(assert (< 3 n 5))"
FOUR = "(define-fun n () Int 4)"
SOLVERS = {"z3": z3_says, "cvc5": lambda text: cvc5_says(text, solving=True)}


def numbered(form, count=40):
    return " ".join(form.format(index) for index in range(count))


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    "commands",
    [
        f"(declare-fun room (Int) Int)(assert (distinct {numbered('(room {})')}))",
        f"(declare-sort U 0){numbered('(declare-const u{} U)')}"
        f"(assert (distinct {numbered('u{}')}))",
        f"(declare-fun g (Int) Real)(assert (distinct {numbered('(g {})')}))"
        f"(assert (distinct {numbered('(g (- 1000 {}))')}))",
        "(declare-sort P 1)(declare-const a (P Int))(declare-const b (P Int))"
        "(declare-const c (P Bool))(declare-const d (P Bool))(declare-fun f ((P Bool)) Int)"
        "(assert (and (distinct a b) (< (f c) (f d))))",
        f"{RANGE}(push)(declare-sort U 0)(declare-const u U)(assert (= u u))(check-sat)(pop)",
        f"(set-option :print-success true)(set-option :no-such-option 1){RANGE}",
        f"{RANGE}(get-info :version)(get-option :produce-models)(check-sat)(get-value (n (> n 1)))",
        f"{RANGE}(check-sat-assuming (false))(get-model)",
    ],
)
def test_the_solvers_own_output_is_valid(commands, solver):
    problem = OPENING + commands + ASKING
    verdict = validate(problem, SOLVERS[solver](problem))
    assert verdict.status == "valid" and "cannot be read" not in verdict.why


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    "text",
    [
        *("looking for n", "sat", "unsat", "unknown (yet)", "success", "(", ")", "1) first", ""),
        *('say ""when', "a | b", "; c", "two\nlines (", "(define-fun n () Int 9)", "(error)"),
    ],
)
def test_whatever_is_echoed_and_wherever(text, solver):
    echo = f'(echo "{text}")'
    problem = f"{OPENING}{echo}{RANGE}{echo}(check-sat){echo}(get-model){echo}"
    output = SOLVERS[solver](problem)
    assert validate(problem, output).status == "valid"
    assert validate(problem, output.replace("4)", "5)")).status == "invalid"


@pytest.mark.parametrize(
    "output",
    [
        f"WARNING: unknown attribute (ignored\nsat\n({FOUR})",
        f"p.smt2:1.1: No set-logic command was given.\nTry (set-logic ALL).\nsat\n({FOUR})",
        f"unknown option, going on\nunsupported\n; foo line: 1 position: 4\nsat\n({FOUR})",
        f'(error "line 1: no \\" here (")\nsat\n(error "a ""b"" )")\n({FOUR})',
        f"sat\n((n 4))\n()\n((= n 9))\n4\n(- 4)\n({FOUR})\n(:memory 17.9\n :time 0.01)",
        f"sat\n{FOUR}\n(:time 0.01)\ntimeout",
        f"Model: ({FOUR})",
        f"unknown (INCOMPLETE)\n({FOUR})",
        f"sat\n((define-fun k!0 () Bool true))\n{FOUR}",
    ],
)
def test_what_stands_around_a_model_is_passed_over(output):
    assert validate(RANGE + ASKING, output).status == "valid"
    assert validate(RANGE + ASKING, output.replace("Int 4", "Int 5")).status == "invalid"


@pytest.mark.parametrize(
    ("output", "words"),
    [
        ("sat", "no model follows this answer"),
        ("sat\n((n 4))", "the values of terms, and no model"),
        ('sat\n(error "model is not available")', "an error in place of a model"),
        ('unsat\n(error "model is not available")', "the answer is unsat"),
        ("sat\nn -> 4", "no model follows this answer"),
        ("Segmentation fault", "has no model in it"),
        ("sat\n((define-fun n () Int", "never closed"),
    ],
)
def test_an_output_without_a_model_is_an_error(output, words):
    with pytest.raises(SmtlabError, match=words):
        validate(RANGE + ASKING, output)


STEPS = f"""{RANGE}(push)(declare-const m Int)(assert (= m (+ n 1))){ASKING}(assert (< m 0))
{ASKING}(pop)(declare-const m Bool)(assert m){ASKING}"""


@pytest.mark.parametrize("solver", [*SOLVERS.values(), None])
def test_each_model_is_held_against_its_own_check(solver):
    problem = OPENING + STEPS
    if solver is None:
        output = "\n".join(run_script(problem.replace(f"0))\n{ASKING}", "0))(check-sat)")))
    else:
        output = solver(problem)
    verdict = validate(problem, output)
    assert verdict.status == "valid"
    assert "check 1 of 3" in verdict.why and "check 3 of 3" in verdict.why
    for old, new, check in [("5)", "6)", 1), ("true)", "false)", 3)]:
        verdict = validate(problem, output.replace(old, new))
        assert verdict.status == "invalid" and f"at check {check} of 3" in verdict.why


def test_a_model_that_nobody_asked_for_belongs_to_its_answer():
    problem = f"{RANGE}(check-sat)(assert (< n 0))(check-sat)"
    assert validate(problem, f"sat\n({FOUR})\nunsat").status == "valid"


@pytest.mark.parametrize(
    "entry",
    [
        "(define-fun n () Int (mystery 4))",
        "(define-fun n () Int 3.9999999999?)",
        "(define-fun n () Int (+ 3 true))",
        "(define-fun n () Int (as @n0 Int))",
        "(define-fun n () Nat 4)",
        "(define-fun n Int 4)",
        "(define-constant n Int 4)",
        "(define-fun h ((i Int)) Int (seq.len i)) (define-fun n () Int (h 1))",
        "(define-fun h ((i (Seq Int))) Int 4) (define-fun n () Int (h 1))",
        "n 4",
    ],
)
@pytest.mark.parametrize("strict", [False, True])
def test_a_model_that_cannot_be_read_is_never_invalid(entry, strict):
    verdict = validate(RANGE + ASKING, f"sat\n((define-fun k () Int 0)\n{entry})", strict=strict)
    assert verdict.status == "unknown"
    assert "cannot be read" in verdict.why and "model:3:" in verdict.why


def test_nor_is_one_that_is_beyond_a_limit():
    model = "sat ((define-fun n () Int (to_int (root-obj (+ (^ x 600) (- 2)) 2))))"
    verdict = validate(RANGE + ASKING, model)
    assert verdict.status == "unknown" and "the limit on degrees" in verdict.why


def test_a_fault_in_an_exercise_is_not_blamed_on_the_model():
    parts = SimpleNamespace(count_roots=lambda p, low, high: 1)
    model = "sat ((define-fun r () Real (root-of-with-interval (coeffs (- 2) 0 1) 5.0 6.0)))"
    with pytest.raises(SmtlabError, match="count_roots returned 1"):
        validate("(declare-const r Real)(assert (> r 0))", model, parts=parts)


def test_what_cannot_be_read_matters_only_where_a_value_depends_on_it():
    helper = "(define-fun aux ((s (Seq Int))) Int 0)(define-fun odd () Int (mystery))"
    verdict = validate(RANGE + ASKING, f"sat ({helper}{FOUR})")
    assert verdict.status == "valid" and "cannot be read" in verdict.why
    assert validate(RANGE + ASKING, f"sat ({helper}{FOUR})", strict=True).status == "unknown"
    assert validate(RANGE + ASKING, f"sat ({helper}(define-fun n () Int 7))").status == "invalid"


@pytest.mark.parametrize(
    "definitions",
    [
        "(define-fun n () Int (h 1)) (define-fun h ((i Int)) Int 4)",
        "(define-fun n () Int (if true 4 5))",
    ],
)
def test_strict_refuses_what_it_reads_but_does_not_admit(definitions):
    assert validate(RANGE + ASKING, f"sat ({definitions})").status == "valid"
    verdict = validate(RANGE + ASKING, f"sat ({definitions})", strict=True)
    assert verdict.status == "invalid" and "--strict does not admit" in verdict.why


def test_a_helper_of_z3_may_have_the_name_of_a_constant():
    model = "sat ((define-fun k!0 () Int 1) (define-fun k!0 ((i Int)) Int 2))"
    assert validate("(declare-const k!0 Int)(assert (= k!0 1))", model).status == "valid"


SHELF = "(Array Int Int)"
FIRST, SECOND = f"(as @s0 {SHELF})", f"(as @s1 {SHELF})"


@pytest.mark.parametrize(
    ("formula", "b", "status"),
    [
        ("(= (select a 1) 7)", FIRST, "valid"),
        ("(= (select a 1) 8)", FIRST, "invalid"),
        ("(= (select a 2) 7)", FIRST, "unknown"),
        ("(or (= (select a 2) 7) (= (select a 1) 7))", FIRST, "valid"),
        ("(= a (store b 1 7))", FIRST, "valid"),
        ("(= a (store b 1 8))", FIRST, "invalid"),
        ("(distinct a b)", f"(store {SECOND} 1 8)", "valid"),
        ("(= a b)", FIRST, "unknown"),
        ("(= a b)", f"(store {SECOND} 1 7)", "unknown"),
        ("(= a b)", f"((as const {SHELF}) 7)", "unknown"),
        ("(= b c)", FIRST, "valid"),
        ("(distinct b c)", SECOND, "valid"),
        ("(= b c)", "@s1", "invalid"),
    ],
)
def test_arrays_on_abstract_values(formula, b, status):
    values = {"a": f"(store {FIRST} 1 7)", "b": b, "c": FIRST}
    problem = "".join(f"(declare-const {name} {SHELF})" for name in values)
    model = "".join(f"(define-fun {name} () {SHELF} {value})" for name, value in values.items())
    verdict = validate(f"{problem}(assert {formula})", f"sat ({model})")
    assert verdict.status == status
    assert status != "unknown" or "abstract array" in verdict.why
    assert "Gap" not in str(verdict)


def test_an_abstract_array_over_a_declared_sort():
    problem = """(declare-sort Name 0)(declare-const who Name)(declare-const age (Array Name Int))
        (assert (< 17 (select age who)))(check-sat)"""
    model = """((define-fun who () Name (as @w Name))
        (define-fun age () (Array Name Int) (store (as @ages (Array Name Int)) (as @w Name) 18)))"""
    assert validate(problem, model).status == "valid"
    assert "an abstract array" in validate(problem, f"sat {model}", strict=True).why


def chained(form, last, size):
    return "".join(form.format(i=i, j=i % 3) for i in range(size)) + last + ")" * size


# For each shape of table: the function's heading, its body, and what is asserted of each row.
TABLES = {
    "numbers": ("((x Int)) Int", ("(ite (= x {i}) {j} ", "9"), "(= (f {i}) {j})"),
    "fractions": ("((x Real)) Int", ("(ite (= (/ {i} 7) x) {j} ", "9"), "(= (f (/ {i} 7)) {j})"),
    "pairs": (
        "((x Int) (y Bool)) Int",
        ("(ite (and (= x {i}) (not y)) {j} ", "9"),
        "(= (f {i} false) {j})",
    ),
    "nested": (
        "((x Int) (y Int)) Int",
        ("(ite (= x {i}) (ite (= y {j}) 1 2) ", "9"),
        "(= (f {i} {j}) 1)",
    ),
    "members": ("((x Int)) Bool", ("(or (= x {i}) ", "false"), "(f {i})"),
    "exceptions": ("((x Int)) Bool", ("(and (not (= x {i})) ", "true"), "(not (f {i}))"),
}


def calls_made(problem, model):
    """Work, counted in a way that does not depend on the machine."""
    count = 0

    def note(frame, event, argument):
        nonlocal count
        count += 1

    # Freeing the terms of earlier tests makes calls too.
    gc.collect()
    sys.setprofile(note)
    try:
        assert validate(problem, model).status == "valid"
    finally:
        sys.setprofile(None)
    return count


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("shape", [*TABLES, "array"])
def test_the_work_is_linear_in_a_table(shape):
    def work(size):
        heading, chain, row = TABLES.get(shape, TABLES["numbers"])
        model = f"(define-fun f {heading} {chained(*chain, size)})"
        *domain, sort = re.findall("Int|Real|Bool", heading)
        problem = f"(declare-fun f ({' '.join(domain)}) {sort})"
        if shape == "array":
            problem, row = f"(declare-const a {SHELF})", "(= (select a {i}) {j})"
            model += f"(define-fun a () {SHELF} (_ as-array f))"
        problem += "".join(f"(assert {row.format(i=i, j=i % 3)})" for i in range(size))
        return calls_made(problem, f"sat ({model})")

    work(5)
    assert work(400) < 11 * work(40)


def test_a_table_gives_what_walking_through_its_rows_gives(monkeypatch):
    """Rows repeat, overlap, contradict themselves, or are no rows at all."""

    def body(rng, depth):
        def test():
            a, b = rng.randint(0, 2), rng.randint(0, 2)
            rows = [f"(= x {a})", f"(= {a} y)", f"(and (= y {a}) (= x {b}))", f"(and p (= x {a}))"]
            return rng.choice([*rows, *rows, f"(and (= x {a}) (= x {b}))", "(< x y)", f"(= n {a})"])

        if not depth:
            return rng.choice(["true", "false", "p"])
        rest = body(rng, depth - 1)
        choice = f"(ite {test()} {body(rng, 0)} {rest})"
        return rng.choice(
            [choice, f"(or {test()} {rest} {test()})", f"(and (not {test()}) {rest})"]
        )

    def verdicts(model):
        declared = "(declare-const n Int)(declare-fun f (Int Int Bool) Bool)"
        points = product(["0", "1", "2", "(div 1 0)"], "02", ["true", "false"])
        return [validate(f"{declared}(assert (f {' '.join(p)}))", model).status for p in points]

    heading = "(define-fun n () Int 1)(define-fun f ((x Int) (y Int) (p Bool)) Bool"
    models = [f"sat ({heading} {body(Random(seed), 8)}))" for seed in range(10 * SCALE)]
    looked_up = list(map(verdicts, models))
    monkeypatch.setattr(interpretation, "CHAINS", ())
    assert looked_up == list(map(verdicts, models))
