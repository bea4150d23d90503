"""`smtlab bench`."""

from __future__ import annotations

import argparse
import os
import re
import signal
import sys
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager

from ..base.errors import PlainError
from ..bench import jobs, peers, report
from ..bench.cluster import Connection, Job
from ..bench.jobs import REFERENCE, WORK, Plan
from ..bench.processes import Limits
from ..bench.results import Results, Row
from ..bench.session import Session
from ..bench.sources import Sources
from ..course import workspace
from ..sat import hosts
from ..terms.text import counted
from .shared import options as shared
from .shared import theory_file

_PEERS = (*peers.PROGRAMS, REFERENCE)


def job_count(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) <= 1000:
        raise argparse.ArgumentTypeError(f"expected a number from 1 to 1000, not {text!r}")
    return int(text)


def _mebibytes(text: str) -> int:
    found = re.fullmatch(r"(\d{1,9}(?:\.\d+)?) *(?:([MG])(?:i?B)?)?", text, re.IGNORECASE)
    size = int(float(found[1]) * (1024 if found[2] in ("G", "g") else 1)) if found else 0
    if size < 1:
        raise argparse.ArgumentTypeError(f"expected a size such as 500 (MiB) or 4G, not {text!r}")
    return size


def _peers(text: str) -> list[str]:
    names = list(dict.fromkeys(text.lower().replace(",", " ").split()))
    if names != ["none"] and not (names and set(names) <= set(_PEERS)):
        known = ", ".join(_PEERS)
        raise argparse.ArgumentTypeError(f"expected none, or some of {known}, not {text!r}")
    return [name for name in names if name != "none"]


def configure(parser: argparse.ArgumentParser) -> None:
    add, usual = parser.add_argument, Limits()
    add("paths", nargs="+", metavar="PATH", help=".smt2 files, folders or .tar.zst archives")
    add("--out", metavar="DIR", default="bench-results", help="default: bench-results")
    add("--timeout", type=shared.seconds, metavar="SECONDS", help="for each file (default: 20)")
    add("--memory", type=_mebibytes, metavar="SIZE", help="in MiB, or as 4G (the default)")
    add("--peers", type=_peers, metavar="z3,yices,cvc5", help="or none (default: those installed)")
    add("--jobs", type=job_count, metavar="N", help="files at a time (default: 1 without Dask)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    add("--check-models", action="store_true", help="passed on to smtlab solve")
    shared.add_theory(parser)
    shared.add_engine(parser)
    add("--sat", choices=hosts.HOSTS, help="passed on to smtlab solve")
    shared.add_whose_code(parser)
    parser.set_defaults(timeout=usual.seconds, memory=usual.memory_mb)


def _workspace(options: argparse.Namespace) -> str | None:
    if options.reference:
        return None
    return workspace.surrounding() if options.work is None else workspace.locate(options.work)


def _plan(options: argparse.Namespace, root: str | None, cluster: Connection | None) -> Plan:
    machines = cluster.run_on_each(Job(jobs.available)) if cluster else [jobs.available()]
    present = [name for name in _PEERS if all(name in found for found in machines)]
    unasked = (REFERENCE,) if options.engine == "mcsat" else (REFERENCE, peers.YICES_MCSAT)
    others = [p for p in present if p not in unasked] if options.peers is None else options.peers
    solvers = tuple(dict.fromkeys([WORK if root else REFERENCE, *others]))
    for name in (name for name in solvers if name not in (WORK, *present)):
        if name == REFERENCE:
            raise PlainError("this copy of smtlab has no reference solver: run it in a workspace")
        where = " on every Dask worker" if cluster else ""
        raise PlainError(f"{name} is not installed{where}. Try: pip install {peers.PACKAGES[name]}")
    passed = ["--check-models"] if options.check_models else []
    if options.sat:
        if not cluster:
            hosts.require(options.sat)
        passed += ["--sat", options.sat]
    if options.engine:
        passed += ["--engine", options.engine]
    if options.theory:
        if cluster:
            raise PlainError("--theory names a file here, which the workers of a cluster lack")
        shared.own_theory(options)
        path, name = theory_file.split(options.theory)
        is_exercise = theory_file.names_an_exercise(options.theory)
        passed += ["--theory", options.theory if is_exercise else f"{os.path.abspath(path)}:{name}"]
    work = jobs.packed(root) if root and cluster else root or ""
    limits = Limits(options.timeout, options.memory)
    return Plan(uuid.uuid4().hex, solvers, limits, tuple(passed), work)


def _progress(row: Row, done: int, count: int | None) -> None:
    times = (
        f"{solver} {row.runs[solver].seconds:.2f} s" if how == "solved" else f"{solver} {how}"
        for solver, how in row.outcomes.items()
    )
    position = f"{done}/{count}" if count else done
    print(f"{position} {row.name}: {', '.join(times)}", file=sys.stderr, flush=True)


@contextmanager
def _terminating_as_ctrl_c() -> Iterator[None]:
    """Treat a batch system's SIGTERM as Ctrl-C, so that the results so far are written."""
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def run(options: argparse.Namespace) -> int:
    sources, root = Sources(options.paths), _workspace(options)
    stopped: BaseException | None = None
    with _terminating_as_ctrl_c(), ExitStack() as stack:
        cluster = None
        if options.scheduler:
            cluster = stack.enter_context(closing(Connection(options.scheduler)))
        plan = _plan(options, root, cluster)
        results = Results(plan.solvers, options.timeout)
        folder = report.Report(options.out, results, options.paths)
        width = options.jobs or (cluster.threads if cluster else 1)
        session = stack.enter_context(closing(Session(plan, width, cluster)))
        names = ", ".join(f"{s} (the code in {root})" if s == WORK else s for s in plan.solvers)
        where = f"on {cluster.description}" if cluster else f"{counted(width, 'file')} at a time"
        limits = f"{options.timeout:g} s and {options.memory} MiB"
        print(f"Running {names}, with {limits}, {where}.", file=sys.stderr, flush=True)
        try:
            for done, result in enumerate(session.run(sources), start=1):
                if isinstance(result, Row):
                    folder.add(result)
                    _progress(result, done, sources.count)
                else:
                    results.skipped.append((result.name, result.fault))
        except (KeyboardInterrupt, PlainError) as error:
            stopped = error
    if results.rows:
        results.rows.sort(key=lambda row: row.name)
        if stopped:
            print(f"Stopped after {counted(len(results.rows), 'file')}.", file=sys.stderr)
        # The files come first, in case nobody reads the output.
        written = folder.finish()
        print(f"{report.table(results)}Wrote {', '.join(written)} in {options.out}.")
    if stopped:
        raise stopped
    if not results.rows:
        name, why = results.skipped[0]
        raise PlainError(f"there was nothing to run. {name}: {why}")
    return 1 if results.flags else 0
