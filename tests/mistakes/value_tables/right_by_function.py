"""Model-written. Reads the arguments from the trail."""


def value_tables(trail, table):
    found = [entry[0] for entry in table.values()]
    return {
        name: {
            tuple(map(trail.value.get, a.args)): trail.value[a.result]
            for a in found
            if a.function == name
        }
        for name in {a.function for a in found}
    }
