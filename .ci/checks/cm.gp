\\ Prints 120 lines "FIELD ORDER": ordinary classes of about 100 bits with drawn discriminants.
default(recover, 0);
setrand(1);

\\ A class of discriminant D over a field of degree n.
draw(D, n) =
{
  my(l, form = qfbprimeform(D, 1), solutions = []);
  while (!#solutions,
    l = randomprime([2^(100 \ n), 2^(100 \ n + 1)]);
    if (kronecker(D, l) == 1, solutions = qfbsolve(form, [l^n, Mat([l, n])])));
  print(l, "^", n, " ", l^n + 1 - (2 * solutions[1] + D % 2 * solutions[2]));
}

discriminant(bound) = my(D); until (isfundamental(D), D = -3 - random(bound)); D;

for (i = 1, 100, draw(discriminant(4 << (i \ 5)), 1));
for (i = 1, 20, draw(discriminant(3000), 2 + i % 4));
