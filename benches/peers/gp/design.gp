\\ The searches of `design` as plain loops over the same candidates. Each prints its pairs as "p,q".

\\ The first n pairs with 4p = T^2 + 3V^2 and q = p + 1 - T, by falling |V| and then rising T.
plain(bits, s, n) =
{
  my(largest = sqrtint(2^(bits + 1) \ 3));
  forstep(size = (largest \ 2^s + 1) << s, 0, -2^s,
    foreach([size + 1, 1 - size], V,
      if(abs(V) > largest, next);
      my(norm = 3 * V^2, least = sqrtint(2^(bits + 1) - norm - 1) + 3);
      my(first = least + (V - least) % 2^(s + 1));
      forstep(T = first, first + 8191 * 2^(s + 1), 2^(s + 1),
        my(p = (T^2 + norm) / 4);
        if(ispseudoprime(p) && ispseudoprime(p + 1 - T),
          print(p, ",", p + 1 - T);
          if(n-- == 0, return)))));
}

\\ The sorted integers in [low, high] that are `prefix` plus w non-adjacent signed powers below 2^limit.
sparse(prefix, w, limit, low, high) =
{
  if(w == 0, return(if(low <= prefix && prefix <= high, [prefix], [])));
  my(all = List([[]]));
  for(e = 2 * (w - 1), limit - 1,
    foreach([prefix - 2^e, prefix + 2^e], total,
      if(total + 2^e \ 3 >= low && total - 2^e \ 3 <= high,
        listput(all, sparse(total, w - 1, e - 1, low, high)))));
  concat(Vec(all));
}

\\ The first n BN pairs, by the number of signed digits of u and then by its size.
half_pairing(bits, s, n) =
{
  my(low = (sqrtnint(2^(bits - 1) \ 36, 4) - 1) >> (s - 1) + 1, high = (sqrtnint(2^bits \ 36, 4) + 1) >> (s - 1));
  for(w = 1, oo,
    foreach(vecsort(sparse(0, w, exponent(high) + 2, low, high)), size,
      foreach([size << (s - 1), -size << (s - 1)], u,
        my(p = 36*u^4 + 36*u^3 + 24*u^2 + 6*u + 1, q = p - 6*u^2);
        if(exponent(p) == bits - 1 && exponent(q) == bits - 1 && ispseudoprime(p) && ispseudoprime(q),
          print(p, ",", q);
          if(n-- == 0, return)))));
}

\\ The first n BLS12 pairs in the same order. As r - 1 = u^2 (u^2 - 1), u is 0 mod 2^(s/2) or +-1 mod 2^(s-1).
bls12(bits, s, n) =
{
  my(low = sqrtnint(3 << (bits - 1), 6), high = sqrtnint(3 << bits, 6) + 1);
  my(class = ((c, e, w) -> [c + m << e | m <- sparse(0, w - abs(c), exponent(high >> e) + 2, (low - c - 1) >> e + 1, (high - c) >> e)]));
  for(w = 1, oo,
    foreach(vecsort(concat([class(0, ceil(s / 2), w), class(1, s - 1, w), class(-1, s - 1, w)])), size,
      if(size % 3 == 0, next);
      my(u = if(size % 3 == 1, size, -size), r = u^4 - u^2 + 1, p = (u - 1)^2 * r / 3 + u);
      if(exponent(p) == bits - 1 && ispseudoprime(r) && ispseudoprime(p),
        print(p, ",", r);
        if(n-- == 0, return))));
}

\\ The partners of P with 3 < |D| <= stop.
partner(P, stop) =
{
  forstep(d = 11, stop, 8,
    if(!issquarefree(d) || kronecker(-d, P) != 1, next);
    my(solution = qfbcornacchia(d, 4 * P));
    if(#solution,
      foreach([P + 1 - solution[1], P + 1 + solution[1]], q, if(ispseudoprime(q), print(P, ",", q)))));
}
