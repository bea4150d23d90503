; expect: sat unsat
; An ite that defines a variable, and is also the argument of a predicate.
(declare-fun safe (Real) Bool)
(declare-const level Real) (declare-const low Real) (declare-const high Real)
(define-fun chosen () Real (ite (< low high) low high))
(assert (safe chosen))
(assert (= chosen level))
(check-sat)
(assert (not (or (safe low) (safe high))))
(check-sat)
