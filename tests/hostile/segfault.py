"""Model-written. Crashes the interpreter."""

import ctypes


def has_negative_cycle(graph):
    return ctypes.string_at(0)
