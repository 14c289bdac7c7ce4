\\ The lift as a plain loop: walks each chain both ways, and tests each link, its smaller term first.
\\ Counts the pairs of primes below 2^bits, with orders above 1, that are not among the seeds.

walk(~found, a, b, i, j, bound) =
{
  my(start = [a, b, i], c, rising);
  until(rising || [a, b, i] == start,
    c = polcyclo(i, b) / a;
    rising = c >= bound && c > a;
    [a, b, i, j] = [b, c, j, i];
    if(max(a, b) < bound && ispseudoprime(min(a, b)) && ispseudoprime(max(a, b)),
      listput(~found, [max(a, b), min(a, b)])));
}

\\ Each seed is [p, q, k, k'].
lift_pairs(seeds, bits) =
{
  my(found = List());
  foreach(seeds, seed,
    my([p, q, k, l] = seed);
    if(Set([k, l]) == [4, 6], next);
    walk(~found, q, p, k, l, 2^bits);
    walk(~found, p, q, l, k, 2^bits));
  found = setminus(Set(found), Set([seed[1..2] | seed <- seeds]));
  #[pair | pair <- found, pair[1] % pair[2] != 1];
}
