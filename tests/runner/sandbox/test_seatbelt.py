"""What can be tested of Seatbelt without macOS: the profile's logic, the call, and failure."""

import ctypes
import re
import sys
from itertools import product
from types import SimpleNamespace

import pytest

from smtlab.runner.processes import launch
from smtlab.runner.program import Chunk, Definition, Program
from smtlab.runner.rules import Rules
from smtlab.runner.sandbox import seatbelt
from smtlab.runner.sandbox.visible import View, is_within
from smtlab.runner.worker import Worker

if sys.platform == "win32":
    pytest.skip("its paths are Unix's", allow_module_level=True)


def forms(text):
    stack = [[]]
    for token in re.findall(r'[()]|"[^"]*"|[^\s()]+', text):
        if token == "(":
            stack.append([])
        else:
            item = stack.pop() if token == ")" else token.strip('"')
            stack[-1].append(item)
    [top] = stack
    return top


def allows(profile, operation, path):
    text, parameters = profile

    def holds(form):
        match form:
            case ["subpath", ["param", name]]:
                return is_within(path, parameters[name])
            case ["literal", name]:
                return path == name
            case ["require-not", inner]:
                return not holds(inner)
            case ["require-all", *parts]:
                return all(map(holds, parts))

    rules = [rule for rule in forms(text) if rule[0] == "allow" and operation in rule]
    return any(holds(part) for rule in rules for part in rule if isinstance(part, list))


def test_the_profile_allows_just_the_view():
    odd = '/a/b") (allow default'
    view = View(("/a", "/a/b/a", "/b/b", "/a/a"), ("/a/b", "/a/b/a/b", "/b", odd), ())
    profile = seatbelt.profile(view, "/scratch")
    assert forms(profile[0])[:2] == [["version", "1"], ["deny", "default"]]
    paths = ["/" + "/".join(p) for n in range(1, 6) for p in product(("a", "b", "ab"), repeat=n)]
    readable = [path for path in [*paths, odd] if allows(profile, "file-read*", path)]
    assert readable == [path for path in paths if view.allows(path)]
    assert {"/a/ab", "/a/b/a/a", "/b/b"} <= set(readable) and "/a/b/a/b/a" not in readable
    assert [p for p in [*paths, "/scratch/a"] if allows(profile, "file-write*", p)] == [
        "/scratch/a"
    ]


@pytest.mark.parametrize("status", [0, -1])
def test_the_call_is_as_declared_and_a_failure_is_raised(status, monkeypatch):
    strings, received = ctypes.POINTER(ctypes.c_char_p), []

    @ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_char_p, ctypes.c_uint64, strings, strings)
    def start(profile, flags, parameters, error):
        received.extend([profile, flags])
        while parameters[len(received) - 2] is not None:
            received.append(parameters[len(received) - 2])
        return status

    library = SimpleNamespace(sandbox_init_with_parameters=start)
    monkeypatch.setattr(ctypes, "CDLL", lambda _: library)
    if status:
        with pytest.raises(OSError, match="Seatbelt"):
            seatbelt.restrict((), "/é")
    else:
        seatbelt.restrict((), "/é")
    profile, flags, *words = received
    assert flags == 0 and words[:2] == [b"SCRATCH", "/é".encode()]
    assert set(re.findall(rb'param "(\w+)"', profile)) == set(words[::2])


@pytest.mark.skipif(sys.platform == "darwin", reason="there, the trial should pass")
def test_workers_still_run_if_the_trial_fails(monkeypatch):
    monkeypatch.setattr(launch, "CAN_FORK", False)
    monkeypatch.setattr(launch, "IS_MACOS", True)
    program = Program(None, {"f": Definition("m", (Chunk("m", 1, "def f(): return 7"),))})
    with Worker(program, Rules(confined=True)) as worker:
        assert worker.ask("call", "f", [], seconds=5).value == 7
    assert not launch._does_seatbelt_work(())
