from fractions import Fraction

import pytest

import twocycle


def test_a_designed_cycle_keeps_its_request_and_is_proved(tmp_path):
    [cycle] = twocycle.design("half-pairing", bits=100, g2_factor_bits=10)
    cycle = twocycle.Cycle.from_json(cycle.to_json())
    assert twocycle.verify(cycle).design_unchecked
    with pytest.warns(UserWarning, match="1000003 was not used"):
        report = twocycle.audit(cycle, effort=0.5, factors=[1000003], certificates=tmp_path / "primes")
    assert (report.verdict, report.design_unchecked, report.checks[-1].check) == ("proved", None, "design")
    assert report.audit["over_p"]["embedding_degree"] == 12
    assert report.audit["over_p"]["subgroups"]["g2"]["cofactor_factors"][0] >= 2**9
    assert f"[[{cycle.p}," in (tmp_path / "primes").read_text()


def test_an_effort_may_be_any_real_number_as_in_sage():
    report = twocycle.audit({"p": 37, "a": 18, "b": 32}, effort=Fraction(1, 2))
    assert report.audit["twist_factors"] == (3, 3, 5)
    assert twocycle.verify(report.record).audit is None


def test_partners_can_have_a_of_minus_three():
    [cycle] = twocycle.design("partner", "2^61-1", least_b=True, three_mod_four=True)
    assert (cycle.q % 4, cycle.over_q.f[1]) == (3, cycle.q - 3)
