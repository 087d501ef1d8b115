"""The rating of filings/nl-auto-2021, one vehicle at a time in Decimal.

It shares no code with the product. The benchmark times it, and the tests compare with it.
"""

import csv
from bisect import bisect_right
from decimal import ROUND_CEILING, ROUND_HALF_UP, Decimal
from pathlib import Path

CENT, DOLLAR = Decimal("0.01"), Decimal(1)
DEDUCTIBLES = ["500", "750", "1000", "1250", "1500", "1750", "2000", "2250", "2500 or more"]

Row = dict[str, str]


def read(data: Path, name: str) -> list[Row]:
    with (data / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def number(text: str) -> Decimal:
    return Decimal(text[:-1]) / 100 if text.endswith("%") else Decimal(text)


def to(amount: Decimal, unit: Decimal) -> Decimal:
    return amount.quantize(unit, ROUND_HALF_UP)


class DecimalManual:
    def __init__(self, data: Path, version: str) -> None:
        change = {
            row["coverage"]: 1 + number(row["rate_change"]) * (version == "proposed")
            for row in read(data, "selected_rate_changes")
        }
        rates = read(data, "base_rates")
        self.areas = {row["territory"]: row["area"] for row in rates}
        self.base_rates = {
            (r["coverage"], r["territory"]): to(
                number(r["base_rate"]) * change[r["coverage"]], CENT
            )
            for r in rates
        }
        self.limit_premiums = {
            row["limit"]: to(number(row["premium"]) * change[row["coverage"]], DOLLAR)
            for row in read(data, "limit_premiums")
        }
        self.kinds = {row["variable"]: row["kind"] for row in read(data, "rating_variables")}
        self.factors = {
            (row["coverage"], row["variable"], row["level"].replace(",", "")): number(row[version])
            for row in read(data, "rating_factors")
        }
        self.steps: dict[str, list[tuple[str, Decimal]]] = {}
        for row in read(data, "rating_steps"):
            if row["version"] in (version, "both"):
                step = row["variable"], Decimal(row["round_to"])
                self.steps.setdefault(row["coverage"], []).append(step)
        bands = [row for row in read(data, "value_rate_groups") if row["coverage"] == "All"]
        self.value_starts = [int(band["value_from"]) for band in bands]

    def total(self, vehicle: Row) -> Decimal:
        return sum((self.premium(vehicle, c) for c in vehicle["coverages"].split()), Decimal(0))

    def premium(self, vehicle: Row, coverage: str, before: str = "") -> Decimal:
        """The premium, or the amount `before` the step of that variable."""
        amount = self.base_rates[coverage, vehicle["territory"]]
        for variable, unit in self.steps[coverage]:
            if variable == before:
                break
            if variable == "limit_premium":
                amount = self.limit_premiums[vehicle["limit"]]
            elif variable == "deductible":
                amount = self.with_deductible(amount, coverage, int(vehicle["deductible"]))
            else:
                amount = to(amount * self.multiplier(vehicle, coverage, variable), unit)
        return amount

    def with_deductible(self, amount: Decimal, coverage: str, deductible: int) -> Decimal:
        premium = amount
        for level in DEDUCTIBLES[1 : min(deductible, 2500) // 250 - 1]:
            by_factor = to(amount * self.factors[coverage, "deductible", level], DOLLAR)
            premium = min(by_factor, max(premium - 1, DOLLAR))
        return premium

    def multiplier(self, vehicle: Row, coverage: str, variable: str) -> Decimal:
        level = (
            self.rate_group(vehicle, coverage) if variable == "rate_group" else vehicle[variable]
        )
        if variable == "class":
            level += " / " + self.areas[vehicle["territory"]]
        factor = self.factors.get((coverage, variable, level))
        if factor is None:
            last = 30 if variable == "rate_group" else 0
            each = self.factors[coverage, variable, "Each additional"]
            factor = self.factors[coverage, variable, str(last)] + (int(level) - last) * each
        kind = self.kinds[variable]
        return (
            factor if kind == "differential" else 1 - factor if kind == "discount" else 1 + factor
        )

    def rate_group(self, vehicle: Row, coverage: str) -> str:
        if coverage == "AB":
            return vehicle["ab_rate_group"] or "10"
        if vehicle["rate_group"]:
            return vehicle["rate_group"]
        value = int(vehicle["value"])
        if value > 325_500:
            return str(84 + (Decimal(value - 325_500) / 5000).to_integral(ROUND_CEILING))
        return str(1 + bisect_right(self.value_starts, value))
