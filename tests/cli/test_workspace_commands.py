"""`init`, `check`, `hint`, `draw` and `build`."""

import json
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from built_in import EXERCISES, LABS
from support import IS_FULL_RUN, ROOT, SMTLAB, smtlab
from support.workspaces import sample, write_cells, write_file

NAME = "has_negative_cycle"
TRIANGLE = ROOT / "regress/02-negative-cycles/triangle-unsat.smt2"


def contents(root):
    return {path: path.read_bytes() for path in root.rglob("*") if path.is_file()}


def test_init_adds_what_is_missing_and_keeps_the_rest(tmp_path):
    root = tmp_path / "new" / "course"
    assert smtlab("init", root).returncode == 0
    write_cells(root, NAME, "mine = 1")
    before = contents(root)
    (root / "skeleton/idl/models.py").unlink()
    assert "added 1 file," in smtlab("init", root).stdout
    assert contents(root) == before
    assert not any(b"SOLUTION" in content for content in before.values())


def test_init_refuses_a_file_and_the_kit_itself(tmp_path):
    (tmp_path / "file").touch()
    assert "a file stands where a folder is needed" in smtlab("init", "file").stderr
    assert "smtlab's own folder" in smtlab("init", ROOT).stderr


@pytest.mark.parametrize(
    ("marker", "words"),
    [("format = 2", "Upgrade smtlab"), ("format = ", "not valid TOML"), ("", "format = 1")],
)
def test_the_workspace_has_a_version(fresh, marker, words):
    (fresh / "smtlab.toml").write_text(marker)
    done = smtlab("check", cwd=fresh)
    assert done.returncode == 2
    assert words in done.stderr


def test_every_stub_fails(fresh):
    done = smtlab("check", "--json", cwd=fresh)
    report = json.loads(done.stdout)
    assert (done.returncode, report["format"]) == (1, 1)
    found = [(e["name"], e["status"], e["counterexample"]) for e in report["exercises"]]
    assert found == [(name, "todo", None) for name in EXERCISES]
    assert [lab["status"] for lab in report["regressions"]] == ["blocked"] * len(LABS)


def test_a_solved_workspace_is_made_only_where_no_work_is(fresh):
    assert smtlab("build", "--solved", "done").returncode == 0
    assert smtlab("build", "--solved", "done").returncode == 0
    assert smtlab("build", "--solved", fresh).returncode == 2
    assert "2 of 2 exercises pass" in smtlab("check", "03", "--work", "done").stdout


def test_every_solution_passes_as_files(fresh):
    for path in {exercise.path for exercise in EXERCISES.values()}:
        (fresh / path).write_bytes((ROOT / path.replace("skeleton", "solutions")).read_bytes())
    assert smtlab("check", *([] if IS_FULL_RUN else ["03"]), cwd=fresh).returncode == 0


def test_a_failure_is_saved_and_cleared(fresh):
    write_file(fresh, NAME, sample(NAME, "wrong_not_strict"))
    [result] = json.loads(smtlab("check", NAME, "--json", cwd=fresh).stdout)["exercises"]
    saved = fresh / "failures" / f"{NAME}.smt2"
    assert (result["status"], result["mistake"]) == ("failed", "not-strict")
    script, call = saved.read_text(encoding="utf-8").split("; The call, for --replay: ")
    assert result["counterexample"] == {"smtlib": script, "size": 1} and call.startswith("[")
    assert smtlab("solve", "--reference", saved).stdout == "sat\n"
    write_file(fresh, NAME, sample(NAME, "right_textbook"))
    assert smtlab("check", NAME, cwd=fresh).returncode == 0
    assert not saved.exists()


@pytest.mark.slow
def test_a_bare_check_shows_progress_and_the_next_step(fresh):
    assert "Next: meeting_script, in labs/00-first-steps.ipynb" in smtlab("check", cwd=fresh).stdout
    write_file(fresh, NAME, sample(NAME, "right_textbook"))
    assert (
        f"1 of {len(EXERCISES)} exercises pass. Next: find_negative_cycle"
        in smtlab("check", cwd=fresh).stdout
    )
    write_file(fresh, "shift_to_zero", "def shift_to_zero(m, z): raise ValueError('[red]\\x1b[2J')")
    output = smtlab("check", cwd=fresh).stdout
    assert "ValueError: [red] [2J" in output
    assert "Next: shift_to_zero" in output


@pytest.mark.parametrize("name", ["02", "2", "lab02", "labs/02-negative-cycles.ipynb"])
def test_names_of_a_lab(fresh, name):
    report = json.loads(smtlab("check", name, "--json", cwd=fresh).stdout)
    assert [exercise["name"] for exercise in report["exercises"]] == [NAME, "find_negative_cycle"]


def test_usage_errors(fresh):
    assert "Did you mean has_negative_cycle?" in smtlab("check", "has_neg_cycle", cwd=fresh).stderr
    for command in ("check", "hint", "lab"):
        done = smtlab(command)
        assert done.returncode == 2
        assert "smtlab init DIR" in done.stderr


def test_watch_checks_again_after_a_save(fresh):
    command = [*SMTLAB, "check", NAME, "--watch", "--json"]
    with subprocess.Popen(command, cwd=fresh, stdout=subprocess.PIPE) as process:
        try:
            statuses = (json.loads(line)["exercises"][0]["status"] for line in process.stdout)
            assert next(statuses) == "todo"
            write_file(fresh, NAME, sample(NAME, "right_textbook"))
            assert next(statuses) == "passed"
        finally:
            process.kill()


@pytest.mark.slow
def test_hints_come_one_at_a_time(fresh):
    write_file(fresh, NAME, sample(NAME, "wrong_floats"))
    headlines = [smtlab("hint", cwd=fresh).stdout.splitlines()[0] for _ in range(4)]
    assert headlines == [f"{NAME}: hint {level} of 3" for level in (1, 2, 3, 3)]
    assert "hint 1 of 3" in smtlab("hint", NAME, "--level", "1", cwd=fresh).stdout
    (fresh / ".smtlab/hints.json").write_text("[")
    assert "to_difference: hint 1" in smtlab("hint", "to_difference", cwd=fresh).stdout


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    ("suffix", "start"),
    [("png", b"\x89PNG"), ("svg", b"<?xml"), ("PDF", b"%PDF"), ("html", b"<!doc")],
)
def test_draw(tmp_path, suffix, start):
    assert smtlab("draw", TRIANGLE, "-o", f"out/a.{suffix}").returncode == 0
    assert (tmp_path / f"out/a.{suffix}").read_bytes().startswith(start)


@pytest.mark.slow
def test_draw_in_a_workspace_shows_the_students_run(fresh):
    assert "tries small values" in smtlab("draw", TRIANGLE, "-o", "a.svg", cwd=fresh).stderr
    assert "unsat. Thick: the core" in (fresh / "a.svg").read_text(encoding="utf-8")
    write_file(fresh, NAME, sample(NAME, "wrong_inverted"))
    assert smtlab("draw", TRIANGLE, "-o", "a.html", "--replay", NAME, cwd=fresh).returncode == 0
    assert "It returns False." in (fresh / "a.html").read_text(encoding="utf-8")


def test_draw_refuses_other_formats():
    done = smtlab("draw", TRIANGLE, "-o", "a.smt2")
    assert done.returncode == 2
    assert ".png, .svg or .pdf; .html to explore" in done.stderr


def test_draw_names_the_place_of_what_it_cannot_draw(tmp_path):
    (tmp_path / "r.smt2").write_text("(declare-const r Int)\n(assert (< (* r r) 1))(check-sat)")
    assert "r.smt2:2:9: (< (* r r) 1) is not" in smtlab("draw", "r.smt2", "-o", "a.png").stderr


def test_a_bad_regression_file_is_named_while_an_exercise_fails_too(solved):
    write_cells(solved, "rewrite_tests", "def rewrite_tests(): return []")
    (solved / "regress/01-rewrites/mine.smt2").write_text("(check-sat)")
    output = smtlab("check", "01", cwd=solved).stdout
    assert "regress/01-rewrites/mine.smt2 needs (set-info :status sat)" in output
    assert "of 23" not in output


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("output", ["a.svg", "a.html"])
@pytest.mark.parametrize(
    ("file", "words"),
    [
        ("04-incremental/negated-unsat", "δ"),
        ("04-incremental/between-sat", "δ"),
        ("05-congruence/cycles-unsat", "f(f(a))"),
        ("05-congruence/predicates-sat", "good(a)"),
    ],
)
def test_draw_over_the_reals_and_with_functions(file, words, output, solved):
    assert smtlab("draw", f"regress/{file}.smt2", "-o", output, cwd=solved).returncode == 0
    assert words in (solved / output).read_text(encoding="utf-8")


def test_replay_names_what_it_lacks(fresh):
    def error(path, output, *options):
        return smtlab("draw", path, "-o", output, "--replay", NAME, *options).stderr

    Path("or.smt2").write_text("(declare-const x Int)(assert (or (< x 0) (> x 1)))(check-sat)")
    assert "Go to your workspace" in error(TRIANGLE, "a.html")
    assert "a.png must end in .html" in error(TRIANGLE, "a.png", "--work", fresh)
    assert "not every assertion of or.smt2" in error("or.smt2", "a.html", "--work", fresh)


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a POSIX signal")
def test_ctrl_c_in_a_check_tells_where_the_code_was(fresh, tmp_path):
    flag = tmp_path / "it is running"
    spinning = f"open({str(flag)!r}, 'w').close()\n    while True: model = model"
    number = write_cells(fresh, "shift_to_zero", f"def shift_to_zero(model, zero):\n    {spinning}")
    with subprocess.Popen([*SMTLAB, "check", "03"], cwd=fresh, stderr=subprocess.PIPE) as check:
        while not flag.exists() and check.poll() is None:
            time.sleep(0.02)
        check.send_signal(signal.SIGINT)
        lines = check.communicate()[1].decode().strip().splitlines()
    assert check.returncode == 130 and len(lines) == 3
    assert lines[0] == "Stopped. Your code was at:" and f"cell {number}, line" in lines[1]


def test_draw_shows_the_search_that_its_options_name(solved):
    def page(*options):
        file = "regress/02-negative-cycles/queens-3-unsat.smt2"
        assert smtlab("draw", file, "-o", "queens.html", *options, cwd=solved).returncode == 0
        return (solved / "queens.html").read_text(encoding="utf-8")

    with_lemmas, plain = page("--sat", "cadical"), page("--sat", "python", "--no-shortcuts")
    assert "in advance" in with_lemmas and "I am CaDiCaL" in with_lemmas
    assert "in advance" not in plain and "I guess" in plain
