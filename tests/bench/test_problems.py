import io
import os
import tarfile
from pathlib import Path

import pytest
import zstandard

from smtlab import SmtlabError
from smtlab.bench import scripts, sources
from smtlab.bench.processes import replies
from smtlab.bench.results import Results, Run, judge
from smtlab.bench.sources import Sources

SAT = "(set-logic QF_IDL)(set-info :status sat)(check-sat)"


def tar(members):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, text in members.items():
            info = tarfile.TarInfo(name)
            if text is None:
                info.type, info.linkname = tarfile.SYMTYPE, "a.smt2"
            info.size = len(text or "")
            archive.addfile(info, io.BytesIO((text or "").encode()))
    return buffer.getvalue()


def test_only_real_commands_count():
    text = """(set-info :source |(check-sat) (set-logic NO) "|) ; (set-info :status sat)
    ( set-logic QF_UF) (echo "a "" (check-sat) |") (declare-fun check-sat2 () Bool)
    (set-info ; why not
      :status unsat) (check-sat) (get-value ((f |)|)))
    (check-sat-assuming (p)) (set-info :status unknown) (check-sat) (exit) (check-sat)"""
    found = scripts.problem("a", text)
    assert (found.logic, found.statuses) == ("QF_UF", ("unsat", None, None))
    assert not any(word in found.text for word in ("unsat", "echo", "get-value", "|)|"))
    assert list(map(len, found.text.split("\n"))) == list(map(len, text.split("\n")))


@pytest.mark.parametrize(
    ("output", "expected"),
    [
        ("success\nsat\r\n(model\n sat2)\nunsat\n", (("sat", "unsat"), "")),
        ('sat\nsat\n(error "late")\nunsat\n', (("sat", "sat"), "")),
        ('sat\n(error "no ""x""")\nsat\n', (("sat",), 'no "x"')),
        ("unsupported\nunsatisfied\n", ((), "")),
    ],
)
def test_answers_count_up_to_the_first_error(output, expected):
    assert replies(output, 2) == expected


@pytest.mark.parametrize(
    ("status", "answers", "outcomes"),
    [
        ("sat", "sat unsat unsat", "solved wrong wrong"),
        (None, "sat unsat unsat", "wrong solved solved"),
        (None, "sat unsat unknown", "wrong wrong unknown"),
        (None, "sat unknown unknown", "solved unknown unknown"),
    ],
)
def test_who_is_wrong(status, answers, outcomes):
    runs = {
        solver: Run((answer,), 1) for solver, answer in zip("abc", answers.split(), strict=True)
    }
    row = judge(scripts.Problem("p", statuses=(status,)), runs)
    assert list(row.outcomes.values()) == outcomes.split()
    assert bool(row.flags) == ("wrong" in outcomes)
    results = Results("abc", 20)
    results.rows.append(row)
    seconds = [results.total(solver).seconds for solver in "abc"]
    assert seconds == [1 if outcome == "solved" else 20 for outcome in outcomes.split()]


def test_a_wrong_answer_counts_even_if_time_ran_out_later():
    problem = scripts.Problem("p", statuses=("sat", "sat"))
    row = judge(problem, {"a": Run(("unsat",), 20, "timeout")})
    assert row.outcomes["a"] == "wrong" and row.flags[0].startswith("check 1: ")


def test_an_archive_is_read_but_never_unpacked(monkeypatch):
    monkeypatch.setattr(sources, "SIZE_LIMIT", 100)
    members = {"./a.smt2": SAT, "../up.smt2": SAT, "link.smt2": None, "._a.smt2": "", "README": ""}
    data = tar(members | {"a.smt2": SAT, "big.smt2": SAT * 9, "x\x1b.smt2": ""})
    os.mkdir("in")
    Path("in/set.tar.zst").write_bytes(b"".join(map(zstandard.compress, (data[:700], data[700:]))))
    found = {problem.name: problem.fault for problem in Sources(["in"])}
    assert list(found) == ["a.smt2", "../up.smt2", "a.smt2 (2)", "big.smt2", "x?.smt2"]
    assert "larger" in found["big.smt2"] and "check-sat" in found["x?.smt2"]
    assert sorted(os.listdir()) == [".home", "in"] and os.listdir("in") == ["set.tar.zst"]


@pytest.mark.parametrize("length", [1024, 1100, 1540])
def test_an_archive_that_is_cut_short_says_where(length):
    Path("set.tar.zst").write_bytes(
        zstandard.compress(tar({"a.smt2": SAT, "b.smt2": SAT})[:length])
    )
    with pytest.raises(SmtlabError, match=r"cut short after a\.smt2"):
        list(Sources(["set.tar.zst"]))


@pytest.mark.skipif(os.name != "posix", reason="needs links")
def test_each_file_is_taken_once():
    os.makedirs("set/sub")
    Path("set/sub/a.smt2").write_text(SAT, encoding="utf-16")
    os.symlink("..", "set/sub/loop")
    [found] = Sources(["set", "set/sub/a.smt2"])
    assert (found.name, found.statuses) == ("set/sub/a.smt2", ("sat",))
