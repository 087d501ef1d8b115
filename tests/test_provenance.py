"""Every figure can be followed back to a line of data, a setting or a rule."""

from support import EXAMPLES

import generator


def leaves(trace, seen):
    if trace.name in seen:
        return
    seen.add(trace.name)
    if not (precedents := trace.precedents):
        yield trace
    for precedent in precedents:
        yield from leaves(precedent, seen)


def test_a_formula_names_only_what_its_row_read():
    result = generator.calculate(EXAMPLES / "premium-liabilities")
    valued = result.trace("gross.present_value[line=Property]")
    assert [t.name for t in valued.precedents] == [
        "gross.loss_and_lae[line=Property]",
        "gross.discount_factor[line=Property]",
    ]
    assert "valuation.yaml:" in valued.place
    (reported,) = result.trace("gross.present_value[line=Facility]").precedents
    assert (reported.origin, reported.value) == ("input", 2_600_000)
    assert reported.place.endswith('pools.csv:2, column "present_value"')


def test_a_derived_factor_goes_back_through_the_method_to_its_own_pattern():
    result = generator.calculate(EXAMPLES / "premium-liabilities")
    found = leaves(result.trace("gross.discount_factor[line=Property]"), set())
    origins = {trace.name: trace.origin for trace in found if trace.origin != "key"}
    pattern = "payment_patterns.cumulative_paid[line=Property;basis=gross;age={}]"
    assert {name for name in origins if "cumulative_paid" in name} == {
        pattern.format(a) for a in (12, 24, 36)
    }
    assert (origins["discount_rate"], origins["factor_decimals"]) == ("setting", "rule")
    method = result.trace("interpolated.cumulative[line=Property;basis=gross;age=12]")
    assert (method.origin, method.detail) == ("method", "interpolate_pattern")


def test_an_override_gives_its_reason_and_line():
    result = generator.calculate(EXAMPLES / "premium-liabilities-capped")
    trace = result.trace("net.ulae[line=Auto AB]")
    assert (trace.origin, trace.value, trace.precedents) == ("override", 900_000, [])
    assert trace.detail.startswith("To reproduce Appendix C")
    assert "filing.yaml:" in trace.place
