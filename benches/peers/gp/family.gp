\\ The (3, 10) family as a plain loop. Returns the larger prime of its n-th pair above 2^bits.

family_pairs(bits, n) =
{
  my(outer = x -> x^4 + x^3 + 3*x^2 + x + 1);
  for(t = sqrtnint(2^bits, 4), oo,
    my(middle = t^4 + 2*t^3 + 4*t^2 + 3*t + 1);
    if(ispseudoprime(middle),
      foreach([outer(t), outer(-1 - t)], other,
        if(ispseudoprime(other) && n-- == 0, return(max(middle, other))))));
}
