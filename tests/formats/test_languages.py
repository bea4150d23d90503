import re
from itertools import islice
from random import Random

import pytest

from fuzz_readers import READERS, inputs, outcome
from smtlab import SmtlabError, export, run_script
from smtlab.formats import language_of
from support import ROOT, SCALE, smtlab
from support.readers import answers, exported, z3_says

SAMPLES = ROOT / "tests/formats/samples"


@pytest.mark.parametrize(
    "path", [p for p in sorted(SAMPLES.iterdir()) if "model" not in p.name], ids=lambda p: p.name
)
def test_samples(path):
    text = path.read_text(encoding="utf-8")
    assert exported(text, language_of(path.name))[1] == re.findall(r"\w*sat", text.split("\n")[0])


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("reader", READERS)
def test_damaged_input_is_read_or_refused_at_a_place(reader):
    found = {outcome(reader, text) for text in islice(inputs(reader), 300 * SCALE)}
    assert "refused" in found and len(found) > 1


# Each operator's arguments, and how SMT-LIB, TPTP, Alt-Ergo and Zipperposition write it.
FORMULAS = [
    ("b", "(not $)", "~ $", "not $", "~ $"),
    ("bb", "(and $ $)", "$ & $", "$ and $", "$ && $"),
    ("bb", "(or $ $)", "$ | $", "$ or $", "$ || $"),
    ("bb", "(=> $ $)", "$ => $", "$ -> $", "$ => $"),
    ("bb", "(= $ $)", "$ <=> $", "$ <-> $", "$ <=> $"),
    ("bb", "(xor $ $)", "$ <~> $", "$ xor $", "~ ($ <=> $)"),
    ("bbb", "(or (and $ $) $)", "($ & $) | $", "$ and $ or $", "$ && $ || $"),
    ("bbb", "(=> $ $ $)", "$ => ($ => $)", "$ -> $ -> $", "$ => $ => $"),
    ("bb", "(and (not $) $)", "~ $ & $", "not $ and $", "~ $ && $"),
    ("ii", "(= $ $)", "$ = $", "$ = $", "$ = $"),
    ("ii", "(distinct $ $)", "$ != $", "$ <> $", "$ != $"),
    ("ii", "(< $ $)", "%less($, $)", "$ < $", "$ < $"),
    ("iii", "(>= (+ $ $) $)", "%greatereq(%sum($, $), $)", "$ + $ >= $", "$ + $ >= $"),
]
TERMS = [
    ("i", "(f $)", "f($)", "f($)", "f $"),
    ("i", "(- $)", "%uminus($)", "- $", "- $"),
    ("ii", "(- $ $)", "%difference($, $)", "$ - $", "$ - $"),
    ("ii", "(+ $ (* 3 $))", "%sum($, %product(3, $))", "$ + 3 * $", "$ + 3 * $"),
    ("bii", "(ite $ $ $)", "%ite($, $, $)", "if $ then $ else $", "if $ then $ else $"),
]
NAMES = {"b": "pq", "i": "xy012"}
DECLARED = "(declare-const p Bool)(declare-const q Bool)(declare-fun f (Int) Int)"
DECLARED += "(declare-const x Int)(declare-const y Int)"
FRAMES = {
    "tptp": "tff(a, type, p: $o). tff(a, type, q: $o). tff(a, type, f: $int > $int)."
    "tff(a, type, x: $int). tff(a, type, y: $int). tff(a, conjecture, {}).",
    "alt-ergo": "logic p, q : prop logic f : int -> int logic x, y : int goal g : {}",
    "zf": "val p : prop. val q : prop. val f : int -> int. val x : int. val y : int. goal {}.",
}


def spellings(sort, depth, rng):
    if depth == 0:
        return [rng.choice(NAMES[sort])] * 4
    sorts, *templates = rng.choice(FORMULAS if sort == "b" else TERMS)
    args = [spellings(own, rng.randrange(depth), rng) for own in sorts]
    return [
        ("({})" if index else "{}").format(
            template.replace("$", "{}").replace("%", "$").format(*(arg[index] for arg in args))
        )
        for index, template in enumerate(templates)
    ]


@pytest.mark.parametrize("language", FRAMES)
def test_generated_formulas_mean_what_they_do_in_smtlib(language):
    for seed in range(60 * SCALE):
        meant, *others = spellings("b", 4, Random(seed))
        written = export(FRAMES[language].format(others[list(FRAMES).index(language)]), language)
        [negated] = re.findall(r"^\(assert (.*)\)$", written, re.M)
        assert z3_says(f"{DECLARED}(assert (= {meant} {negated}))(check-sat)") == "unsat\n", seed


def test_generated_clauses_get_the_answers_of_z3():
    seen = set()
    for seed in range(60 * SCALE):
        rng = Random(seed)
        lines, script = ["p inccnf"], "".join(f"(declare-const v{n} Bool)" for n in range(1, 6))
        for is_asked in [*(rng.random() < 0.3 for _ in range(14)), True]:
            numbers = [rng.choice([1, -1]) * rng.randint(1, 5) for _ in range(rng.randint(1, 3))]
            lines.append(rng.choice([" ", "\t", "\n"]).join(map(str, ["a"] * is_asked + numbers)))
            lines.append("0")
            listed = " ".join(f"v{n}" if n > 0 else f"(not v{-n})" for n in numbers)
            script += f"(check-sat-assuming ({listed}))" if is_asked else f"(assert (or {listed}))"
        found = run_script(export("\n".join(lines), "dimacs"))
        assert found == answers(z3_says(script)), seed
        seen.update(found)
    assert seen == {"sat", "unsat"}


def test_a_polymorphic_list_and_two_goals():
    """The shape of the example in Bury's paper on Dolmen (SMT Workshop 2024)."""
    text = """type 'e seq = Stop | More of { item : 'e ; others : 'e seq }
        function total(s : int seq) : int =
          match s with | Stop -> 0 | More(_, s') -> total(s') + 1 end
        goal short : (exists s : 'e. total(s) <= 2)
        goal empty : total(Stop) = 0"""
    written = export(text, "alt-ergo")
    # cvc5 reads no quoted name in a pattern.
    assert z3_says(written) == "unsat\nunsat\n" and export(written) == written
    assert written.splitlines() == [
        "(set-logic UFDTLIA)",
        "(declare-datatype seq (par (|'e|) ((Stop) (More (item |'e|) (others (seq |'e|))))))",
        "(define-fun-rec total ((s (seq Int))) Int"
        " (match s ((Stop 0) ((More |_| |s'|) (+ (total |s'|) 1)))))",
        *("(push 1)", "(assert (not (exists ((s (seq Int))) (<= (total s) 2))))"),
        *("(check-sat)", "(pop 1)"),
        *("(push 1)", "(assert (not (= (total (as Stop (seq Int))) 0)))"),
        *("(check-sat)", "(pop 1)", "(exit)"),
    ]


@pytest.mark.parametrize(
    ("call", "value"),
    [
        ("$quotient_e(-7, -2)", "4"),
        ("$quotient_t(-7, 2)", "-3"),
        ("$quotient_f(7, -2)", "-4"),
        ("$remainder_e(-7, -2)", "1"),
        ("$remainder_t(-7, 2)", "-1"),
        ("$remainder_f(7, -2)", "-1"),
        ("$quotient_e(-7.0, -2.0)", "4.0"),
        ("$round(2.5)", "2.0"),
        ("$round(-3.5)", "-4.0"),
        ("$truncate(-2.7)", "-2.0"),
        ("$ceiling(-2.7)", "-2.0"),
        ("$to_int(-2.7)", "-3"),
        ("$quotient(1.0, 4E1)", "2.5e-2"),
    ],
)
def test_tptp_arithmetic(call, value):
    assert exported(f"tff(a, conjecture, {call} = {value}).", "tptp")[1] == ["unsat"]


@pytest.mark.parametrize(
    ("language", "text", "message"),
    [
        ("dimacs", "1 2 0", "1:1: expected `p cnf"),
        ("dimacs", "p cnf 2 3\n1 2 0\n-1 0", "1:1: 3 clauses are promised, but 2 follow"),
        ("dimacs", "p cnf 2 1\n1 two 0", "2:3: expected a literal, not two"),
        ("dimacs", "p inccnf\n1 0\na -1", "3:1: this line does not end in 0"),
        *((language, "\n", "1:1: it declares and states nothing") for language in FRAMES),
        ("tptp", "fof(a, axiom, p). Axiom", "Expected `cnf` or `fof` or `tff` or `include`."),
        ("tptp", "thf(a, axiom, ^ [X] : X).", "1:1: SMT-LIB 2.6 cannot express thf"),
        ("tptp", "tff(a, type,\n r: $rat).", "2:5: SMT-LIB 2.6 cannot express $rat"),
        ("tptp", "tff(a, type, f: !> [T: $tType] : T).", "cannot express polymorphic TFF"),
        ("tptp", "fof(a, axiom, p(X)).", "1:17: the variable X has no quantifier"),
        ("tptp", "fof(a, axiom, p & q | r).", "1:21: unexpected `|`"),
        ("tptp", "tff(a, axiom, $less(1, 2.0)).", "1:24: expected Int here, but this is Real"),
        ("alt-ergo", "logic id : 'a -> 'a", "1:7: SMT-LIB 2.6 cannot express the polymorphic"),
        ("alt-ergo", "axiom a : forall x : 'a. x = x", "the axiom a, which is polymorphic"),
        ("alt-ergo", "logic n : int\ngoal g : 2 ** n > 0", "2:12: SMT-LIB 2.6 cannot express **"),
        ("alt-ergo", "logic total : int\ngoal g : totl = 0", "Did you mean total?"),
        ("alt-ergo", "goal g : true (* a (* b *)", "1:15: this comment is never closed"),
        ("alt-ergo", "type t = A | B goal g : match A with A -> true end", "no case for B"),
        ("zf", "val f : (int -> int) -> int.", "1:10: SMT-LIB 2.6 cannot express a function as"),
        ("zf", "val f : int -> int -> int. goal f 1 = f 2.", "the partial application of f"),
        ("zf", "val id : pi a. a -> a.", "cannot express a polymorphic function"),
    ],
)
def test_refusals_name_the_cause_and_the_place(language, text, message):
    with pytest.raises(SmtlabError, match=re.escape(message)):
        export(text, language)


def test_includes(tmp_path):
    (tmp_path / "Axioms").mkdir()
    (problems := tmp_path / "Problems/ABC").mkdir(parents=True)
    (tmp_path / "Axioms/two.ax").write_text("fof(one, axiom, p).\nfof(two, axiom, ~p).")
    (tmp_path / "Axioms/bad.ax").write_text("\nfof(one, axiom, p(X)).")
    for include, status, words in [
        ("'Axioms/two.ax'", 0, "unsat"),
        ("'Axioms/two.ax', [one]", 0, "sat"),
        ("'Axioms/two.ax', [three]", 2, "has no formula three"),
        ("'Axioms/bad.ax'", 2, "bad.ax:2:19: the variable X"),
        ("'Axioms/none.ax'", 2, "a.p:1:9: cannot find Axioms/none.ax"),
        ("'a.p'", 2, "a.p includes itself"),
    ]:
        (problems / "a.p").write_text(f"include({include}).")
        done = smtlab("solve", problems / "a.p")
        assert done.returncode == status
        assert words in done.stderr if status else done.stdout == words + "\n"
    (tmp_path / "p.zf").write_text("val p : prop. assert p.")
    (tmp_path / "a.zf").write_text('include "p.zf". include "p.zf". goal p.')
    assert smtlab("solve", tmp_path / "a.zf").stdout == "unsat\n"


def test_solve_reads_dimacs():
    assert smtlab("solve", SAMPLES / "pigeons.cnf").stdout == "unsat\n"
    text = (SAMPLES / "steps.icnf").read_text()
    done = smtlab("solve", "--language", "dimacs", "--check-models", stdin=text)
    assert done.stdout.split() == ["sat", "unsat", "sat"]
    # SATLIB's ending, and a last clause without its 0.
    for text in ("p cnf 1 2\n1 0\n-1 0\n%\n0\n", "p cnf 1 2\n1 0\n-1"):
        assert smtlab("solve", "--language", "dimacs", stdin=text).stdout == "unsat\n"
