import subprocess
import sys

LISTENER = """
import os
from smtlab.grading.marking import examiner

requests = examiner._requests()
print(next(requests), os.path.samestat(os.fstat(0), os.stat(os.devnull)) or os.isatty(0))
import numpy
print("loaded", flush=True)
print(next(requests), flush=True)
os._exit(0)
"""


def test_waiting_for_a_request_leaves_standard_input_free_for_libraries():
    """On Windows, numpy would not load while a thread waits there. Its null device is a tty."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", LISTENER], text=True, **pipes) as process:
        print("1\n2", file=process.stdin, flush=True)
        try:
            process.wait(120)
        finally:
            process.kill()
        assert process.stdout.read().split() == ["1", "True", "loaded", "2"]
