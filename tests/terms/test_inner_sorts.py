"""The sorts that a sort's values hold."""

from smtlab.terms.datatypes import Datatype
from smtlab.terms.sorts import ARRAYS, BOOL, INT, REAL, Sort, with_inner_sorts


def array(index, element):
    return Sort("Array", (index, element), origin=ARRAYS)


def test_fields_count_as_they_are_in_the_instance_and_a_growing_datatype_ends():
    nest = Datatype("Nest", ["T"])
    [parameter] = nest.sort.parameters

    def nest_of(sort):
        return nest.sort._replace(parameters=(sort,))

    fields = {"table": array(BOOL, parameter), "rest": nest_of(nest_of(parameter))}
    nest.constructors = {"leaf": {}, "node": fields}
    assert list(with_inner_sorts([nest_of(INT), REAL])) == [
        *(nest_of(INT), REAL),
        *(INT, array(BOOL, INT), nest_of(nest_of(INT)), BOOL),
    ]
