# A rate filing for an ordinary insurer, to copy. All its data is synthetic.
# `filingsmith rules show ca/ab/auto-rate` lists every setting and data column.
format: 1
pack: ca/ab/auto-rate
company: Example Insurance Company
date: 2023-10-01
notice: >-
  An illustration, not the filing of a real insurer. All its data and selections are synthetic. To stay
  short, it has only three coverages, and prints the premium tables of one.

# The pack has no source for this rule, so the filer supplies it.
parameters:
  health_levy: {value: 0, source: "Synthetic: the levy is among the expenses, as a share of premium"}

settings:
  prepared_for: Alberta

  # The rate programme.
  new_business_date: 2024-01-01
  renewal_date: 2024-03-01
  new_business_share: 20%

  # Losses. data/loss_trends.csv holds selected trends, so there is no regression.
  valuation_date: 2022-12-31
  default_average: volume_5
  losses_include_alae: true
  ulae_factor: 1.08

  # Premium and credibility. data/written_premium.csv is at current rates, trended to the rate programme.
  ratemaking_method: loss_ratio        # or pure_premium
  premium_trend_method: two_step       # or one_step
  year_weighting: stated
  complement: prior_indication
  prior_effective_date: 2022-08-01

  # Profit. With no target stated, the provision is the province's benchmark.
  discount_losses: false

  # Differentials and dislocation.
  differential_credibility_claims: 1082
  cap_increase: 10%
  synthetic_book: true

# Every other input is read from data/NAME.csv.
inputs:
  gisa_levy: none
  regulatory_levy: none
