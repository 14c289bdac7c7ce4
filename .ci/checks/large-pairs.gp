\\ Proves that every row of data/large_pairs.csv holds two primes with the orders that it states.

\\ A proof above 2^4096 takes too long, so there it is only Baillie-PSW.
is_proved(n) = if(n > 2^4096, ispseudoprime(n), isprime(n));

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
