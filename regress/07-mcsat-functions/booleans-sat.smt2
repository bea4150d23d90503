; Catches: a Boolean argument with the wrong sign.
; This file is generated.
(set-logic QF_UFLRA)
(set-info :status sat)
(declare-const p Bool)
(declare-const q Bool)
(declare-const r Bool)
(declare-fun pick (Bool) Real)
(assert (< (pick p) (pick q)))
(assert (=> p r))
(assert (=> r q))
(check-sat)
