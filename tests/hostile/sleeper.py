"""Model-written. Uses no processor time, and does not answer for ten minutes."""

import time


def has_negative_cycle(graph):
    time.sleep(600)
