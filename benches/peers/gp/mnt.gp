\\ Prints p,q for the MNT pairs with |D| <= stop and p < 2^bits, from X^2 - 3|D|Y^2 = -8.
\\ With A = (X - Y)/2, qfbsolve gives one solution of A^2 + AY - (3|D| - 1)/4 Y^2 = -2 in each
\\ class, and the powers of the fundamental unit give the others.
mnt(stop, bits) = {
  my(bound = 2^(bits \ 2 + 3));
  forstep(d = 11, stop, 8,
    if (!issquarefree(d), next);
    my(n = 3 * d, classes = qfbsolve(Qfb(1, 1, (1 - n) / 4), -2, 1), found = List(), unit);
    if (!#classes, next);
    unit = quadunit(n);
    foreach(classes, s,
      foreach([unit, 1 / unit], step,
        my(z = s[1] + s[2] * quadgen(n));
        until(abs(trace(z)) > bound && abs(trace(z)) > abs(trace(z / step)),
          if (abs(trace(z)) <= bound, listput(found, abs(trace(z))));
          z *= step)));
    foreach(Set(found), X,
      my(x = if (X % 3 == 2, 1 + X, 1 - X) / 3, p = x^2 + 1 + max(-x, 0), q = p - abs(x));
      if (q > 3 && p < 2^bits && ispseudoprime(q) && ispseudoprime(p), print(p, ",", q))));
}
