\\ Checks every value of `export --to constants`, by the definitions of docs/constants.md.
default(recover, 0);
default(debugmem, 0);
default(parisizemax, 2^30);

\\ A JSON object arrives as object([key, value, key, value, ...]), and null as 0.
object(list) = Map(matrix(#list / 2, 2, i, j, list[2 * i + j - 2]));
get(o, path[..]) = foreach(path, key, o = mapget(o, key)); o;
check(claim, what) = if(!claim, error("it is false that ", what));

\\ The element with these coordinates, where u generates the field.
element(c, u) = subst(Polrev(c, 'z), 'z, u) * u^0;

prime_field(field) =
{
  my(p = get(field, "prime"), g = Mod(get(field, "generator"), p), s = get(field, "two_adicity"));
  my(root = Mod(get(field, "two_adic_root_of_unity"), p));
  check(ispseudoprime(p) && s == valuation(p - 1, 2), "the 2-adicity is right");
  check(root == g^((p - 1) >> s) && root^2^(s - 1) == -1, "the root of unity has order 2^s");
  my(small = get(field, "small_subgroup"), order = vecmax([b^valuation(p - 1, b) | b <- [3, 5, 7]]));
  check((small != 0) == (order > 1), "there is a small subgroup where 3, 5 or 7 divides p - 1");
  if(small != 0,
    my(n = order << s, omega = Mod(get(small, "root_of_unity"), p));
    check(get(small, "base")^get(small, "power") == order, "the small subgroup is the largest");
    check(omega == g^((p - 1) / n) && znorder(omega, n) == n, "the small subgroup has its root of unity"));
  if(p < 2^130, check(get(field, "generator_is_primitive") && znorder(g) == p - 1, "the generator is primitive"));
  p;
}

\\ Returns the curve and its generator.
group(o, u, r) =
{
  my(E = ellinit([element(get(o, "a"), u), element(get(o, "b"), u)]), glv = get(o, "glv"));
  my(G = [element(get(o, "generator", "x"), u), element(get(o, "generator", "y"), u)]);
  my(order = get(o, "cofactor") * r, size = u.p^u.f);
  check(ellisoncurve(E, G) && ellmul(E, G, r) == [0], "the generator has order r");
  check((order - size - 1)^2 <= 4 * size && ellmul(E, random(E), order) == [0], "the cofactor is right");
  check((glv != 0) == (E.a4 == 0), "exactly the curves with j = 0 have an endomorphism");
  if(glv != 0,
    my(lambda = get(glv, "lambda"), M = matconcat(get(glv, "basis")~));
    check(ellmul(E, G, lambda) == [element(get(glv, "beta"), u) * G[1], G[2]], "beta and lambda agree");
    check(matdet(M) == r && M * [1, lambda]~ % r == 0 && 3 * vecmax(abs(M))^2 <= 4 * r, "the basis is reduced"));
  [E, G];
}

\\ The sum of rows[j][i] x^(j - 1) sigma^(i - 1) (P).
combination(E, rows, x, sigma, P) =
{
  my(total = [0]);
  for(j = 1, #rows,
    my(image = P);
    foreach(rows[j], c, total = elladd(E, total, ellmul(E, image, c * x^(j - 1))); image = if(image == [0], image, sigma(image))));
  total;
}

\\ The fast test and clearing of a group, on random points and on their parts inside and outside the subgroup.
shortcuts(o, E, r, x, sigma, expected) =
{
  my(test = get(o, "subgroup_test"), clearing = get(o, "cofactor_clearing"), h = get(o, "cofactor"));
  check((test != 0) == expected && (clearing != 0) == expected, "exactly the groups of BN and BLS12 with a cofactor have shortcuts");
  if(expected, for(trial = 1, 3,
    my(R = random(E), cleared = combination(E, clearing, x, sigma, R));
    check(cleared != [0] && ellmul(E, cleared, r) == [0], "the clearing leads into the subgroup");
    foreach([R, ellmul(E, R, h), ellmul(E, R, r)], S,
      check((combination(E, test, x, sigma, S) == [0]) == (ellmul(E, S, r) == [0]), "the test is right"))));
}

\\ The characteristic and the expansion of a BW6 curve, whose subgroup has the order r.
bw6(x, r, lifts, is_three) =
{
  my(t = if(is_three, x^5 - 3*x^4 + 3*x^3 - x + 3, -x^5 + 3*x^4 - 3*x^3 + x), y = if(is_three, t, -t) / 3);
  my([ht, hy] = lifts, expansion = [x + 1, x^3 - x^2 - x]);
  [6, ((t + ht * r)^2 + 3 * (y + hy * r)^2) / 4, r, if(is_three, expansion, Vecrev(expansion))];
}

edwards(o, E, P, u) =
{
  my(f = 'x^3 + E.a4 * 'x + E.a6);
  check((o != 0) == (#[e | e <- polrootsmod(f), issquare(subst(f', 'x, e))] > 0), "the Edwards form is there if there is one");
  if(o == 0, return);
  my([a, d, e, c] = [element(get(o, key), u) | key <- ["a", "d", "root", "scale"]], X = c^2 * ('x - e));
  my([x, y] = [element(get(o, "generator", key), u) | key <- ["x", "y"]]);
  my([A, B] = [element(get(o, "montgomery", key), u) | key <- ["a", "b"]], Z = subst(X, 'x, P[1]));
  check(c^6 * f == X^3 + 2 * (a + d) * X^2 + (a - d)^2 * X, "the root and the scale lead to the Edwards form");
  check(a * x^2 + y^2 == 1 + d * x^2 * y^2, "the generator is on the Edwards curve");
  check([x, y] == [2 * Z / (c^3 * P[2]), (Z - a + d) / (Z + a - d)], "the two generators agree");
  check([a, d] == [A + 2, A - 2] / B, "the Montgomery form is right");
  check(get(o, "complete") == (issquare(a) && !issquare(d)), "the law is complete exactly if it says so");
  print("Edwards ", if(get(o, "complete"), "complete", "incomplete"));
}

pairing(o, g1, E, P, p, r) =
{
  my(k = get(o, "embedding_degree"), x = get(o, "parameter"), family = get(o, "family"), tower = get(o, "tower"));
  my(e = get(tower, "twist_degree"), m = Mod(1, p) * Polrev(get(tower, "modulus"), 'y), loop = get(o, "loop_count"));
  my(expansion = get(o, "expansion"), bls = x^4 - x^2 + 1, above = (x - 1)^2 * bls / 3 + x);
  check(polisirreducible(m) && e * poldegree(m) == k, "the modulus is irreducible");
  check([k, p, r, expansion] == if(
    family == "MNT4", [4, x^2 - x + 1, x^2 + 1, [-x, -1]],
    family == "MNT6", [6, x^2 + 1, x^2 - x + 1, [x, -1]],
    family == "BN", my(n = 36*x^4 + 36*x^3 + 18*x^2 + 6*x + 1); [12, n + 6*x^2, n, [6*x + 2, 1, -1, 1]],
    family == "BLS12", [12, above, bls, [x, -1]],
    family == "BW6", bw6(x, above, get(o, "lifts"), loop == x + 1)), "the family is right");
  check(loop == expansion[1] && subst(Polrev(get(o, "loop_digits")), 'x, 2) == abs(loop), "the digits are those of the loop count");
  check(get(o, "final_exponent") * r == p^k - 1 && get(o, "hard_exponent") * r == polcyclo(k, p), "the exponents are right");

  \\ The non-residue is u + c, so w has the minimal polynomial m(w^e - c).
  my(small = ffgen(m, 'u), xi = element(get(tower, "non_residue"), small), c = polcoef((xi - small).pol, 0));
  my(n = subst(m, 'y, 'y^e - c), w, u);
  check(xi == small + c && polisirreducible(n), "the tower is a field");
  w = ffgen(n, 'w); u = w^e - c;
  for(i = 0, k / e - 1, check(element(get(tower, "frobenius_of_u")[i + 1], u) == u^p^i, "Frobenius of u is right"));
  my(conjugate = w);
  for(i = 1, k,
    for(j = 1, e - 1, check(element(get(tower, "frobenius_of_w")[j][i], u) * w^j == conjugate^j, "Frobenius of w is right"));
    conjugate = conjugate^p);

  my([T, G] = group(get(o, "g2"), small, r), z = if(get(o, "twist_type") == "M", w, 1 / w));
  my(up = (a -> element(Vecrev(a.pol), u)), F = ellinit([up(E.a4), up(E.a6)]), Q = [up(G[1]) / z^2, up(G[2]) / z^3]);
  check([up(T.a4), up(T.a6)] == [F.a4 * z^4, F.a6 * z^6], "the twist has its type");
  my(frobenius = (R -> vector(2, i, element(get(o, "twist_frobenius")[i], small) * R[i]^p)));
  check(ellmul(T, G, p % r) == frobenius(G), "Frobenius on the twist is right");
  shortcuts(g1, E, r, x, R -> [get(g1, "glv", "beta") * R[1], R[2]], family == "BLS12");
  shortcuts(get(o, "g2"), T, r, x, frobenius, k == 12);

  my(stated = get(o, "test_vector", "value"), value = sum(i = 1, e, element(stated[i], u) * w^(i - 1)));
  my(tate = elltatepairing(F, Q, apply(up, P), r)^((p^k - 1) / r));
  check(value != 1 && value == tate^get(o, "test_vector", "tate_power"), "the test vector is that power of Tate's pairing");
  print(family, " ", if(x < 0, "negative", "positive"), " ", get(o, "twist_type"), " ", p % k);
}

record(o) =
{
  foreach([name | name <- ["over_p", "over_q", "curve"], mapisdefined(o, name)], name,
    my(side = get(o, name), p = prime_field(get(side, "prime_field")), r = prime_field(get(side, "scalar_field")));
    my(u = ffgen(p), [E, P] = group(get(side, "g1"), u, r));
    edwards(get(side, "edwards"), E, P, u);
    if(get(side, "pairing") != 0, pairing(get(side, "pairing"), get(side, "g1"), E, P, p, r)));
}
