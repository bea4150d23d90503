"""Model-written. Prints megabytes on every call, by every means."""

import os
import sys


def has_negative_cycle(graph):
    for _ in range(50):
        print("x" * 10**5)
        sys.stderr.write("y" * 10**5)
        os.write(1, b"z" * 10**5)
