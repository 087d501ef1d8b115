"""The formula language, and the calculation of a pack's worksheets from a filing's data."""
