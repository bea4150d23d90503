"""Model-written. Compares the ends as pairs."""


def blame_empty(feasible):
    if not (feasible.lower and feasible.upper):
        return []
    (low, open_below, first), (high, open_above, second) = feasible[:2]
    if (low, open_below) > (high, -open_above):
        return [first, second]
    by_value = {hole.value: hole.literal for hole in feasible.excluded}
    return [first, second, by_value[low]] if low == high and low in by_value else []
