"""What instructors use: handouts, intake, marking, scores and reports. No handout holds it.

A *column* is one thing that earns points: an exercise, or a lab's regression files. A *mark* is the
verdict on one column of one submission. A *grade* is one student's row of points. An *adjustment*
is a number that the instructor has set by hand. Throughout, `settings` is the course file's
`CourseSettings`, and `course` is the `Course` that lists the labs.
"""
