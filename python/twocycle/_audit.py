"""Verdicts with proved primes, and the figures that a reviewer asks for."""

import os
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import SupportsIndex

from ._records import report_on
from ._values import Number, text
from ._verify import Verification, verification_of


def audit(
    record: object,
    *,
    effort: float | Number = 1,
    factors: Iterable[Number] | str | os.PathLike[str] | None = None,
    certificates: str | os.PathLike[str] | None = None,
    force: bool = False,
    pairing: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = False,
    backend: str | None = None,
) -> Verification:
    """Verifies a record with proved primes, factors its twist, and applies the SafeCurves criteria.

    The result has the figures in its attribute `audit`.

    `effort` scales the work on factoring. `factors` are primes that were found elsewhere, or a file of them.
    `certificates` names a file for the proofs of primality, which `force` lets it overwrite.

    >>> report = audit({"characteristic": "2^256-2^32-977", "f": [7, 0, 0, 1]}, effort=0)
    >>> report.verdict, report.audit["cm_discriminant"], report.audit["twist_factors"][:4]
    ('proved', -3, (3, 3, 13, 13))
    """
    with tempfile.TemporaryDirectory() as folder:
        if factors is not None and not isinstance(factors, str | os.PathLike):
            path = Path(folder, "factors")
            path.write_text("\n".join(map(text, factors)), encoding="utf-8")
            factors = path
        report = report_on(
            record,
            command="audit",
            allowed="negative",
            warned="was not used",
            effort=effort if isinstance(effort, str) else repr(float(effort)),
            factors=factors,
            certificates=certificates,
            force=bool(force),
            pairing=bool(pairing),
            threads=threads,
            progress=progress,
            backend=backend,
        )
    return verification_of(report)
