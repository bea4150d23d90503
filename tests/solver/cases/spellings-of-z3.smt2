; expect: sat unsat
; Operators that Z3 reads and the standard lacks, in a nonlinear problem.
(declare-const side Real) (declare-const is_flipped Bool)
(assert (= (^ side 3.0) (if is_flipped (- 8.0) 8.0)))
(assert (iff and (implies is_flipped or)))
(check-sat)
(assert (< side 2.0))
(check-sat)
