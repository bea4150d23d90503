"""As on Windows on Arm, where python-sat cannot be installed."""

import os
from functools import reduce
from random import Random

import pytest

from smtlab import BitVecs, Bv, Eq, Ite, Not, Solver
from smtlab.sat import circuit_solver
from smtlab.sat.circuit_solver import CircuitSolver
from smtlab.structures.circuit import Circuit
from support import ROOT, smtlab
from support.grading import grade, put, work

LARGE = ROOT / "regress/02-negative-cycles/job-shop-4x4-unsat.smt2"


@pytest.fixture
def no_python_sat(tmp_path, monkeypatch):
    """It holds for the processes that the test starts, workers among them."""
    refusal = "raise ModuleNotFoundError('python-sat is not installed')"
    put(tmp_path / ".hiding", {"pysat.py": refusal, "pysolvers.py": refusal})
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / ".hiding"), prepend=os.pathsep)


def test_solve_takes_the_python_host(no_python_sat):
    assert smtlab("solve", LARGE).stdout == "unsat\n"


@pytest.mark.parametrize("command", [["solve"], ["draw", "-o", "a.html"]])
def test_asking_for_it_by_name_is_an_error(no_python_sat, command):
    done = smtlab(*command, LARGE, "--sat", "cadical")
    assert done.returncode == 2 and "CaDiCaL is not available" in done.stderr


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("name", ["00", "first_bad_step", "refine_products", "fault_witnesses"])
def test_checks_pass(no_python_sat, solved, name):
    done = smtlab("check", name, cwd=solved)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.slow
def test_fuzz_and_grade_work(no_python_sat):
    done = smtlab("fuzz", "--logic", "QF_BV", "--seconds", "1")
    assert done.returncode == 0, done.stdout + done.stderr
    put("ada", work())
    [row] = grade("ada", "--layout", "single", "--labs", "03").rows.values()
    assert row["total"] == row["max"]


def solver_without_cadical(circuit, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(circuit_solver, "has_cadical", lambda: False)
        return CircuitSolver(circuit)


@pytest.mark.parametrize("seed", range(20))
def test_a_growing_circuit_is_solved_as_its_truth_table_says(seed, monkeypatch):
    rng, circuit = Random(seed), Circuit()
    solver, wires = solver_without_cadical(circuit, monkeypatch), circuit.inputs("x", 6)
    columns = {x: sum((row >> at & 1) << row for row in range(64)) for at, x in enumerate(wires)}

    def some(count):
        return [rng.choice([1, -1]) * rng.choice(wires) for _ in range(count)]

    def can_hold(assumed):
        table, wanted = circuit.tables(columns, 64), circuit.required + assumed
        return any(all(table[w] >> row & 1 for w in wanted) for row in range(64))

    for _ in range(15):
        wires = [*wires, circuit.xor(*some(2)), circuit.or_(*some(2))]
        if rng.random() < 0.3:
            circuit.require(wires[-1])
        assumed = some(3)
        holds = solver.solve(assumed)
        assert holds == can_hold(assumed)
        if holds:
            assert all(solver.values(circuit.required + assumed).values())
        else:
            assert set(solver.blamed) <= set(assumed) and not can_hold(solver.blamed)


def test_a_brief_search_gives_up_and_can_be_continued(monkeypatch):
    monkeypatch.setattr(circuit_solver, "_MOST_CONFLICTS", 1)
    monkeypatch.setattr(circuit_solver, "_FEWEST_CONFLICTS", 1)
    circuit = Circuit()
    pigeons = [circuit.inputs(f"p{n}_", 6) for n in range(7)]
    for at, holes in enumerate(pigeons):
        circuit.require(reduce(circuit.or_, holes))
        for others in pigeons[:at]:
            for one, other in zip(holes, others, strict=True):
                circuit.require(circuit.or_(-one, -other))
    solver = solver_without_cadical(circuit, monkeypatch)
    assert solver.solve(is_brief=True) is None
    assert solver.solve() is False


def test_a_proof_about_wide_words_does_not_try_all_their_values(monkeypatch):
    monkeypatch.setattr(circuit_solver, "has_cadical", lambda: False)
    [x] = BitVecs("x", 32)
    sign, absolute = Bv("bvashr", x, 31), Ite(Bv("bvslt", x, 0), Bv("bvneg", x), x)
    trick = Eq(absolute, Bv("bvsub", Bv("bvxor", x, sign), sign))
    assert Solver(timeout=60).check(Not(trick)) == "unsat"
