from collections import Counter
from random import Random

import pytest

from alterations import altered, by_z3
from smtlab import validate
from support import ROOT, SCALE, smtlab
from support.readers import cvc5_says, z3_says
from support.rich import Script

NUMBERS = "(declare-const x Int)(declare-const y Int)"
LIST = "(declare-datatype L ((nil) (cons (hd Int) (tl L))))(declare-const l L)"
DIV = "(define-fun div ((a Int) (b Int)) Int {})"
HD = "(define-fun hd ((k L)) Int {})"


def verdict(declared, formula, definitions, **options):
    return validate(f"{declared}\n(assert {formula})(check-sat)", f"sat({definitions})", **options)


def numbers(x, y):
    return f"(define-fun x () Int {x})(define-fun y () Int {y})"


def test_any_model_gets_the_verdict_of_z3():
    found = Counter()
    for seed in range(210 * SCALE):
        script = Script(seed)
        model = script.model()
        ours, theirs = validate(script.text, model), by_z3(script.text, model)
        found[ours.status, theirs] += 1
        # A value is needed even where all of its choices come to the same, as in t = t.
        assert theirs in (ours.status, None) or "must complete" in ours.why, seed
    for status in ("valid", "invalid", "unknown"):
        assert found[status, status]
    assert sum(n for (a, b), n in found.items() if a != b) < found.total() / 30


def test_the_solvers_own_models_are_never_invalid():
    found = Counter()
    for seed in range(70 * SCALE):
        text = Script(seed).text
        asking = f"(set-option :produce-models true)(set-logic ALL){text}(get-model)"
        models = {"z3": z3_says(asking)}
        if models["z3"].startswith("sat"):
            models["cvc5"] = cvc5_says(asking, solving=True)
            changed = altered(models["z3"], Random(seed))
            ours = validate(text, changed).status
            assert ours == "unknown" or by_z3(text, changed) in (ours, None), seed
        for name, model in models.items():
            if model.startswith("sat"):
                result = validate(text, model)
                assert result.status == "valid" or "must complete" in result.why, (seed, result)
                found[name, result.status] += 1
    assert min(found["z3", "valid"], found["cvc5", "valid"]) > 30 * SCALE


@pytest.mark.parametrize(
    ("formula", "definitions", "status", "words"),
    [
        ("(= (div x y) 3)", numbers(7, 2), "valid", ""),
        ("(= (div x y) 3)", numbers(7, 0), "unknown", "(div x y), which is (div 7 0)"),
        ("(or (= (div x y) 3) (= y 0))", numbers(7, 0), "valid", ""),
        ("(and (= (mod x y) 3) (> y 0))", numbers(7, 0), "invalid", "is false"),
        ("(= 1 (ite (= y 0) 1 (div x y)))", numbers(7, 0), "valid", ""),
        ("(= (div x y) 3)", numbers(7, 0) + DIV.format("(ite (= b 0) 3 (div a b))"), "valid", ""),
        ("(= (div x y) 3)", numbers(7, 0) + DIV.format("4"), "invalid", "is false"),
        ("(= (div x y) 3)", numbers(7, 0) + DIV.format("(div a b)"), "unknown", "(div 7 0)"),
        ("(= (div x y) 4)", numbers(7, 2) + DIV.format("4"), "invalid", "by the theory that is 3"),
        ("(= (div x y) 4)", numbers(7, 0) + DIV.format("4"), "valid", ""),
        ("(= (mod x y) 4)", numbers(7, 0) + DIV.format("4"), "unknown", "must complete mod"),
        ("(= (div x y) (- 4) (- (mod x y) 5))", numbers("(- 7)", 2), "valid", ""),
        ("(< x y)", "(define-fun x () Int 1)", "invalid", "does not define y"),
        ("(< x 2)", "(define-fun x () Int 1)", "valid", "does not define y, but"),
        ("(< x y)", numbers(1, 2) + numbers(1, 2), "invalid", "x is defined twice"),
        ("(< x y)", "(define-fun x () Real 1.0)", "invalid", "x is Int, but the model makes it"),
        ("(< x y)", numbers(1, "true"), "invalid", "the definition of y"),
        ("(< x y)", numbers("y", "x"), "unknown", "runaway recursion"),
        ("(exists ((n Int)) (< x n))", numbers(1, 2), "unknown", "quantifiers are not evaluated"),
    ],
)
def test_integers(formula, definitions, status, words):
    found = verdict(NUMBERS, formula, definitions)
    assert found.status == status and words in found.why


@pytest.mark.parametrize(
    ("value", "completion", "status", "words"),
    [
        ("(cons 5 nil)", "", "valid", ""),
        ("nil", "", "unknown", "(hd nil)"),
        ("nil", HD.format("(ite ((_ is cons) k) (hd k) 5)"), "valid", ""),
        ("nil", HD.format("(match k (((cons h t) h) (nil 6)))"), "invalid", "is false"),
        ("(cons 4 nil)", HD.format("5"), "invalid", "by the theory that is 4"),
    ],
)
def test_selectors(value, completion, status, words):
    found = verdict(LIST, "(= (hd l) 5)", f"(define-fun l () L {value}){completion}")
    assert found.status == status and words in found.why


def test_runaway_recursion_is_refused():
    declared = f"{NUMBERS}(define-fun-rec f ((n Int)) Int (ite (= n 0) 0 (+ 1 (f (- n 1)))))"
    assert verdict(declared, "(= (f x) y)", numbers(5000, 5000)).status == "valid"
    found = verdict(declared, "(= (f x) y)", numbers("(- 1)", 0))
    assert found.status == "unknown" and "runaway recursion" in found.why


@pytest.mark.parametrize(
    ("index", "stored", "status"),
    [
        ("Bool", ["true", "false"], "valid"),
        ("Bool", ["true", "true"], "invalid"),
        ("(_ BitVec 1)", ["#b0", "#b1"], "valid"),
        ("(_ BitVec 2)", ["#b00", "#b01"], "invalid"),
        ("Int", ["0", "1"], "invalid"),
    ],
)
def test_arrays_are_equal_if_no_index_tells_them_apart(index, stored, status):
    sort = f"(Array {index} Int)"
    a = "(store (store ((as const {}) 0) {} 1) {} 1)".format(sort, *stored)
    definitions = f"(define-fun a () {sort} {a})(define-fun b () {sort} ((as const {sort}) 1))"
    declared = f"(declare-const a {sort})(declare-const b {sort})"
    assert verdict(declared, "(= a b)", definitions).status == status


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("(root-of-with-ordering (coeffs (- 2) 0 1) 1)", None),
        ("(root-of-with-interval (coeffs (- 2) 0 1) 1.0 1.5)", None),
        ("(root-of-with-interval (coeffs 4 0 (- 4) 0 1) 0 9)", None),
        ("(/ (root-obj (+ (^ x 2) (- 8)) 2) 2)", None),
        ("(_ real_algebraic_number <1*x^2 + (-2), (5/4, 3/2)>)", None),
        ("(- (_ real_algebraic_number <1*x^2 + (-2*x) + (-1), (2, 5/2)>) 1)", None),
        ("(_ real_algebraic_number <(-1*x^4) + 4, (1, 2)>)", None),
        ("(root-of-with-ordering (coeffs (- 2) 0 1) 0)", "is false"),
        ("1.41421356237309504880168872420969807856967", "is false"),
        ("(root-of-with-interval (coeffs (- 2) 0 1) 2.0 3.0)", "holds no root"),
        ("(root-of-with-interval (coeffs (- 2) 0 1) (- 2.0) 3.0)", "holds 2 roots"),
        ("(root-of-with-ordering (coeffs (- 2) 0 1) 2)", "the index 2 is out of range"),
        ("(root-of-with-ordering (coeffs 0 (- 2) 0 1) 2)", "not minimal: it has the factor"),
        ("(root-of-with-ordering (coeffs (- 4) 0 2) 1)", "not minimal: with integer coefficients"),
    ],
)
def test_the_root_of_two(value, words):
    formula = "(and (= (* (+ r 1) (- r 1)) 1) (> r 0) (= (to_int (* 100 r)) 141))"
    found = verdict("(declare-const r Real)", formula, f"(define-fun r () Real {value})")
    assert (found.status == "valid") == (words is None) and (words or "") in found.why


PROBLEM = """(declare-sort U 0)(declare-const u U)(declare-const v U)(declare-const r Real)
(declare-fun f (U) Real)(assert (< (f u) r (f v)))(check-sat)"""
STANDARD = """sat ((define-fun u () U (as @U_0 U)) (define-fun v () U (as @U_1 U))
(define-fun r () Real (/ 1 2))
(define-fun f ((_arg_1 U)) Real (ite (= _arg_1 (as @U_0 U)) (- 1.0) 1.0)))"""
OF_Z3 = """sat (;; universe for U:
(declare-fun U!val!0 () U) (declare-fun U!val!1 () U)
(forall ((x U)) (or (= x U!val!0) (= x U!val!1)))
(define-fun u () U U!val!0) (define-fun v () U U!val!1) (define-fun r () Real (/ 1.0 2.0))
(define-fun f ((x!0 U)) Real (ite (= x!0 U!val!0) (- 1.0) 1.0)))"""
OF_YICES = """sat (= u @const_0) (= v @const_1) (= r (/ 1 2))
(function f (type (-> U Real)) (= (f @const_0) (- 1)) (default 1))"""


@pytest.mark.parametrize("model", [STANDARD, OF_Z3, OF_YICES])
def test_each_solvers_form_is_read_and_only_one_is_strict(model):
    assert validate(PROBLEM, model).status == "valid"
    assert validate(PROBLEM, model.replace("(- 1", "(- 9 1")).status == "invalid"
    strict = validate(PROBLEM, model, strict=True)
    assert strict.status == "valid" if model is STANDARD else "--strict does not" in strict.why


def test_the_command(tmp_path):
    problem = f"{NUMBERS}\n(assert (> x 0))\n(assert (and (> y 0) (< (+ x 1) y)))\n(check-sat)"
    (tmp_path / "p.smt2").write_text(problem)

    def run(model):
        done = smtlab("validate", "p.smt2", "-", cwd=tmp_path, stdin=model)
        return done.returncode, done.stdout + done.stderr

    assert run(f"sat ({numbers(1, 3)})") == (0, "valid\nThe model satisfies 2 assertions.\n")
    status, said = run(f"sat ({numbers(2, 3)})")
    assert status == 1 and said.startswith("invalid\np.smt2:3:1: this assertion is false")
    steps = ["  (< (+ x 1) y) = false", "    (+ x 1) = 3", "      x = 2", "    y = 3"]
    assert said.splitlines()[-4:] == steps
    for model, words in [("unsat", "no model"), ("", "no model"), ("sat ((x", "<stdin>:1:")]:
        status, said = run(model)
        assert status == 2 and words in said
    assert smtlab("validate", ROOT / "tests/formats/samples/claimed.model.smt2").returncode == 0


def test_the_kits_own_models_are_strictly_valid():
    model = smtlab("solve", stdin=PROBLEM + "(get-model)").stdout
    assert validate(PROBLEM, model, strict=True).status == "valid"
