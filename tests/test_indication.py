"""The indication of the NL example, against Facility Association's filing of May 2021."""

import re
import shutil

import pytest
from scipy.optimize import brentq
from support import EXAMPLES, plain, statuses

import generator

COVERAGES = ["TPL", "AB", "UA", "UM", "CL", "CM", "SP"]
PUBLISHED_ON_PREMIUM = dict(zip(COVERAGES, [15.5, 8.4, 11.3, 3.5, -0.7, -6.3, 25.9], strict=True))
PUBLISHED_ON_EQUITY = dict(zip(COVERAGES, [19.1, 11.9, 14.8, 6.7, 2.4, -3.4, 29.8], strict=True))
ON_EQUITY = (0.12 / 0.7 - 0.0144) / 2


def change(result, coverage, basis):
    return 100 * result.value(f"indication.change[coverage={coverage};basis={basis}]")


def margin(result, coverage, ratio, loss_ratio):
    """The return on premium at `ratio` times current rates, by the filing's own description."""
    rate, is_liability = 0.0144, coverage == "TPL"
    delay = (1 + rate) ** (-1.9 / 12)
    fee = min(max(0.0325 + loss_ratio / ratio / 10, 0.09), 0.16)
    discount = result.value(f"discount.factor[coverage={coverage}]")
    losses = loss_ratio * (1.03 if is_liability else 1) * discount
    fixed = (0.0585 if is_liability else 0.02) * delay
    return delay * (1 - 0.2472 - 0.10) - (fee - 0.10) / (1 + rate) - (losses + fixed) / ratio


def implied_loss_ratio(result, coverage, ratio, profit):
    return brentq(lambda loss: margin(result, coverage, ratio, loss) - profit, 0.01, 3, xtol=1e-14)


def overridden(folder, overrides):
    shutil.copytree(EXAMPLES / "nl-auto-2021", folder / "nl")
    lines = (f"  {name}: {{value: {value}, reason: Test}}\n" for name, value in overrides.items())
    with (folder / "nl" / "filing.yaml").open("a", encoding="utf-8") as file:
        file.write("overrides:\n" + "".join(lines))
    return generator.calculate(folder / "nl")


def test_the_selections_give_the_published_dollar_impact(nl):
    impact = nl.table("impact").set_index("coverage")
    assert impact["total_impact"].round().tolist() == [2163360, 135744, 47912, 8330, 0, 0, 0]
    assert impact["average_impact"].round().tolist() == [189, 13, 4, 1, 0, 0, 0]
    assert round(nl.value("impact.selected[coverage=total]"), 3) == 0.089
    assert round(nl.value("impact.average_impact[coverage=total]")) == 204
    assert round(nl.value("impact.total_impact[coverage=total]")) == 2_355_346
    assert round(nl.value("impact.average_premium[coverage=total]")) == 2296


@pytest.mark.parametrize("coverage", ["CL", "CM"])
def test_the_credible_coverages_come_near_the_published_indications(nl, coverage):
    assert change(nl, coverage, "premium") == pytest.approx(PUBLISHED_ON_PREMIUM[coverage], abs=1.5)
    assert change(nl, coverage, "equity") == pytest.approx(PUBLISHED_ON_EQUITY[coverage], abs=1.5)


def test_expenses_and_dates_are_as_published(nl):
    provisions = nl.table("expense_provisions")
    assert provisions["fixed"].tolist() == pytest.approx([0.0585] + [0.02] * 6)
    assert provisions["variable"].tolist() == pytest.approx([0.2472] * 7)
    assert round(nl.value("driver_abstracts.cost"), 2) == 29.77
    assert nl.value("premium_delays.months[channel=total]") == pytest.approx(1.85)
    assert str(nl.value("programme.average_written_date")) == "2022-07-02"
    assert str(nl.value("programme.average_accident_date")) == "2022-12-31"
    assert nl.value("profit.provision[basis=equity]") == pytest.approx(ON_EQUITY)
    ratios = nl.table("statistical_assessments")["ratio"].round(4).tolist()
    assert ratios == [0.0006, 0.0005, 0.0006, 0.0006, 0.0005, 0.0005]
    assert set(nl.table("regulatory_assessments")["ratio"].round(4)) == {0.0012}


def test_other_provinces_returns_on_equity_convert_as_published(nl):
    found = nl.table("other_benchmarks").set_index("jurisdiction_code")["target_provision"]
    published = {"ON": 0.075, "AB": 0.072, "NL": 0.079, "NB": 0.077, "NS": 0.077}
    assert found[list(published)].to_dict() == pytest.approx(published, abs=0.0015)


@pytest.mark.parametrize("coverage", COVERAGES)
def test_the_rate_and_the_claim_fee_solve_the_equation_by_iteration_too(nl, coverage):
    loss_ratio = nl.value(f"credibility.loss_ratio[coverage={coverage}]")
    for basis, profit in (("premium", 0.06), ("equity", ON_EQUITY)):
        ratio = brentq(lambda r, q=profit: margin(nl, coverage, r, loss_ratio) - q, 0.05, 5)
        assert change(nl, coverage, basis) == pytest.approx(100 * (ratio - 1), abs=1e-8)
    selected = 1 + change(nl, coverage, "selected") / 100
    found = nl.value(f"indication.profit[coverage={coverage};basis=selected]")
    assert found == pytest.approx(margin(nl, coverage, selected, loss_ratio))
    adequate = nl.value(f"complement_ratio.supported[coverage={coverage}]")
    assert adequate == pytest.approx(implied_loss_ratio(nl, coverage, 1, 0))


def test_the_loss_ratios_behind_one_published_basis_give_the_other(nl, tmp_path):
    implied = {
        f"credibility.loss_ratio[coverage={c}]": implied_loss_ratio(
            nl, c, 1 + published / 100, 0.06
        )
        for c, published in PUBLISHED_ON_PREMIUM.items()
    }
    result = overridden(tmp_path, implied)
    found = {coverage: change(result, coverage, "equity") for coverage in COVERAGES}
    assert found == pytest.approx(PUBLISHED_ON_EQUITY, abs=0.45)  # 0.4, to the printed digit
    assert round(change(result, "total", "premium"), 1) == 10.7
    assert change(result, "total", "equity") == pytest.approx(14.1, abs=0.1)


def test_experience_alone_agrees_with_an_independent_reconstruction(nl):
    own = nl.table("credibility").set_index("coverage")["own"].to_dict()
    # That reconstruction spares PD the 2% decrease of 2021, which we apply to all the TPL premium.
    damage = nl.table("losses").query("coverage == 'PD'")["projected"].to_numpy()
    premium = nl.table("experience").query("coverage == 'TPL'")["premium"].to_numpy()
    own["TPL"] -= 0.02 * (damage / premium).mean()
    found = [
        100 * (brentq(lambda r, c=c: margin(nl, c, r, own[c]) - 0.06, 0.05, 5) - 1)
        for c in COVERAGES
    ]
    expected = [16.8, 2.2, -23.6, -78.2, 0.2, -6.2, 24.8]
    assert found == pytest.approx(expected, abs=0.15)  # 0.1, to the printed digit


def test_the_profit_is_above_the_residual_markets_benchmark_and_the_filing_says_so(nl):
    found = statuses(nl)
    assert found["profit_within_benchmark"] == "failed"
    assert found["levies_follow_schedule"] == found["year_weights_sum_to_one"] == "passed"
    assert not nl.is_draft
    assert not nl.notices


def test_the_document_has_the_regulators_sections_and_ticked_categories(nl):
    text = plain(next(f for f in nl.files if f.suffix == ".html").read_text(encoding="utf-8"))
    letter = text.partition("Contents")[0]
    assert all(figure in letter for figure in ("+8.9%", "$204", "$2,355,346", "11,556"))
    assert all(f" 4.{letter} " in text for letter in "abcdefghijklmnopqr")
    assert text.count("☑") == 10
    assert "5.a Underwriting rules No change to the underwriting rules is proposed." in text
    text = re.sub(r"None (\(\d\) \w+ )?1\.0000", "", text)  # a level of special use
    assert not {"nan", "None", "inf"} & set(text.split())
