"""A script that is piped in goes on after an error. No answer may then be about another problem."""

import os
import subprocess
import sys
from random import Random

import pytest

from smtlab import Solver
from smtlab.smtlib.source import Source
from smtlab.solver import script
from smtlab.solver.commands import Interpreter
from support import SCALE, SMTLAB, smtlab

START = "(declare-const n Int)(declare-const p Bool)(assert (> n 5))"
CHECK = "(check-sat)"
BOTH = "(check-sat)(check-sat-assuming ((< n 0)))"
LOST = "(assert (< m 3))"
GLOBAL = "(set-option :global-declarations true)"


def said(commands, interactive=True, is_typed=False):
    """The responses, with `!` for each error."""
    source = Source("in", [START + commands], interactive, is_typed)
    texts = [reply.text for reply in script.run(source, Interpreter(Solver())) if reply.text]
    return " ".join("!" if text.startswith("(error") else text for text in texts)


@pytest.mark.parametrize(
    "failing",
    [
        LOST,
        "(assert (< n p))",
        "(assert n)",
        "(assert (< n 3) (< n 4))",
        "(assert (! (< n 3) :named p))",
        "(asert (< n 3))",
        "(< n 3)",
        "(exists ((k Int)) (< n k 3))",
        "(evaluates-to n 3)",
        "(assert-not (> n 3))",
        "(assert-soft (< n 3))",
        "(maximize n)",
        "(define-fun-rec f () Bool (not g))",
    ],
)
def test_a_lost_constraint_withholds_sat_until_its_scope_is_popped(failing):
    assert said(f"(push){failing}{BOTH}(pop){BOTH}") == "! unknown unsat sat unsat"
    assert said(f"{failing}(push){CHECK}(pop){CHECK}") == "! unknown unknown"


@pytest.mark.parametrize(
    "failing",
    [
        "(push one)",
        "(push 1 2)",
        "(psuh 1)",
        "(pop 3)",
        "(pop -1)",
        "(Pop)",
        "pop",
        "(reset 1)",
        "(reset-assertion)",
        "(assert p (pop 1))",
        "(get-model (pop 1))",
    ],
)
def test_with_scopes_out_of_step_there_is_no_answer_until_a_reset(failing):
    commands = f"(push){failing}{BOTH}(pop){CHECK}(reset-assertions){CHECK}"
    assert said(commands) == "! unknown unknown unknown sat"


@pytest.mark.parametrize(
    "failing",
    [
        "(assert (or (< n 0))) )",
        "(get-value (n) (assert (< n 3)))",
        "(check-sat (assert (< n 3)))",
        "(declare-datatype T ((a (b Nat))))",
    ],
)
def test_brackets_out_of_step_withhold_both_answers(failing):
    assert said(f"(push){failing}{BOTH}(pop){BOTH}") == "! unknown unknown sat unsat"


@pytest.mark.parametrize(
    ("commands", "expected"),
    [
        (f"(declare-const m Nat){BOTH}", "! sat unsat"),
        (f"(declare-const m Nat){LOST}{BOTH}", "! ! unknown unsat"),
        (f"(declare-const m Nat)(declare-const m Int){LOST}{BOTH}", "! sat unsat"),
        (f"(define-fun low () Bool (< m 3))(assert low){BOTH}", "! ! unknown unsat"),
        # The name keeps an older meaning, so the assertions succeed, and say something else.
        (f"(declare-const n Real){CHECK}(assert (< n 6)){CHECK}", "! sat unknown"),
        (f"(define-fun p () Bool false)(assert p){CHECK}", "! unknown"),
        (f"(define-fun p () Bool false)(check-sat-assuming (p)){CHECK}", "! unknown sat"),
        (f"(define-const p Bool false)(define-const q Bool p)(assert q){CHECK}", "! unknown"),
        (f"(define-fun rem ((a Int) (b Int)) Int c)(assert (= 7 (rem n 2))){CHECK}", "! unknown"),
        (f"(define-fun p () Bool false)(push)(assert p){CHECK}(pop){CHECK}", "! unknown sat"),
        (f"(push)(define-fun p () Bool false)(pop)(assert p){CHECK}", "! sat"),
        (f"{GLOBAL}(push)(define-fun p () Bool false)(pop)(assert p){CHECK}", "! unknown"),
        (f"{GLOBAL}(define-const p Bool false)(reset-assertions)(assert p){CHECK}", "! unknown"),
        (f"(declare-fun n () Int)(assert (< n 9)){BOTH}", "! sat unsat"),
    ],
)
def test_a_failed_declaration_counts_where_its_name_is_used(commands, expected):
    assert said(commands) == expected


@pytest.mark.parametrize(
    ("commands", "expected"),
    [
        (f"{LOST}(reset){CHECK}", "! sat"),
        (f"{LOST}(reset-assertions){CHECK}", "! sat"),
        (f"{GLOBAL}{LOST}(reset-assertions){CHECK}", "! sat"),
        (f"(push 2){LOST}(pop 1){CHECK}", "! sat"),
        (f"(push){LOST}(push)(pop){CHECK}(pop 0){CHECK}", "! unknown unknown"),
        (f"{LOST}{CHECK}(get-model)(get-value (n))(eval n)(get-assignment)", "! unknown ! ! ! !"),
        (f"{LOST}{CHECK}(get-info :reason-unknown)", "! unknown (:reason-unknown incomplete)"),
        (f"{LOST}(assert (! (< n 0) :named a)){CHECK}(get-unsat-core)", "! unsat (a)"),
        (f"{CHECK}{LOST}(get-model)(get-value (n))", "sat ! ! !"),
        (f"{CHECK}(check-sat-assuming (q))(get-model){CHECK}", "sat ! ! sat"),
        (f"{CHECK}(get-value (m))(simplify n)(checksat)(eval (> n 5))", "sat ! ! ! true"),
        (f"(set-option :produce-models 3)(set-logic 1)(echo 1){CHECK}", "! ! ! sat"),
    ],
)
def test_what_follows_an_error(commands, expected):
    assert said(commands) == expected


def test_whoever_has_seen_the_error_gets_answers():
    assert said(f"{LOST}{CHECK}(eval (> n 5))", is_typed=True) == "! sat true"
    chatty = "(set-option :print-success true)"
    assert said(f"{chatty}{LOST}{CHECK}") == "success ! sat"
    assert said(f"{LOST}{chatty}{CHECK}") == "! success unknown"


def test_a_file_goes_on_only_after_a_query():
    assert said(f"(simplify n)(eval n){CHECK}", interactive=False) == "! ! sat"
    assert said(f"(get-value (n) (assert false)){CHECK}", interactive=False) == "!"


def test_the_error_behavior_is_what_happens():
    asking = f"(get-info :error-behavior)(pop){CHECK}"
    assert said(asking, interactive=False) == "(:error-behavior immediate-exit) !"
    assert said(asking) == "(:error-behavior continued-execution) ! unknown"


def test_a_damaged_script_never_gets_another_answer_than_the_whole_one():
    """One command is spoilt, so that it fails. What the solver still answers must be right."""
    decided = 0
    for seed in range(60 * SCALE):
        rng, commands, depth = Random(seed), [], 0
        for _ in range(14):
            bound = f"(assert ({rng.choice('<>')} n {rng.randint(3, 12)}))"
            commands.append(rng.choice([bound, bound, CHECK, "(push 1)", *["(pop 1)"] * depth]))
            depth += {"(push 1)": 1, "(pop 1)": -1}.get(commands[-1], 0)
        commands.append(CHECK)
        right = said("".join(commands)).split()
        at = rng.choice([at for at, command in enumerate(commands) if command != CHECK])
        whole = commands[at]
        commands[at] = rng.choice([whole[:-1] + " ?)", whole[:2] + whole[1:]])
        answers = [word for word in said("".join(commands)).split() if word != "!"]
        for answer, expected in zip(answers, right, strict=True):
            assert answer in (expected, "unknown"), seed
        decided += len(answers) - answers.count("unknown")
    assert decided > 60 * SCALE


def test_through_a_real_pipe_the_cause_is_named():
    done = smtlab("solve", stdin=f"{START}\n{LOST}\n{CHECK}")
    assert (done.returncode, done.stdout.splitlines()[1:]) == (2, ["unknown"])
    assert "unknown: the command at <stdin>:2:12 failed" in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no pseudo-terminals")
def test_at_a_real_terminal_the_dialogue_goes_on():
    keyboard, terminal = os.openpty()
    os.write(keyboard, f"{START}\n{LOST}\n{CHECK}\n(exit)\n".encode())
    done = subprocess.run([*SMTLAB, "solve"], stdin=terminal, capture_output=True, text=True)
    os.close(keyboard)
    os.close(terminal)
    assert done.stdout.splitlines()[1:] == ["sat"]
    assert "this assertion was dropped" in done.stderr
