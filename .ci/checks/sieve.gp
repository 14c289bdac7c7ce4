\\ The pairs of a window, from a primitive root of each prime, as rows of CSV.
window(start, stop, max_order) = {
  forprime(p = start, stop,
    my(g = znprimroot(p), rows = List());
    for (l = 2, max_order,
      if ((p - 1) % l, next);
      my(root = g^((p - 1) / l));
      for (j = 1, l - 1,
        my(q = lift(root^j));
        if (gcd(j, l) > 1 || !isprime(q), next);
        my(k = znorder(Mod(p, q)));
        if (2 <= k && k <= max_order, listput(rows, [p, q, k, l]))));
    foreach(Set(rows), row, print(strjoin(row, ","))));
}

\\ Fails unless each row of a list holds two primes and their orders.
check(file) = {
  foreach(readstr(file)[^1], line,
    my([p, q, k, l] = eval(Str("[", line, "]")));
    if (!isprime(p) || !isprime(q) || znorder(Mod(p, q)) != k || znorder(Mod(q, p)) != l,
      error("wrong row: ", line)));
}
