# The company of tests.yaml, moved to each limit and then just past it.

tests:
  The capital ratio at its limit:
    based_on: The statements
    inputs:
      supplementary: |
        year,capital_available,capital_required
        2017,600,400
    expect:
      indicators.capital_ratio[year=2017]: 150.00%  # 600 / 400
      indicators.capital_ratio_fails[year=2017]: false
      standing.result[test=capital_ratio]: Passes

  The capital ratio past its limit:
    based_on: The statements
    inputs:
      supplementary: |
        year,capital_available,capital_required
        2017,599,400
    expect:
      indicators.capital_ratio[year=2017]: 149.75%  # 599 / 400
      indicators.capital_ratio_fails[year=2017]: true
      standing.result[test=capital_ratio]: Fails

  Return on equity at its limit:
    based_on: The statements
    given:
      income.net_income[year=2017]: 48.6
    expect:
      indicators.return_on_equity[year=2017]: 5.400%  # 48.6 / 900
      indicators.return_on_equity_fails[year=2017]: false
      standing.result[test=return_on_equity]: Passes

  Return on equity past its limit:
    based_on: The statements
    given:
      income.net_income[year=2017]: 48.5
    expect:
      indicators.return_on_equity[year=2017]: 5.389%  # 48.5 / 900
      indicators.return_on_equity_fails[year=2017]: true
      standing.result[test=return_on_equity]: Fails

  Return on revenue at its limit:
    based_on: The statements
    given:
      income.underwriting_income[year=2017]: 13
    expect:
      indicators.return_on_revenue[year=2017]: 6.200%  # 93 / 1,500
      indicators.return_on_revenue_fails[year=2017]: false
      standing.result[test=return_on_revenue]: Passes

  Return on revenue past its limit:
    based_on: The statements
    given:
      income.underwriting_income[year=2017]: 12
    expect:
      indicators.return_on_revenue[year=2017]: 6.133%  # 92 / 1,500
      indicators.return_on_revenue_fails[year=2017]: true
      standing.result[test=return_on_revenue]: Fails

  Return on assets at its limit:
    based_on: The statements
    given:
      income.net_income[year=2017]: 76.7
    expect:
      indicators.return_on_assets[year=2017]: 2.600%  # 76.7 / 2,950
      indicators.return_on_assets_fails[year=2017]: false
      standing.result[test=return_on_assets]: Passes

  Return on assets past its limit:
    based_on: The statements
    given:
      income.net_income[year=2017]: 76.6
    expect:
      indicators.return_on_assets[year=2017]: 2.597%  # 76.6 / 2,950
      indicators.return_on_assets_fails[year=2017]: true
      standing.result[test=return_on_assets]: Fails

  The insurance return at its limit:
    based_on: The statements
    given:
      income.underwriting_income[year=2017]: 0
    expect:
      indicators.insurance_return[year=2017]: 4.000%  # 44 / 1,100
      indicators.insurance_return_fails[year=2017]: false
      standing.result[test=insurance_return]: Passes

  The insurance return past its limit:
    based_on: The statements
    given:
      income.underwriting_income[year=2017]: -1
    expect:
      indicators.insurance_return[year=2017]: 3.909%  # 43 / 1,100
      indicators.insurance_return_fails[year=2017]: true
      standing.result[test=insurance_return]: Fails

  The ratio of liabilities to liquid assets at its limit:
    based_on: The statements
    given:
      position.liabilities[year=2017]: 2310
    expect:
      indicators.liabilities_to_liquid_assets[year=2017]: 105.00%  # 2,310 / 2,200
      indicators.liabilities_to_liquid_assets_fails[year=2017]: false
      standing.result[test=liabilities_to_liquid_assets]: Passes

  The ratio of liabilities to liquid assets past its limit:
    based_on: The statements
    given:
      position.liabilities[year=2017]: 2311
    expect:
      indicators.liabilities_to_liquid_assets[year=2017]: 105.05%  # 2,311 / 2,200
      indicators.liabilities_to_liquid_assets_fails[year=2017]: true
      standing.result[test=liabilities_to_liquid_assets]: Fails

  The ratio of reserves to equity at its limit:
    based_on: The statements
    given:
      position.unpaid_claims[year=2017]: 2200
    expect:
      indicators.reserves_to_equity[year=2017]: 200.00%  # 2,000 / 1,000
      indicators.reserves_to_equity_fails[year=2017]: false
      standing.result[test=reserves_to_equity]: Passes

  The ratio of reserves to equity past its limit:
    based_on: The statements
    given:
      position.unpaid_claims[year=2017]: 2201
    expect:
      indicators.reserves_to_equity[year=2017]: 200.10%  # 2,001 / 1,000
      indicators.reserves_to_equity_fails[year=2017]: true
      standing.result[test=reserves_to_equity]: Fails

  Development to equity at its limit:
    based_on: The statements
    given:
      adequacy.margin[year=2017]: -115
    expect:
      indicators.development_to_equity[year=2017]: -10.00%  # -100 / 1,000
      indicators.development_to_equity_fails[year=2017]: false
      standing.result[test=development_to_equity]: Passes

  Development to equity past its limit:
    based_on: The statements
    given:
      adequacy.margin[year=2017]: -116
    expect:
      indicators.development_to_equity[year=2017]: -10.10%  # -101 / 1,000
      indicators.development_to_equity_fails[year=2017]: true
      standing.result[test=development_to_equity]: Fails

  Net leverage at its limit:
    based_on: The statements
    given:
      position.liabilities[year=2017]: 4060
    expect:
      indicators.net_leverage[year=2017]: 500.00%  # (1,200 + 3,800) / 1,000
      indicators.net_leverage_fails[year=2017]: false
      standing.result[test=net_leverage]: Passes

  Net leverage past its limit:
    based_on: The statements
    given:
      position.liabilities[year=2017]: 4061
    expect:
      indicators.net_leverage[year=2017]: 500.10%  # (1,200 + 3,801) / 1,000
      indicators.net_leverage_fails[year=2017]: true
      standing.result[test=net_leverage]: Fails

  Underwriting leverage at its limit:
    based_on: The statements
    given:
      premiums.net_written[year=2017]: 3000
    expect:
      indicators.underwriting_leverage[year=2017]: 300.00%  # 3,000 / 1,000
      indicators.leverage_is_high[year=2017]: false

  Underwriting leverage past its limit:
    based_on: The statements
    given:
      premiums.net_written[year=2017]: 3001
    expect:
      indicators.underwriting_leverage[year=2017]: 300.10%  # 3,001 / 1,000
      indicators.leverage_is_high[year=2017]: true

  Premium ceded at its limit:
    based_on: The statements
    given:
      income.ceded_written[year=2017]: 1125
    expect:
      cessions.ceded_share[year=2017]: 75.00%  # 1,125 / 1,500
      cessions.ceded_is_high[year=2017]: false

  Premium ceded past its limit:
    based_on: The statements
    given:
      income.ceded_written[year=2017]: 1126
    expect:
      cessions.ceded_share[year=2017]: 75.07%  # 1,126 / 1,500
      cessions.ceded_is_high[year=2017]: true

  Unregistered reinsurance at its limit:
    based_on: The statements
    inputs:
      reinsurance: |
        year,affiliated_registered,affiliated_unregistered,unaffiliated_registered,unaffiliated_unregistered,ceded_earned,ceded_claims
        2017,0,300,0,75,290,174
    expect:
      cessions.unregistered[year=2017]: 25.00%  # 375 / 1,500
      cessions.unregistered_is_high[year=2017]: false

  Unregistered reinsurance past its limit:
    based_on: The statements
    inputs:
      reinsurance: |
        year,affiliated_registered,affiliated_unregistered,unaffiliated_registered,unaffiliated_unregistered,ceded_earned,ceded_claims
        2017,0,300,0,76,290,174
    expect:
      cessions.unregistered[year=2017]: 25.07%  # 376 / 1,500
      cessions.unregistered_is_high[year=2017]: true
