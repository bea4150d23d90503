; Catches: a Boolean argument with the wrong sign.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status unsat)
(declare-const p Bool)
(declare-const q Bool)
(declare-const r Bool)
(declare-fun pick (Bool) Real)
(assert (distinct (pick p) (pick q) (pick r)))
(check-sat)
