import ast
import re
from itertools import product

import pytest
from pysmt import operators, shortcuts, typing

from smtlab import Shape, Symbol, detect_logic, export, format_term
from support import IS_FULL_RUN, ROOT, SCALE, smtlab
from support.readers import answers, cvc5_says, exported, z3_says
from support.rich import Script

INTS = "".join(f"(declare-const {name} Int)" for name in "xyz")
PREAMBLE = f"{INTS}(declare-const r Real)(declare-const p Bool)(declare-const q Bool)"
LIST = "(declare-datatype L (par (T) ((nil) (cons (hd T) (tl (L T))))))"


def assertion(formula, preamble=PREAMBLE):
    written, _ = exported(f"{preamble}(assert {formula})")
    return written.splitlines()[-2].removeprefix("(assert ")[:-1]


def test_the_papers_first_example(tmp_path):
    given = "(set-logic ALL)(declare-const a Int)(declare-fun b () Int)(assert (<= (- a b) 0))"
    (tmp_path / "in.smt2").write_text(given + "(check-sat)")
    done = smtlab("export", "in.smt2", "out.smt2", cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert (tmp_path / "out.smt2").read_text().splitlines() == [
        *("(set-logic QF_IDL)", "(declare-const a Int)", "(declare-const b Int)"),
        *("(assert (<= (- a b) 0))", "(check-sat)", "(exit)"),
    ]
    for target in ("in.smt2", "out.p", "."):
        assert smtlab("export", "in.smt2", target, cwd=tmp_path).returncode == 2
    assert (tmp_path / "in.smt2").read_text().startswith(given)


@pytest.mark.parametrize("batch", range(2 * SCALE))
def test_generated_scripts_keep_their_meaning(batch):
    for seed in range(70 * batch, 70 * batch + 70):
        text = Script(seed, has_quantifiers=seed % 3 == 0).text
        written, _ = exported(text.removesuffix("(check-sat)"))
        # No name changes here, so the two sets of assertions can be compared in one script.
        old, new = (re.findall(r"^\(assert (.*)\)$", own, re.M) for own in (text, written))
        old, new = (
            " ".join(re.sub(r"^\(! (.*) :named n1\)$", r"\1", f) for f in own) for own in (old, new)
        )
        new = new.replace("(g ", "(h ")
        [definition] = re.findall(r"^\(define-fun g (.*)$", written, re.M)
        start = text.partition("(assert")[0]
        difference = f"(assert (distinct (and true {old}) (and true {new})))(check-sat)"
        said = z3_says(f"{start}(define-fun h {definition}{difference}")
        assert answers(said) in (["unsat"], ["unknown"]) and "(error" not in said, seed


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/solver/cases/*.smt2")), ids=lambda p: p.stem
)
def test_the_cases(path):
    text = path.read_text(encoding="utf-8")
    written = export(text)
    assert export(written) == written and "(error" not in cvc5_says(written)
    # Z3's solver for QF_RDL gives up on the repeated sums that this logic admits.
    said = cvc5_says(written, solving=True) if "summands" in path.stem else z3_says(written)
    assert answers(said) == text.splitlines()[0].split()[2:]


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        ("(and (and p q) (and q p))", "(and p q q p)"),
        ("(=> p (=> q p))", "(=> p q p)"),
        ("(=> (=> p q) p)", None),
        ("(= (- (- x y) z) (- x (- y z)))", "(= (- x y z) (- x (- y z)))"),
        ("(= (- (- x) y) 0)", None),
        ("(and (< x y) (< y z))", "(< x y z)"),
        ("(and p (<= 0 x y) (< y z))", None),
        ("(distinct x y z)", None),
        ("(< (+ (to_real x) r) (to_real y))", "(< (+ x r) y)"),
        ("(< (+ (to_real x) (to_real y)) r)", None),
        ("(= (to_real x) r)", None),
        ("(< (- x y r) 2)", "(< (- x y r) 2.0)"),
        ("(< (* (- (/ 1 3)) r) 0.125)", "(< (* (/ (- 1) 3) r) 0.125)"),
        ("(< (+ x) -5)", "(< x (- 5))"),
        ("((_ divisible 3) x)", "(= (mod x 3) 0)"),
        ("(let ((a x)) (forall ((x Int)) (< a x)))", "(forall ((x_1 Int)) (< x x_1))"),
        ("(and (< x 1) (forall ((x Int)) (< y x)))", None),
        ("(forall ((+ Int)) (let ((a +)) (< a 1)))", "(forall ((+_1 Int)) (< +_1 1))"),
    ],
)
def test_sugar_and_capture(formula, printed):
    assert assertion(formula) == (printed or formula)


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        ("(= l (cons (as x Int) nil))", "(= l (cons x (as nil (L Int))))"),
        ("(= l ((as cons (L Int)) 1 l))", "(= l (cons 1 l))"),
        ("(is-cons l)", "((_ is cons) l)"),
        ("(= e ((as left (E Int Bool)) 1))", None),
        (
            "(let ((k x)) (match l (((cons x y) (< x k)) (_ false))))",
            "(match l (((cons x_1 y) (< x_1 x)) (__ false)))",
        ),
        ("(= a ((as const (Array Int Int)) 0))", None),
    ],
)
def test_as_stands_just_where_it_is_needed(formula, printed):
    either = "(declare-datatype E (par (A B) ((left (a1 A)) (right (b1 B)))))"
    names = (
        "(declare-const l (L Int))(declare-const e (E Int Bool))(declare-const a (Array Int Int))"
    )
    assert assertion(formula, INTS + LIST + either + names) == (printed or formula)


def test_aliases_definitions_and_scopes_are_kept():
    lines = [
        "(set-option :produce-unsat-cores true)",
        "(set-logic QF_ALIA)",
        "(define-sort Money () Int)",
        "(define-sort Book (K) (Array K Money))",
        "(declare-const n Int)",
        "(declare-const b (Book Int))",
        "(define-fun at ((k Int)) Money (select b k))",
        "(push 1)",
        "(declare-const m Money)",
        "(assert (! (< (at n) m (at n)) :named loop))",
        "(check-sat)",
        "(get-unsat-core)",
        "(pop 1)",
        "(declare-const m Bool)",
        "(check-sat-assuming ((not m)))",
        "(exit)",
    ]
    written, found = exported("\n".join(lines[1:]))
    assert (written.splitlines(), found) == (lines, ["unsat", "sat"])


@pytest.mark.parametrize(
    "name",
    [
        "select",
        "|let|",
        "|as|",
        "|_|",
        "|!|",
        "@a",
        ".a",
        "|a\\b|",
        "||",
        "|a b|",
        "exp",
        "bvadd",
        "|3|",
        "|é|",
        "|assert|",
        "?t1",
        "|par|",
        "sin",
        "const",
        "List",
        "String",
        "Array",
        "Set",
        "|match|",
        "|forall|",
        "re.none",
        "RNE",
        "bv3",
        "pi",
        "|-5|",
    ],
)
def test_awkward_names(name):
    as_constant = f"(declare-const {name} Int)(assert (< {name} 0 {name}))"
    as_function = f"(declare-fun {name} (Int) Real)(assert (< ({name} 1) 0 ({name} 1)))"
    as_sort = f"(declare-sort {name} 0)(assert (forall (({name} {name})) (distinct {name} {name})))"
    as_constructor = (
        f"(declare-datatype D (({name})))(declare-const d D)(assert (distinct d {name}))"
    )
    for text in (as_constant, as_function, as_sort, as_constructor):
        for extra in ("", "(declare-const w (Array Int String))(declare-const v (_ BitVec 1))"):
            if extra and name in ("Array", "String"):
                continue
            assert exported(f"{text}{extra}(check-sat)")[1] == ["unsat"]


@pytest.mark.slow
def test_output_is_linear_in_the_input():
    count = 600 * min(SCALE, 5)
    lets = "".join(f"(let ((t (+ t (* t {i})))) " for i in range(count))
    macros = "".join(f"(define-fun f{i + 1} ((n Int)) Int (f{i} (f{i} n)))" for i in range(99))
    for opening, closing in (("(let ((t x)) ", ")"), ("(forall ((t Int)) ", ")")):
        text = f"{INTS}(declare-fun f0 (Int) Int){macros}"
        text += f"(assert {opening}{lets}(< t (f99 t)){')' * count}{closing})"
        written = export(text)
        assert len(written) < 2 * len(text) and export(written) == written
    deep = f"{PREAMBLE}(assert {'(and p (not ' * 20_000}q{'))' * 20_000})"
    assert export(deep).count("(not ") == 20_000


def test_labels_are_given_once_and_before_their_use():
    text = f"""{INTS}(assert (let ((u (! (< x 0) :named unused)))
        (or (! (> y 0) :named up) (= up (< z 0)))))
        (assert (and unused (not up) (> x 0)))(check-sat)"""
    assert exported(text)[1] == ["unsat"]


BIG = "(+ (* 2 x) (* 3 y) (* 5 z))"


@pytest.mark.parametrize(
    ("commands", "labels"),
    [
        (f"(assert (! (and (< x 0) (< {BIG} 1) (> {BIG} y)) :named a))", "a"),
        (f"(assert (and (! (< x 0) :named a) (! (< {BIG} 1) :named b) (> {BIG} y)))", "ab"),
        (f"(assert (and (! (< x 0) :named a) (< y (! {BIG} :named b) z) (distinct b 7)))", "ab"),
        (f"(assert (let ((s {BIG})) (! (and (< x 0) (< s 1) (> s y)) :named a)))", "a"),
        ("(assert (let ((u (! (< x 0) :named a))) (! (and u (or u a)) :named b)))", "b"),
        ("(assert (let ((u (! (< x 0) :named a))) (let ((v (! (not a) :named b))) u)))", ""),
        ("(assert (exists ((k Int)) (and (! (< x 0) :named a) (< k x))))", ""),
        ("(define-fun f ((k Int)) Bool (and (! (< x 0) :named a) (< k 1)))(assert (f 0))", ""),
        ("(define-fun-rec f ((k Int)) Bool (ite (= k 0) (< x 0) (! (f 0) :named a)))", ""),
    ],
)
def test_no_label_is_written_inside_a_let_or_a_binder(commands, labels):
    text = f"{INTS}{commands}(assert a)(check-sat)(assert (> x 0))(check-sat)"
    written, said = exported(text)
    assert said == ["sat", "unsat"]
    assert "".join(re.findall(r":named (\w)", written)) == labels


@pytest.mark.parametrize(
    ("text", "logic"),
    [
        ("(declare-const p Bool)", "QF_UF"),
        ("(assert (forall ((p Bool)) p))", "UF"),
        (f"{INTS}(assert (distinct x y z))(assert (>= (- x y) (- 2)))", "QF_IDL"),
        (f"{INTS}(assert (< x 3))", "QF_LIA"),
        (f"{INTS}(assert (< (ite (< x y) x y) z))", "QF_LIA"),
        (f"{INTS}(define-fun c () Int 3)(assert (< (- x y) c))", "QF_LIA"),
        (f"{INTS}(assert (< (* x (- 2)) y))", "QF_LIA"),
        (f"{INTS}(assert (< (* 2 (+ x z)) y))", "QF_NIA"),
        (f"{INTS}(assert (< (mod x 2) y))", "QF_NIA"),
        (f"{INTS}(assert (exists ((n Int)) (< n x)))", "LIA"),
        (f"{INTS}(declare-fun f (Int) Int)(assert (< (f (+ x 1)) 3))", "QF_UFIDL"),
        (f"{INTS}(declare-fun f (Int) Int)(assert (< (f (+ x y)) 3))", "QF_UFLIA"),
        (f"{INTS}(declare-fun f (Int) Int)(assert (< (- x y) 3))", "QF_UFLIA"),
        (f"{INTS}(declare-fun f (Int) Int)(assert (< (+ x (+ 1 2)) 3))", "QF_UFLIA"),
        (f"{INTS}(declare-const a (Array Int Int))(assert (< (* 2 (select a x)) 3))", "QF_ALIA"),
        ("(declare-const a Real)(assert (< (- (+ a a) (+ a a)) (/ 1 3)))", "QF_RDL"),
        ("(declare-const a Real)(assert (< (- (+ a a) a) 1))", "QF_LRA"),
        ("(set-logic QF_LRA)(declare-const p Bool)(assert (< (ite p 1 2) 2))", "QF_LRA"),
        ("(declare-const a Real)(assert (< (+ 1 (* a a)) 1))", "QF_NRA"),
        ("(declare-const a Real)(assert (is_int a))", "QF_LIRA"),
        ("(declare-sort I 0)(declare-const a (Array I I))", "QF_AX"),
        ("(declare-const a (Array (_ BitVec 2) (_ BitVec 2)))", "QF_ABV"),
        ("(declare-fun f ((_ BitVec 2)) Bool)(assert (f (bvnot (_ bv1 2))))", "QF_UFBV"),
        ("(declare-datatype C ((red)))", "QF_DT"),
        ("(define-fun-rec f ((p Bool)) Bool (or p (f true)))", "UF"),
        ('(declare-const s String)(assert (str.in_re s (re.* (str.to_re "a""b"))))', "QF_S"),
        ("(declare-const s String)(assert (< (str.len (str.++ s s s)) 2))", "QF_SLIA"),
        (
            "(declare-const f Float32)(assert (fp.lt f ((_ to_fp 8 24) RNE 1.5) (_ +oo 8 24)))",
            "QF_FP",
        ),
        ("(assert (fp.isNaN (fp.add RTZ (fp #b0 #b01 #b1) (_ NaN 2 2))))", "QF_FP"),
        ("(declare-const f Float16)(assert (= ((_ fp.to_ubv 4) RNE f) #xf))", "QF_BVFP"),
        ("(declare-const f Float16)(assert (< (fp.to_real f) 1))", "QF_FPLRA"),
        ("(declare-const a (Array Int Int))(assert (= a ((as const (Array Int Int)) 0)))", "ALL"),
    ],
)
def test_minimal_logics(text, logic):
    assert (detect_logic(text).logic, detect_logic(text).others) == (logic, [])
    assert exported(text)[0].startswith(f"(set-logic {logic})")


def test_both_solvers_read_every_mixture_of_theories():
    theories = [
        "(declare-const a (Array Bool Bool))",
        "(declare-sort U 0)",
        "(declare-fun f (Bool) Bool)",
        "(declare-const b (_ BitVec 2))",
        "(declare-const d Float32)",
        "(declare-datatype C ((red)))",
        "(declare-const s String)",
        "(assert (forall ((p Bool)) p))",
    ]
    numbers = [
        "",
        "(declare-const x Int)(assert (< x x))",
        "(declare-const r Real)(assert (< (+ r 1) r))",
        "(declare-const r Real)(assert (is_int (* r r)))",
    ]
    mixtures = list(product(*(("", text) for text in theories), numbers))
    for parts in mixtures[:: 1 if IS_FULL_RUN else 7]:
        written = export("".join(parts))
        assert z3_says(written) == cvc5_says(written) == "", written


def test_the_logic_command():
    text = "(declare-const x Int)\n(declare-fun f (Int) Int)\n(assert (= 0 (* 2 (f x))))"
    done = smtlab("logic", "-", stdin=text)
    assert (done.returncode, done.stdout) == (0, "QF_AUFLIA\n") and "QF_UFNIA" in done.stderr
    why = smtlab("logic", "-", "--why", stdin=text).stdout
    assert re.search(r"large products +\(\* 2 \(f x\)\) +at <stdin>:3:1", why)
    for declared, status, words in [
        ("QF_UFLIA", 1, "no: QF_UFLIA does not admit"),
        ("QF_UFNIA", 0, "yes: it keeps to QF_UFNIA.\n"),
        ("ALL", 0, "Its minimal logic is QF_AUFLIA"),
        ("QF_WHAT", 1, "not the name of a logic"),
    ]:
        done = smtlab("logic", "-", "--check", stdin=f"(set-logic {declared}){text}")
        assert done.returncode == status and words in done.stdout


def test_a_logic_that_grows_is_reported_and_can_be_kept():
    text = "(set-logic QF_LRA)(declare-const r Real)(assert (< (* 2 (+ r 1)) 0))"
    grown, kept = (smtlab("export", "-", *more, stdin=text) for more in ([], ["--logic", "QF_LRA"]))
    assert "beyond QF_LRA, so the export declares QF_NRA" in grown.stderr
    assert (kept.stdout, kept.stderr) == (grown.stdout.replace("QF_NRA", "QF_LRA"), "")
    assert smtlab("export", "-", "--logic", "QF_)", stdin=text).returncode == 2


def view_of_pysmt(node):
    def symbol(own):
        return Symbol(own.symbol_name(), sort=own.symbol_type().as_smtlib(False))

    if node.is_symbol():
        return Shape(symbol(node))
    if node.is_constant():
        return Shape(node.to_smtlib(False))
    if node.is_quantifier():
        kind = "forall" if node.is_forall() else "exists"
        return Shape(kind, node.args(), [symbol(own) for own in node.quantifier_vars()])
    heads = {operators.AND: "and", operators.LT: "<", operators.PLUS: "+", operators.TIMES: "*"}
    return Shape(heads[node.node_type()], node.args())


def test_other_peoples_terms():
    x, y = (shortcuts.Symbol(name, typing.INT) for name in ("x", "a|b"))
    shared = (x + y) * (x + 1) * y < x
    # The same node means one thing under the quantifier, and another outside it.
    formula = shortcuts.And(shared, shortcuts.ForAll([x], shortcuts.And(shared, x < y)))
    atom = "(< (* (+ x a_b) (+ x 1) a_b) x"
    assert format_term(formula, view_of_pysmt) == f"(and {atom}) (forall ((x Int)) {atom} a_b)))"

    def view(node):
        if isinstance(node, ast.Name):
            return Shape(Symbol(node.id))
        return Shape("-", [node.left, node.right])

    assert format_term(ast.parse("a - b - let", mode="eval").body, view) == "(- a b |let|)"
