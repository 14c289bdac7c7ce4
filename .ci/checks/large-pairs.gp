\\ Proves that every row of data/large_pairs.csv holds two primes with the orders that it states.

\\ The largest prime takes too long to prove afresh, so PARI checks a stored certificate.
certificate = read("data/certificate.gp.gz");
is_proved(n) = if(n == certificate[1][1], primecertisvalid(certificate), isprime(n));

\\ Whether a has order exactly k modulo m.
has_order(a, m, k) = Mod(a, m)^k == 1 && znorder(Mod(a, m), k) == k;

{
  my(rows = readstr("data/large_pairs.csv")[^1], large = 0);
  foreach(rows, row,
    my([p, q, k, l] = apply(eval, strsplit(row, ",")[1..4]));
    if(!(p > q && q > 2^32), error("out of range: ", row));
    if(!(has_order(p, q, k) && has_order(q, p, l)), error("wrong orders: ", row));
    if(!(is_proved(q) && is_proved(p)), error("composite: ", row));
    large += q > 2^160);
  print("proved ", #rows, " pairs, ", large, " of them with both primes above 2^160");
}
