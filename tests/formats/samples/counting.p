% expect: unsat
tff(box, type, box: $tType).
tff(weight, type, weight: box > $real).
tff(count, type, (count: (box * $int) > $int)).
tff(crate, type, crate: box).
tff(heavy, axiom, ! [B: box] : $greater(weight(B), 2.5e0)).
tff(some, axiom, count(crate, 1) = $quotient_f(-7, 2)).
tff(claim, conjecture,
    $greatereq($to_int(weight(crate)), 2) & $ite($less(count(crate, 1), -3), $true, $false)).
