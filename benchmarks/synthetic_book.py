"""Makes the synthetic books of vehicles. Run it to write those of the example filings again.

Every share here is invented, and each variable is drawn independently of the others.
"""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

FILINGS = Path(__file__).resolve().parent.parent / "filings"

Mix = Mapping[str, Mapping[object, float]]
"""For each column, the weight of each value."""


def peaked(low: int, peak: int, high: int) -> dict[object, float]:
    return {n: 1 / (1 + (n - peak) ** 2 / 16) for n in range(low, high + 1)}


LIABILITY = "BI PD DCPD AB UA UM"
NL_MIX: Mix = {
    "territory": {1: 50, 2: 42, 3: 8},
    "coverages": {
        LIABILITY: 40,
        f"{LIABILITY} CL CM": 51,
        f"{LIABILITY} CM": 5,
        f"{LIABILITY} SP": 4,
    },
    "class": {"01": 25, "02": 35, "03": 10, "05": 2, "07": 8, "10": 4, "11": 5, "12": 5, "13": 6},
    "driving_record": {0: 18, 1: 10, 2: 10, 3: 30, 4: 12, 5: 20},
    "limit": {200_000: 15, 500_000: 15, 1_000_000: 60, 2_000_000: 10},
    "rate_group": peaked(8, 31, 50),
    "ab_rate_group": peaked(2, 9, 13),
    "deductible": {500: 60, 750: 3, 1000: 30, 1500: 2, 2500: 3, 5000: 2},
    "special_use": {"None": 995, "Police emergency": 2, "Police other": 1, "Fire emergency": 2},
    "usa_exposure": {0: 98, 10: 1, 25: 1},
    "acd_surcharge": {0: 85, 15: 6, 30: 6, 100: 3},
    "clean_driver": {"No": 60, "Yes": 40},
    "winter_tire": {"No": 45, "Yes": 55},
    "term": {12: 1},
}
AB_MIX: Mix = {
    "territory": {"Calgary": 33, "Edmonton": 30, "North": 15, "South": 22},
    "coverages": {"BI": 18, "BI CM": 6, "BI CL CM": 76},
    "class": {"Pleasure": 35, "Commute": 47, "Business": 8, "Novice": 10},
    "limit": {1_000_000: 55, 2_000_000: 45},
    "rate_group": peaked(1, 5, 12),
    "deductible": {500: 55, 1000: 40, 2000: 5},
    "multi_vehicle": {"No": 58, "Yes": 42},
}


def synthetic_book(mix: Mix, size: int, seed: int = 1) -> pd.DataFrame:
    random = np.random.default_rng(seed)
    book = pd.DataFrame({"vehicle": np.arange(1, size + 1)})
    for column, weights in mix.items():
        shares = np.array(list(weights.values())) / sum(weights.values())
        codes = random.choice(len(shares), size, p=shares)
        book[column] = pd.Categorical.from_codes(codes, list(weights))
    return book


def nl_book(size: int) -> pd.DataFrame:
    """One vehicle in twenty has a value in place of its rate groups."""
    book = synthetic_book(NL_MIX, size)
    by_value = book["vehicle"] % 20 == 0
    values = np.random.default_rng(2).lognormal(10.3, 0.8, size).round(-1)
    book.loc[by_value, ["rate_group", "ab_rate_group"]] = None
    return book.assign(value=pd.Series(values, dtype="Int64").where(by_value))


if __name__ == "__main__":
    books = {"nl-auto-2021": nl_book(2000), "ab-auto-example": synthetic_book(AB_MIX, 20_000)}
    for name, book in books.items():
        book.to_csv(FILINGS / name / "data" / "vehicles.csv", index=False, lineterminator="\n")
