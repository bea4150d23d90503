"""What both SAT hosts owe to a theory, however it behaves."""

import signal
import subprocess
import sys

import pytest

from smtlab import GiveUp, SmtlabError, Solver, family, run_script
from smtlab.base.statistics import Statistics
from smtlab.bench.families import diamonds, job_shop, pigeons
from smtlab.cdclt.link import Link
from smtlab.sat.cadical import Cadical
from smtlab.sat.hosts import HOSTS
from smtlab.solver.reference import reference
from support import SMTLAB, smtlab
from support.grading import RIGHT
from support.workspaces import write_cells

Differences = reference("idl").IncrementalDifferences
SHOP = job_shop(4, 4, 2, 35)
each_host = pytest.mark.parametrize("sat", HOSTS)


def solver_with(sat, **methods):
    def lemmas(self):
        self.allowance, self.is_searching = 10**9, True
        return ()

    members = {"lemmas": lemmas, "is_searching": False, **methods}
    return Solver(type("Changed", (Differences,), members), sat=sat)


@each_host
@pytest.mark.parametrize("method", ["assume", "backtrack", "propagate", "explain", "check"])
@pytest.mark.parametrize("error", [ZeroDivisionError, SystemExit, GiveUp])
def test_an_exception_in_any_method_comes_back(sat, method, error, capfd):
    def failing(self, *arguments):
        if self.is_searching:
            raise error("mine")
        return getattr(Differences, method)(self, *arguments)

    solver = solver_with(sat, **{method: failing})
    formulas = job_shop(4, 4, 2, 36) if method == "check" else SHOP
    if error is GiveUp:
        assert (solver.check(*formulas), solver.reason_unknown) == ("unknown", "mine")
    else:
        with pytest.raises(error, match="mine"):
            solver.check(*formulas)
    assert capfd.readouterr().err == ""


@each_host
def test_a_conflict_or_explanation_out_of_thin_air_is_refused(sat):
    with pytest.raises(SmtlabError, match="which is not assumed"):
        solver_with(sat, assume=lambda self, literal: [-literal]).check(*SHOP)
    with pytest.raises(SmtlabError, match="which is not among the first"):
        solver_with(sat, explain=lambda self, literal, count: [literal]).check(*SHOP)


@each_host
def test_explanations_are_lazy(sat):
    solver = solver_with(sat)
    assert solver.check(*SHOP) == "unsat"
    assert 0 < solver.statistics.theory_explanations < solver.statistics.theory_propagations


@each_host
@pytest.mark.parametrize("formulas", [diamonds(30, -1), pigeons(14, 13)], ids=["idl", "uf"])
def test_a_time_limit_ends_the_search(sat, formulas, capfd):
    solver = Solver(lambda: reference("choice").strongest(shortcuts=False), timeout=0.2, sat=sat)
    assert (solver.check(*formulas), solver.reason_unknown) == ("unknown", "timeout")
    assert solver.check(*SHOP[:20]) in ("sat", "unknown") and capfd.readouterr().err == ""


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal")
def test_ctrl_c_under_cadical(tmp_path):
    (tmp_path / "a.smt2").write_text('(echo "go")' + family("diamonds", [30])["diamonds-30"])
    command = [*SMTLAB, "solve", "a.smt2", "--sat", "cadical"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as run:
        run.stdout.readline()
        with pytest.raises(subprocess.TimeoutExpired):
            run.wait(1)
        run.send_signal(signal.SIGINT)
        try:
            assert run.communicate(timeout=60) == ("unknown\n", "; unknown: interrupted\n")
        finally:
            run.kill()


@each_host
def test_a_students_exception_is_an_ordinary_message(sat, solved):
    write_cells(
        solved, "conflict_cycle", RIGHT["conflict_cycle"].replace("parent[node]", "{}[node]")
    )
    done = smtlab("solve", "regress/04-incremental/diamonds-unsat.smt2", "--sat", sat, cwd=solved)
    assert done.returncode == 2 and "conflict_cycle raised KeyError" in done.stderr


def test_the_default_host_and_theory_follow_the_input():
    for name, size, method in [
        ("diamonds", 2, "difference logic, under the python"),
        ("queens", 6, "difference logic, under the cadical"),
        ("pigeons", 6, "congruence closure, under the cadical"),
    ]:
        solver = Solver()
        run_script(*family(name, [size]).values(), solver)
        assert method in solver.method


class Listener:
    def __init__(self):
        self.assumed = []

    def assume(self, literal):
        self.assumed.append(literal)

    def backtrack(self, count):
        del self.assumed[count:]

    def propagate(self):
        return ()

    preferences = propagate

    def settle(self):
        return None


@pytest.fixture
def heard():
    """CaDiCaL's side of the talk is played by the test."""
    theory = Listener()
    link = Link(theory, {1, 2, 3}, Statistics())
    return theory.assumed, Cadical(3, [], lambda _: [], Statistics(), [], link)._callbacks()


def test_a_fixed_literal_survives_a_backtrack(heard):
    assumed, host = heard
    host.on_new_level()
    host.on_assignment(1, False)
    host.on_assignment(2, True)
    host.propagate()
    host.on_backtrack(0)
    host.propagate()
    assert assumed == [2]


def test_a_level_may_open_before_the_theory_has_caught_up(heard):
    assumed, host = heard
    host.on_assignment(1, False)
    host.on_new_level()
    host.on_assignment(2, False)
    host.propagate()
    host.on_backtrack(0)
    assert assumed == [1]


def test_an_assignment_that_was_never_reported_is_assumed_before_sat(heard):
    assumed, host = heard
    host.on_assignment(1, False)
    assert host.check_model([1, -2, 3]) and assumed == [1, 3]
