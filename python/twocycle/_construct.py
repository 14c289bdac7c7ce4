"""The three commands that build curves."""

from collections.abc import Mapping
from typing import Any, Literal, SupportsIndex, overload

from ._call import rows
from ._pairs import Pair, primes
from ._records import Curve, Cycle, curve_of, cycle_of
from ._values import Number, Orders, text

Spec = str | Mapping[str, Number] | None


def rows_of_pair(
    command: str, p: Pair | Number, q: Number | None, discriminant: Number | None, **options: Any
) -> list[dict[str, Any]]:
    """The results of a command on one pair. The discriminant defaults to the pair's own."""
    pair = primes(p, q)
    if discriminant is None and isinstance(p, Pair):
        discriminant = p.discriminant
    if discriminant is None:
        return rows(command, *pair, **options)
    # The commands take a discriminant only as a column of their input.
    table = f"p,q,discriminant\n{text([*pair, discriminant])}"
    return rows(command, input="-", stdin=table.encode(), **options)


def construct(
    p: Pair | Number,
    q: Number | None = None,
    *,
    over_p: Spec = None,
    over_q: Spec = None,
    discriminant: Number | None = None,
    seed: Number = 0,
    max_trials: Number | None = None,
    threads: SupportsIndex | None = None,
    progress: bool = False,
    backend: str | None = None,
) -> Cycle:
    """A curve on each side of a pair, with a subgroup of the other prime's order.

    `over_p` and `over_q` may fix a side's genus, degree, cofactor, order, trace, label and kind, and ask
    for it to be simple. The `discriminant` of complex multiplication defaults to the pair's own.

    >>> construct(620461, 15493, over_q={"genus": 2, "cofactor": 383}).over_q.order
    237636563
    """
    [row] = rows_of_pair(
        "construct",
        p,
        q,
        discriminant,
        over_p=over_p,
        over_q=over_q,
        seed=seed,
        max_trials=max_trials,
        threads=threads,
        progress=progress,
        backend=backend,
    )
    return cycle_of(row)


@overload
def curve(
    field: Number | None = None,
    *,
    order: Number | None = None,
    subgroup: Number | None = None,
    genus: Number = 1,
    kind: str | None = None,
    simple: bool = False,
    prime_order: bool = False,
    embedding_degree: Number | None = None,
    discriminant: Number | None = None,
    family: str | None = None,
    bits: Number | None = None,
    security: Number | None = None,
    parameter: Number | None = None,
    two_adicity: Number | None = None,
    count: None = None,
    seed: Number = 0,
    max_trials: Number | None = None,
    threads: SupportsIndex | None = None,
    progress: bool = False,
    backend: str | None = None,
) -> Curve: ...
@overload
def curve(
    *,
    family: str,
    count: Number,
    bits: Number | None = None,
    security: Number | None = None,
    parameter: Number | None = None,
    two_adicity: Number | None = None,
    seed: Number = 0,
    max_trials: Number | None = None,
    threads: SupportsIndex | None = None,
    progress: bool = False,
    backend: str | None = None,
) -> list[Curve]: ...
def curve(
    field: Number | None = None,
    *,
    order: Number | None = None,
    subgroup: Number | None = None,
    genus: Number = 1,
    kind: str | None = None,
    simple: bool = False,
    prime_order: bool = False,
    embedding_degree: Number | None = None,
    discriminant: Number | None = None,
    family: str | None = None,
    bits: Number | None = None,
    security: Number | None = None,
    parameter: Number | None = None,
    two_adicity: Number | None = None,
    count: Number | None = None,
    seed: Number = 0,
    max_trials: Number | None = None,
    threads: SupportsIndex | None = None,
    progress: bool = False,
    backend: str | None = None,
) -> Curve | list[Curve]:
    """One curve with a given order or subgroup. `field` is its size; without it, a prime field is found.

    It may instead be of the `family` "bn", "bls12", "bls24", "kss16" or "kss18", given `bits`, `security`
    or a `parameter`. With `count`, the result is a list of the first curves of that family.

    >>> curve(field=3**9, subgroup=101).order % 101
    0
    >>> curve(order=10**30).order == 10**30
    True
    >>> curve(family="bls12", parameter=-0xD201000000010000).f
    (4, 0, 0, 1)
    """
    found = rows(
        "curve",
        field=field,
        order=order,
        subgroup=subgroup,
        genus=genus,
        kind=kind,
        simple=bool(simple),
        prime_order=bool(prime_order),
        embedding_degree=embedding_degree,
        discriminant=discriminant,
        family=family,
        bits=bits,
        security=security,
        parameter=parameter,
        two_adicity=two_adicity,
        count=count,
        seed=seed,
        max_trials=max_trials,
        threads=threads,
        progress=progress,
        backend=backend,
    )
    return curve_of(found[0]) if count is None else [curve_of(row) for row in found]


@overload
def design(  # type: ignore[overload-overlap]
    kind: Literal["chain", "embedded"],
    prime: Number | None = None,
    *,
    bits: Number | None = None,
    security: Number | None = None,
    two_adicity: Number | None = None,
    twist_bits: Number | None = None,
    sbox: Number | None = None,
    count: Number = 1,
    parameter: Number | None = None,
    max_discriminant: Number | None = None,
    cofactor: Number | None = None,
    seed: Number = 0,
    max_trials: Number | None = None,
    threads: SupportsIndex | None = None,
    progress: bool = False,
    backend: str | None = None,
) -> list[Curve]: ...
@overload
def design(
    kind: str | None = None,
    prime: Number | None = None,
    *,
    bits: Number | None = None,
    security: Number | None = None,
    two_adicity: Number | None = None,
    twist_bits: Number | None = None,
    sbox: Number | None = None,
    count: Number = 1,
    parameter: Number | None = None,
    max_discriminant: Number | None = None,
    max_bits: Number | None = None,
    smallest: bool = False,
    genus: Number | None = None,
    orders: Orders | None = None,
    g2_factor_bits: Number | None = None,
    gt_factor_bits: Number | None = None,
    least_b: bool = False,
    three_mod_four: bool = False,
    seed: Number = 0,
    max_trials: Number | None = None,
    threads: SupportsIndex | None = None,
    progress: bool = False,
    backend: str | None = None,
) -> list[Cycle]: ...
def design(
    kind: str | None = None,
    prime: Number | None = None,
    *,
    bits: Number | None = None,
    security: Number | None = None,
    two_adicity: Number | None = None,
    twist_bits: Number | None = None,
    sbox: Number | None = None,
    count: Number = 1,
    parameter: Number | None = None,
    max_discriminant: Number | None = None,
    max_bits: Number | None = None,
    smallest: bool = False,
    genus: Number | None = None,
    orders: Orders | None = None,
    g2_factor_bits: Number | None = None,
    gt_factor_bits: Number | None = None,
    least_b: bool = False,
    three_mod_four: bool = False,
    cofactor: Number | None = None,
    seed: Number = 0,
    max_trials: Number | None = None,
    threads: SupportsIndex | None = None,
    progress: bool = False,
    backend: str | None = None,
) -> list[Cycle] | list[Curve]:
    """The first `count` cycles of a kind, or fewer if the range ends.

    The kinds are "plain", "half-pairing", "partner" (of `prime`), "mnt" and "supersingular". With no kind,
    it is the first cycle of each kind but "partner" that has this `security`, with a warning if a kind
    has none. The kinds "chain" and "embedded" (over `prime`) give curves: for each chain, its inner and
    then its outer curve.

    >>> [cycle] = design("plain", bits=255, two_adicity=32)
    >>> cycle.p.bit_length(), cycle.q % 2**32, cycle.over_p.order == cycle.q
    (255, 1, True)
    >>> inner, outer = design("chain", bits=200)
    >>> [embedded] = design("embedded", inner.subgroup, cofactor=8)
    >>> outer.subgroup == inner.characteristic, embedded.cofactor
    (True, 8)
    """
    found = rows(
        "design",
        kind,
        prime,
        partial=kind is None,
        bits=bits,
        security=security,
        two_adicity=two_adicity,
        twist_bits=twist_bits,
        sbox=sbox,
        count=count,
        parameter=parameter,
        max_discriminant=max_discriminant,
        max_bits=max_bits,
        smallest=bool(smallest),
        genus=genus,
        orders=orders,
        g2_factor_bits=g2_factor_bits,
        gt_factor_bits=gt_factor_bits,
        least_b=bool(least_b),
        three_mod_four=bool(three_mod_four),
        cofactor=cofactor,
        seed=seed,
        max_trials=max_trials,
        threads=threads,
        progress=progress,
        backend=backend,
    )
    if kind in ("chain", "embedded"):
        return [curve_of(row) for row in found]
    return [cycle_of(row) for row in found]
