"""Tries the validator and the exporter on a folder of benchmarks, beside Z3, cvc5 and pySMT.

python tools/benchmark_formats.py models FOLDER     the solvers' models, and altered ones
python tools/benchmark_formats.py export FOLDER
python tools/benchmark_formats.py reading FOLDER    on an idle machine
"""

from __future__ import annotations

import argparse
import gc
import importlib
import io
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

from alterations import altered, by_z3
from smtlab import export, validate
from smtlab.bench import peers
from smtlab.smtlib import scripts
from smtlab.smtlib.source import Source

SECONDS, SMALL, ALTERED = 20, 20_000, 5000


def ask(peer: str, text: str, seconds: float = SECONDS) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".smt2", encoding="utf-8") as file:
        file.write(re.sub(r"\(set-info :status \w+\)", "", text))
        file.flush()
        line = [*(peers.command(peer) or sys.exit(f"{peer} is not installed")), file.name]
        if peer != "z3" and "(push" in text:
            line.insert(-1, "--incremental")
        try:
            return subprocess.run(line, capture_output=True, text=True, timeout=seconds).stdout
        except subprocess.TimeoutExpired:
            return "timeout"


def _answers(output: str) -> list[str]:
    return [line for line in output.splitlines() if line in ("sat", "unsat", "unknown", "timeout")]


def models(files: dict[str, str]) -> Counter[str]:
    counts, found = Counter[str](), {}
    for name, text in files.items():
        if ":status unsat" in text:
            continue
        asking = "(set-option :produce-models true)" + text.partition("(check-sat)")[0]
        for peer in ("z3", "cvc5", "yices"):
            model = ask(peer, asking + "(check-sat)(get-model)", 10)
            if _answers(model) != ["sat"]:
                counts[f"{peer}: no model"] += 1
                if peer == "z3":
                    break
                continue
            verdict = validate(text, model)
            counts[f"{peer}: {verdict.status}"] += 1
            if verdict.status != "valid":
                print(name, peer, verdict.why.splitlines()[0], flush=True)
            if peer == "z3":
                found[name] = model
    rng, small = Random(0), [name for name in found if len(files[name]) < SMALL]
    # Each file once, and then the small ones, since every trial reads the file anew.
    for name in [*found, *rng.choices(small, k=ALTERED - len(found))]:
        model = altered(found[name], rng)
        ours, theirs = validate(files[name], model).status, by_z3(files[name], model)
        counts[f"altered: {ours}, and by Z3 {theirs}"] += 1
        if ours != theirs:
            print(name, ours, theirs, flush=True)
    return counts


def exports(files: dict[str, str]) -> Counter[str]:
    counts = Counter[str]()
    for name, text in files.items():
        written = export(text)
        logics = [re.findall(r"\(set-logic\s+(\w+)", own)[0] for own in (text, written)]
        counts[" to ".join(logics)] += 1
        before, after = (ask("z3", own) for own in (text, written))
        if after == "timeout" and logics[0] != logics[1]:
            counts["Z3 is late under the new logic, and is asked under the old"] += 1
            after = ask("z3", export(text, logic=logics[0]))
        faults = {
            "Z3's answer differs or is late": _answers(before) != _answers(after),
            "Z3 reports an error": "(error" in after and "(error" not in before,
            "cvc5 reports an error": "(error"
            in ask("cvc5", re.sub(r"\n\((check-|get-).*", "", written)),
            "a second export differs": export(written) != written,
        }
        for fault in filter(faults.get, faults):
            counts[fault] += 1
            print(name, fault, _answers(before), _answers(after), flush=True)
        counts["characters read"] += len(text)
        counts["characters written"] += len(written)
    return counts


def _seconds(read: Callable[[str], object], text: str) -> float:
    """How long one reader takes. Collecting other garbage and freeing the result do not count."""
    gc.collect()
    started = time.perf_counter()
    _result = read(text)
    return time.perf_counter() - started


def reading(files: dict[str, str]) -> Counter[str]:
    parser, environment = map(importlib.import_module, ("pysmt.smtlib.parser", "pysmt.environment"))
    counts = Counter[str]()
    for text in files.values():
        peer = parser.SmtLibParser(environment.reset_env())
        ours = _seconds(lambda own: scripts.read(Source.of_text(own)), text)
        theirs = _seconds(partial(_script, peer), text)
        counts.update({"ms, smtlab": round(ours * 1000), "ms, pySMT": round(theirs * 1000)})
        counts["files on which smtlab is faster"] += 1 if ours < theirs else 0
    return counts


def _script(peer: Any, text: str) -> object:
    return peer.get_script(io.StringIO(text))


def main() -> None:
    runs = {"models": models, "export": exports, "reading": reading}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=runs)
    parser.add_argument("folder", type=Path)
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    paths = sorted(options.folder.rglob("*.smt2"))
    files = {str(p.relative_to(options.folder)): "".join(Source.of_file(p)) for p in paths}
    for name, count in sorted(runs[options.what](files).items()):
        print(f"{count:12,}  {name}")


if __name__ == "__main__":
    main()
