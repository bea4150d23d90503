"""Model-written. Never uses up its patience.

Mistake: bland
"""


def repair_rows(tableau, patience):
    value = tableau.value
    while True:
        broken = [x for x in tableau.suspects if tableau.broken(x)]
        if not broken:
            return None
        basic = min(broken)
        limit, helpers = tableau.broken(basic), []
        for x, a in tableau.rows[basic].items():
            in_way = tableau.lower[x] if (a > 0) == limit.is_upper else tableau.upper[x]
            if in_way is None or in_way.value != value[x]:
                helpers.append(x)
        if not helpers:
            return basic
        if patience > 0:
            helper = min(helpers, key=lambda x: len(tableau.columns[x]))
        else:
            helper = min(helpers)
        tableau.announce(basic, helper)
        change = (limit.value - value[basic]) / tableau.rows[basic][helper]
        update_value(tableau, helper, value[helper] + change)
        pivot(tableau, basic, helper)
        tableau.suspects.add(helper)
