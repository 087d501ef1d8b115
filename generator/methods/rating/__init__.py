"""Premiums from a rate manual that is stated as data, in the tables of docs/rating.md."""

from generator.methods.rating.books import differential_effects, rate_examples, rerate
from generator.methods.rating.manual import Manual
from generator.methods.rating.pages import manual_pages
from generator.methods.rating.relativities import differentials

__all__ = [
    "Manual",
    "differential_effects",
    "differentials",
    "manual_pages",
    "rate_examples",
    "rerate",
]
