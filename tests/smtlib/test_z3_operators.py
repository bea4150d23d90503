"""What Z3Py prints and Z3's tutorials teach beyond the standard, held against Z3 itself."""

from itertools import product

import pytest
import z3

from smtlab import SmtlabError, Solver, export, run_script, validate
from support import smtlab
from support.readers import answers, exported, z3_says

INTEGERS = ["(- 7)", "(- 2)", "(- 1)", "0", "1", "2", "7"]
REALS = ["(- 1.5)", "(- 1.0)", "0.0", "0.5", "1.0", "3.0"]
TRUTHS = ["true", "false"]
VECTORS = [f"#b{number:03b}" for number in range(8)]
VALUES = {"Int": INTEGERS, "Real": REALS, "Bool": TRUTHS, "(_ BitVec 3)": VECTORS}
START = "(declare-const n Int)(declare-const r Real)(declare-const p Bool)(declare-const q Bool)\n"
# Z3 4 leaves 0 to the 0 open, and makes the power of two integers a real.
OF_Z3_5 = pytest.mark.skipif(z3.get_version() < (5,), reason="Z3 4 has other powers")

ON_BITS = """bvudiv_i bvurem_i bvsdiv_i bvsrem_i bvsmod_i ext_rotate_left ext_rotate_right
    bvumul_noovfl bvsmul_noovfl bvsmul_noudfl""".split()  # noqa: SIM905
ON_TRUTHS = [
    *("(implies a b)", "(implies a b a)", "(iff a b)", "(iff a b true)", "(equiv a b)"),
    *("(if a b false)", "(if_then_else a 1 2)", "(and a and)", "(or a or)", "(distinct a)"),
    *("((_ at-most 1) a b a)", "((_ at-least 2) a b true)", "((_ at-most 0) a)"),
    *("((_ pble 2 3 -1) a b)", "((_ pbge -1 -2 1) a b)", "((_ pbeq 5 2 3) a b)"),
]
POWERS = [
    *(("Int", f"({op} a {e})") for op in ("^", "**") for e in ("0", "1", "3", "(- 1)", "(- 2)")),
    *(("Real", f"(^ a {e})") for e in ("0.0", "2", "3.0", "(- 1.0)", "(- 2.0)", "(/ 4.0 2.0)")),
    ("Int", "(^ a 2.0)"),
]


@pytest.mark.parametrize(
    ("sort", "term"),
    [
        *(("Bool", term) for term in ON_TRUTHS),
        *(("Int", term) for term in ("(rem a b)", "(rem a 3)", "(rem a (- 3))", "(equals a b)")),
        *(pytest.param(*power, marks=OF_Z3_5) for power in POWERS),
        *(("(_ BitVec 3)", f"({name} a b)") for name in ON_BITS),
        *(("(_ BitVec 3)", f"({name} a)") for name in ("bvredor", "bvredand")),
    ],
)
def test_a_spelling_has_the_value_that_z3_gives_it(sort, term):
    """With variables as its arguments, and with their values written in their place."""
    declared = f"(declare-const a {sort})(declare-const b {sort})"
    others = VALUES[sort] if " b" in term else VALUES[sort][:1]
    points = [(a, b) for a, b in product(VALUES[sort], others) if (term, b) != ("(rem a b)", "0")]
    closed = [f"(let ((a {a}) (b {b})) {term})" for a, b in points]
    values = z3_says("".join(f"(simplify {own})" for own in closed)).splitlines()
    for (a, b), own, value in zip(points, closed, values, strict=True):
        problem = f"{declared}(assert (= {term} {own} {value}))(check-sat)"
        model = f"sat ((define-fun a () {sort} {a}) (define-fun b () {sort} {b}))"
        assert validate(problem, model).status == "valid", (a, b, value)


def printed_by_z3py():
    x, y = z3.Ints("x y")
    r, s = z3.Reals("r s")
    p, q, t = z3.Bools("p q t")
    return [
        [r**2 == 2, r**3 > 0, z3.Implies(p, r < 1), z3.Or(p, s**2 < 0)],
        [(r + s) ** 2 == 9, z3.And(), r * s == 2, z3.Distinct(r)],
        [z3.Or(z3.Or(), p), z3.Sum([x]) == z3.Product([y]), z3.If(p, x, y) > 3],
        [z3.AtMost(p, q, t, 1), z3.AtLeast(p, q, t, 1), z3.Not(p), z3.Xor(q, t)],
        [z3.PbEq([(p, 2), (q, 3), (t, 4)], 8)],
        [z3.PbLe([(p, 2), (q, -3)], -2), z3.PbGe([(p, 1), (t, 1)], 1), x == z3.IntVal(2) ** 70],
    ]


@OF_Z3_5
@pytest.mark.parametrize("formulas", printed_by_z3py())
@pytest.mark.parametrize("way", ["sexpr", "to_smt2"])
def test_what_z3py_prints_is_solved_and_exported(formulas, way):
    solver = z3.Solver()
    solver.add(formulas)
    text = solver.to_smt2() if way == "to_smt2" else solver.sexpr() + "(check-sat)"
    expected = [str(solver.check())]
    assert run_script(text, Solver(check_models=True)) == expected
    assert exported(text)[1] == expected


@pytest.mark.parametrize(
    "commands",
    [
        "(assert (= (rem n (- 4)) (- 3)))(check-sat)(assert (< (mod n 4) 3))(check-sat)",
        "(assert (= (rem n 0) 9))(check-sat)(assert (distinct (mod n 0) 9))(check-sat)",
        "(assert (implies p (< n n)))(check-sat p)(check-sat (not p) q)(check-sat-using smt)",
        "(assert (= (^ (! r :named s) 2.0) 4.0))(assert (< s 0))(check-sat)",
        "(assert (distinct (! n :named m)))(assert (< m n))(check-sat)",
    ],
)
def test_answers_before_and_after_an_export(commands):
    expected = answers(z3_says(START + commands))
    assert run_script(START + commands, Solver(check_models=True)) == expected
    assert exported(START + commands)[1] == expected


def test_eval_prints_the_bare_value_and_is_exported_as_get_value():
    text = f"{START}(assert (= n (- 4)))(check-sat)(eval (+ n 1))(eval (< n 0) :completion true)"
    assert run_script(text) == z3_says(text).splitlines() == ["sat", "(- 3)", "true"]
    assert "(get-value ((+ n 1)))" in export(text)


@pytest.mark.parametrize(
    "commands",
    [
        "(declare-fun rem (Int Int) Int)(assert (= (rem 7 2) 5))",
        "(define-fun implies ((a Bool) (b Bool)) Bool b)(assert (not (implies false false)))",
        "(define-fun ^ ((a Int) (b Int)) Int (+ a b))(assert (= (^ 2 3) 5))",
        "(declare-const if Int)(declare-fun iff (Int) Int)(assert (< if (iff if)))",
        "(assert (let ((and false) (rem 3)) (= (not and) (= rem 3))))",
        "(push)(declare-fun rem (Int) Int)(pop)(assert (= (rem 7 2) 1))",
        "(declare-fun sin (Int) Int)(declare-sort List 0)(assert (= (sin 0) 1))",
    ],
)
def test_a_scripts_own_name_wins(commands):
    assert run_script(f"{commands}(check-sat)") == ["sat"]
    assert exported(f"{commands}(check-sat)")[1] == ["sat"]


def test_logic_check_objects_until_the_script_is_exported():
    text = f"(set-logic ALL){START}(assert (iff p and))(check-sat q)(eval (rem n 2))"
    done = smtlab("logic", "--check", "-", stdin=text)
    assert done.returncode == 1 and done.stdout.startswith("no: these are Z3's spellings")
    listed = [line.split()[0] for line in done.stdout.splitlines()[1:]]
    assert listed == ["iff", "and", "check-sat", "eval", "rem"]
    assert "<stdin>:2:10" in done.stdout
    own = "(set-logic QF_UFLIA)(declare-fun rem (Int) Int)(assert (< (rem 1) 2))"
    for standard in (export(text), own):
        assert smtlab("logic", "--check", "-", stdin=standard).returncode == 0


@pytest.mark.parametrize(
    ("commands", "words"),
    [
        ("(maximize n)", "belongs to Z3's optimiser"),
        ("(minimize n)", "belongs to Z3's optimiser"),
        ("(assert-soft p :weight 2)", "belongs to Z3's optimiser"),
        ("(get-objectives)", "belongs to Z3's optimiser"),
        ("(model-add n () Int 3)", "to_smt2()"),
        ("(model-del k!1)", "to_smt2()"),
        ("(simplify (+ n 0))", "belongs to Z3"),
        ("(declare-rel edge (Int Int))", "Horn clauses"),
        ("(get-abduct a p)", "belongs to cvc5"),
        ("(declare-sort-parameter A)", "SMT-LIB 2.7"),
        ("(declare-const f (-> Int Int))", "SMT-LIB 2.7"),
        ("(assert (= 1 (select (lambda ((i Int)) i) 1)))", "SMT-LIB 2.7"),
        ("(declare-const l (List Int))", "declare-datatype"),
        ("(declare-const s (Seq Int))", "not to SMT-LIB 2.6"),
        ("(assert (< (sin r) 1))", "not to SMT-LIB 2.6"),
        ("(assert (= (^ 2 n) 8))", "only where its exponent is a number"),
        ("(assert (= (^ r (/ 1.0 2.0)) 8))", "For a square root"),
        ("(assert (= (^ r (/ 2.0 0.0)) 8))", "only where its exponent is a number"),
        ("(assert (= (^ r 99999999999) 8))", "exponents up to 1,000"),
        ("(assert (= (^ 3 99999999999) 8))", "more than 1,048,576 bits"),
        ("(assert (= (^ p 2) 8))", "^ needs Int here"),
        ("(assert (= (rem r 2) 1))", "rem needs Int here"),
        ("(assert (= (rem n) 1))", "rem takes 2 arguments"),
        ("(assert (implies p q n))", "needs Bool here"),
        ("(assert ((_ pble 3 1) p q))", "((_ pble 4 2 3) p q)"),
        ("(assert ((_ at-most 1) p n))", "at-most needs Bool here"),
        ("(assert (= (bvredor n) #b1))", "needs bit-vectors"),
        ("(eval)", "expected (eval TERM)"),
    ],
)
def test_what_is_not_read_gets_a_true_message_and_no_guess(commands, words):
    for command in (run_script, export):
        with pytest.raises(SmtlabError) as caught:
            command(START + commands)
        assert str(caught.value).startswith("<text>:2:") and words in str(caught.value)
        assert "Did you mean" not in str(caught.value)
