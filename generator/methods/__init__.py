"""Actuarial mathematics on plain arrays and data frames, usable from a notebook."""
