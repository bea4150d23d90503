; Catches: a false predicate that is never entered.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status sat)
(declare-const x Real)
(declare-const y Real)
(declare-fun good (Real) Bool)
(assert (good x))
(assert (not (good y)))
(assert (<= x y))
(check-sat)
