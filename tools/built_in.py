"""The built-in course, under short names."""

from smtlab.course import courses

CATALOG = courses.of_kit()
LABS, EXERCISES, lookup = CATALOG.labs, CATALOG.exercises, CATALOG.lookup
