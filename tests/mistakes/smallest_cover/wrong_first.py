"""Model-written. Takes the first cell that reaches further.

Mistake: many
"""


def smallest_cover(cells):
    def furthest(able):
        endless = [c for c in able if c.high is None]
        return endless[0] if endless else next((c for c in able if not c.is_point), able[0])

    cover = [furthest([c for c in cells if c.low is None])]
    while cover[-1].high is not None:
        last = cover[-1]
        if last.is_point:
            able = [c for c in cells if c.low == last.high]
        else:
            able = [c for c in cells if c.has(last.high)]
        cover.append(furthest(able))
    return cover
