"""Find, construct and verify 2-cycles of pairing-friendly curves.

>>> import twocycle
>>> [pair] = twocycle.sieve(10**6, orders=[(12, 12)])
>>> cycle = twocycle.construct(pair)
>>> cycle.over_p.cofactor, cycle.over_q.genus
(40, 2)
>>> twocycle.verify(cycle).verdict
'proved'

Each function runs the command of the same name inside this process, and its keyword arguments are that
command's options. A number is anything with ``__index__``, or text such as ``"2^255-19"``.

Every function also takes these:

- ``threads``: how many threads work on the call. The default is one for each core.
- ``progress``: whether to show notes and progress on standard error.
- ``backend``: the instruction set, which never changes a result.
"""

from . import _native
from ._audit import audit
from ._call import ImpossibleError, NotFoundError
from ._cofactors import CheckedCofactor, Cofactor, Interval, cofactors
from ._construct import construct, curve, design
from ._export import export
from ._pairs import LiftedPair, Pair, family, lift, mnt, partners, sieve
from ._records import Curve, Cycle, from_sage
from ._verify import Check, Security, Verification, verify

__version__ = _native.VERSION

__all__ = [
    "Check",
    "CheckedCofactor",
    "Cofactor",
    "Curve",
    "Cycle",
    "ImpossibleError",
    "Interval",
    "LiftedPair",
    "NotFoundError",
    "Pair",
    "Security",
    "Verification",
    "audit",
    "cofactors",
    "construct",
    "curve",
    "design",
    "export",
    "family",
    "from_sage",
    "lift",
    "mnt",
    "partners",
    "sieve",
    "verify",
]

# Pickles and tracebacks name the public module, so that the private ones may change.
for _name in __all__:
    globals()[_name].__module__ = __name__
