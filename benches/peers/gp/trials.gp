\\ Prints the seconds that one trial of a random search takes over the field of p^n elements:
\\ a curve through a random point, and that point times the multiple of r nearest p^n + 1.
trial(p, n, r) =
{
  my(field = if (n == 1, Mod(1, p), ffgen([p, n])), order = (p^n + 1) \/ r * r);
  my(count = 20000, start = getwalltime());
  for (i = 1, count,
    my(x = random(field), y = random(field), a = random(field));
    my(E = ellinit([a, y^2 - x^3 - a*x]));
    if (#E, ellmul(E, [x, y], order)));
  printf("%.9f\n", (getwalltime() - start) / 1000 / count);
}
