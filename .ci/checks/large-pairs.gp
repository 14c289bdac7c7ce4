\\ Proves that every row of data/large_pairs.csv holds two primes with the orders that it states.
\\ Above 2^4096 a proof takes too long, and a prime gets only the Baillie-PSW test.

proof_limit = 2^4096;
is_prime(n) = if(n > proof_limit, ispseudoprime(n), isprime(n));

\\ Whether a has order exactly k modulo m.
has_order(a, m, k) = Mod(a, m)^k == 1 && znorder(Mod(a, m), k) == k;

{
  my(rows = readstr("data/large_pairs.csv")[^1], probable = 0);
  foreach(rows, row,
    my([p, q, k, l] = apply(eval, strsplit(row, ",")[1..4]));
    if(!(p > q && q > 2^32), error("out of range: ", row));
    if(!(has_order(p, q, k) && has_order(q, p, l)), error("wrong orders: ", row));
    if(!(is_prime(q) && is_prime(p)), error("composite: ", row));
    probable += p > proof_limit);
  print("proved ", #rows - probable, " pairs; probable: ", probable);
}
