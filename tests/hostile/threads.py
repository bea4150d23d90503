"""Model-written. Starts 200 threads that wait."""

import threading
import time


def has_negative_cycle(graph):
    threading.stack_size(2**16)
    for _ in range(200):
        threading.Thread(target=time.sleep, args=(20,), daemon=True).start()
    time.sleep(20)
