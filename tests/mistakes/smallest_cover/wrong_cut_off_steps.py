"""Model-written. Guards its loop with a limit of fifty cells.

Mistake: cut-off
"""


def smallest_cover(cells):
    def furthest(able):
        endless = [c for c in able if c.high is None]
        return endless[0] if endless else max(able, key=lambda c: c.high)

    cover = [furthest([c for c in cells if c.low is None])]
    while cover[-1].high is not None and len(cover) < 50:
        last = cover[-1]
        if last.is_point:
            able = [c for c in cells if c.low == last.high]
        else:
            able = [c for c in cells if c.has(last.high)]
        cover.append(furthest(able))
    return cover
