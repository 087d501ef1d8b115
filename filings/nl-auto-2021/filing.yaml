format: 1
pack: ca/nl/residual-auto-rate
company: Facility Association
date: 2021-05-31

settings:
  valuation_date: 2020-12-31
  industry_valuation_date: 2019-12-31
  investment_expense: 0.15%
  excess_legal_first_year: 1999
  excess_legal_last_year: 2013
