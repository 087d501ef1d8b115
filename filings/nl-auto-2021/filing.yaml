format: 1
pack: ca/nl/residual-auto-rate
company: Facility Association
date: 2021-05-31

settings:
  valuation_date: 2020-12-31
