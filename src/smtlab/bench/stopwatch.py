"""A program: `stopwatch.py REPORT SECONDS COMMAND…` runs the command and writes what it took.

It stands between smtlab and a solver for two reasons. A process inherits its parent's peak memory,
so that parent must be small. And it ends the solver when its own input closes, which also happens
when smtlab is killed.
"""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress


def _measure(limit: float, command: list[str]) -> dict[str, object]:
    started = time.perf_counter()
    try:
        solver = subprocess.Popen(command, stdin=subprocess.DEVNULL)
    except OSError as error:
        return {"failure": f"cannot start {command[0]}: {error.strerror}"}

    def stop() -> None:
        # Not `solver.kill()`, which might collect the exit status, and the peak with it.
        with suppress(OSError):
            os.kill(solver.pid, getattr(signal, "SIGKILL", signal.SIGTERM))

    def stop_when_told() -> None:
        os.read(0, 1)
        stop()

    timer = threading.Timer(min(limit, threading.TIMEOUT_MAX), stop)
    for thread in timer, threading.Thread(target=stop_when_told):
        thread.start()
    if sys.platform == "win32":
        status, peak = solver.wait(), 0
    else:
        _, code, usage = os.wait4(solver.pid, 0)
        status = os.waitstatus_to_exitcode(code)
        peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return {"seconds": time.perf_counter() - started, "status": status, "peak": peak}


def main(report: str, limit: str, *command: str) -> None:
    try:
        measured = _measure(float(limit), list(command))
        with open(report, "w", encoding="utf-8") as file:
            json.dump(measured, file)
    finally:
        if sys.platform != "win32" and os.getpgrp() == os.getpid():
            os.killpg(0, signal.SIGKILL)  # Whatever the solver started, and this process.
        os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
