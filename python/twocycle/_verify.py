"""Verdicts on curves and cycles."""

import re
from dataclasses import dataclass, field
from typing import Any, SupportsIndex

from ._records import Curve, Cycle, record_of, report_on
from ._values import Result, integer


@dataclass(frozen=True, repr=False)
class Check(Result):
    """One check of a record. Its `result` is "passed", "likely" or "failed"."""

    check: str
    result: str
    detail: str


@dataclass(frozen=True, repr=False)
class Security(Result):
    """The estimated cost in bits of each attack, and `bits` of the cheapest. None is unknown or no attack."""

    bits: float | None
    rho_bits: float | None
    index_calculus_bits: float | None
    field_bits: tuple[int, int] | None
    twist_bits: float | None


@dataclass(frozen=True, repr=False)
class Verification(Result):
    """A `verdict` of "proved", "probable" or "refuted", with all that is behind it.

    For a cycle, each fact from `order_pinned` to `pairing`, and from `rho` to `audit`, is a dictionary
    with the keys "over_p" and "over_q". Those facts and the `record` are None if it is refuted. It is true
    unless it is refuted. `warnings` names the hazards of a record whose claims are true. `splits_over` is
    None for an absolutely simple curve, and `invariants` has the key "j" or "igusa_clebsch".
    `family` is None, or has a "name" and a "parameter". `design_unchecked` says why the request of a design
    was not repeated. Only the function `audit` gives `audit`, a dictionary with the keys of its JSON.
    """

    verdict: str
    unchecked: tuple[str, ...]
    order_pinned: Any
    pairing_friendly: Any
    embedding_degree: Any
    security: Any
    pairing: Any = field(repr=False)
    checks: tuple[Check, ...] = field(repr=False)
    record: Curve | Cycle | None = field(repr=False)
    rho: Any = field(default=None, repr=False)
    two_adicity: Any = field(default=None, repr=False)
    least_sbox: Any = field(default=None, repr=False)
    splits_over: Any = field(default=None, repr=False)
    invariants: Any = field(default=None, repr=False)
    family: Any = field(default=None, repr=False)
    audit: Any = field(default=None, repr=False)
    warnings: tuple[str, ...] = ()
    design_unchecked: str | None = None

    def __bool__(self) -> bool:
        return self.verdict != "refuted"


def verify(
    record: object,
    *,
    pairing: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = False,
    backend: str | None = None,
) -> Verification:
    """Checks a `Curve`, a `Cycle`, a curve of Sage, a dictionary, or the text of one record.

    It derives what the record leaves out. With `pairing`, it also checks the Tate pairing.

    >>> verify({"characteristic": 101, "f": [3, 27, 76, 0, 0, 1]}).verdict
    'proved'
    >>> verify('{"characteristic": 101, "f": [1, 1, 0, 1], "order": 104}').verdict
    'refuted'
    """
    report = report_on(
        record, allowed="negative", pairing=bool(pairing), threads=threads, progress=progress, backend=backend
    )
    return verification_of(report)


def verification_of(report: dict[str, Any]) -> Verification:
    return Verification(
        report["verdict"],
        tuple(report["unchecked"]),
        report.get("order_pinned"),
        report.get("pairing_friendly"),
        report.get("embedding_degree"),
        security(report.get("security")),
        report.get("pairing"),
        tuple(Check(**check) for check in report["checks"]),
        record_of(report),
        report.get("rho"),
        report.get("two_adicity"),
        report.get("least_sbox"),
        report.get("splits_over"),
        with_integers(report.get("invariants")),
        with_integers(report.get("family")),
        with_integers(report.get("audit")),
        tuple(report["warnings"]),
        report.get("design_unchecked"),
    )


def with_integers(value: object) -> object:
    """JSON with integers in place of its decimal strings, and tuples in place of its lists."""
    if isinstance(value, dict):
        return {key: with_integers(item) for key, item in value.items()}
    if isinstance(value, list):
        return tuple(map(with_integers, value))
    return integer(value) if isinstance(value, str) and re.fullmatch("-?[0-9]+", value) else value


def security(row: dict[str, Any] | None) -> object:
    if row is None:
        return None
    if "over_p" in row:
        return {side: security(own) for side, own in row.items()}
    row["field_bits"] = row["field_bits"] and tuple(row["field_bits"])
    return Security(**row)
