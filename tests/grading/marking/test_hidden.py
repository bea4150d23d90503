import os
from dataclasses import replace
from random import Random

import pytest

from built_in import LABS
from smtlab import Reals, Solver
from smtlab.grading import course_file, seeds
from smtlab.grading.marking.hidden_files import hidden_files
from smtlab.labs.shared.hidden import polytopes
from support import SCALE
from support.oracle import confirmed

each_lab = pytest.mark.parametrize("lab", LABS, ids=lambda lab: lab.number)


@pytest.mark.slow(keep=3)
@each_lab
def test_z3_agrees_with_every_planted_answer(lab):
    for seed in range(4 * SCALE):
        for name, text in hidden_files(lab, str(seed)):
            assert name.endswith(f"-{confirmed(text)}.smt2"), (seed, name)


@each_lab
def test_the_seed_and_nothing_else_decides_them(lab):
    first, again, other = (dict(hidden_files(lab, seed)) for seed in ("one", "one", "two"))
    assert first == again and len(first) >= 16
    assert set(first.values()).isdisjoint(other.values())


def test_without_a_course_file_the_seed_is_random_and_kept(monkeypatch, tmp_path):
    mine = seeds.choose(course_file.load(None), "out/seed")
    assert seeds.choose(course_file.load(None)) == mine and len(mine) >= 32
    if os.name == "posix":
        assert os.stat(os.path.dirname(seeds.personal_file())).st_mode & 0o077 == 0
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "a colleague"))
    assert seeds.choose(course_file.load(None)) != mine
    assert seeds.choose(course_file.load(None), "out/seed") == mine
    assert (
        seeds.choose(replace(course_file.load(None), seed="the course's own seed"), "out/seed")
        == "the course's own seed"
    )


@pytest.mark.parametrize("feature", ["plain", "equations", "narrow", "hole", "choices"])
def test_a_planted_corner_holds_even_if_its_sums_are_parallel(feature):
    for seed in range(40):
        formulas = polytopes.corner(feature)(Random(seed), Reals("x y"), True)
        assert Solver(check_models=True).check(*formulas) == "sat", seed
