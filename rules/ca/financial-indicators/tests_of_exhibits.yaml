# The other exhibits of the company in tests.yaml.

tests:
  Profitability and liquidity:
    based_on: The schedules
    expect:
      profitability.combined_ratio[year=2017]: 95.00%  # 1 - 55 / 1,100
      profitability.loss_ratio[year=2017]: 64.00%  # 704 / 1,100
      profitability.pre_tax_return[year=2017]: 17.78%  # 160 / 900
      profitability.after_tax_return[year=2017]: 14.00%  # 126 / 900
      profitability.undiscounted_underwriting_income[year=2017]: 33  # 55 + 704 - 726
      profitability.undiscounted_combined_ratio[year=2017]: 97.00%  # 1 - 33 / 1,100
      profitability.undiscounted_accident_combined_ratio[year=2017]: 94.27%  # (696 + 341) / 1,100
      profitability.undiscounted_loss_ratio[year=2017]: 66.00%  # 726 / 1,100
      profitability.undiscounted_accident_loss_ratio[year=2017]: 63.27%  # (239 + 250 + 207) / 1,100
      profitability.undiscounted_pre_tax_return[year=2017]: 15.33%  # (160 - 22) / 900
      profitability.undiscounted_after_tax_return[year=2017]: 12.167%  # (126 - 22 x 75%) / 900
      profitability.discounting_effect[year=2017]: 2.00%  # 22 / 1,100
      profitability.cash_ratio[year=2017]: 17.39%  # (120 + 200) / (1,790 + 50)
      profitability.quick_ratio[year=2017]: 41.90%  # (320 + 430) / 1,790
      profitability.current_ratio[year=2017]: 120.65%  # (120 + 2,100) / 1,840
      profitability.accident_loss_ratio[year=2016]: 73.89%  # (250 + 165 + 150 + 100) / 900
      profitability.accident_combined_ratio[year=2016]: 109.22%  # (665 + 318) / 900
      profitability.loss_ratio[year=total]: 65.20%  # 1,304 / 2,000, not the mean of two ratios

  Reinsurance:
    based_on: The schedules
    expect:
      cessions.affiliated_registered[year=2017]: 4.00%  # 60 / 1,500
      cessions.affiliated_unregistered[year=2017]: 2.00%  # 30 / 1,500
      cessions.affiliated[year=2017]: 6.00%  # 90 / 1,500
      cessions.unaffiliated_registered[year=2017]: 11.00%  # 165 / 1,500
      cessions.unaffiliated_unregistered[year=2017]: 3.00%  # 45 / 1,500
      cessions.unaffiliated[year=2017]: 14.00%  # 210 / 1,500
      cessions.ceded_share[year=2017]: 20.00%  # 300 / 1,500
      cessions.unregistered_share[year=2017]: 25.00%  # 75 / 300
      cessions.ceded_loss_ratio[year=2017]: 58.00%  # 174 / 300
      cessions.gross_loss_ratio[year=2017]: 63.17%  # (704 + 174) / (1,100 + 290)
      treaty_ratios.share[year=2017;treaty=quota_share]: 40.00%  # 116 / 290
      treaty_ratios.loss_ratio[year=2017;treaty=quota_share]: 75.00%  # 87 / 116
      treaty_ratios.share[year=2017;treaty=surplus]: 0.00%
      treaty_ratios.share[year=2016;treaty=surplus]: missing

  Expenses and commissions:
    based_on: The schedules
    expect:
      expense_ratios.commissions[year=2017]: 16.00%  # 176 / 1,100
      expense_ratios.taxes[year=2017]: 4.00%  # 44 / 1,100
      expense_ratios.general_expenses[year=2017]: 9.00%  # 99 / 1,100
      expense_ratios.other[year=2017]: 2.00%  # (33 + 4 - 10 - 5) / 1,100
      expense_ratios.combined_ratio[year=2017]: 95.00%  # 1,045 / 1,100
      expense_ratios.salaries[year=2017]: 5.00%  # 60 / 1,200
      expense_ratios.management_fees[year=2017]: 0.50%  # 6 / 1,200
      expense_ratios.information_technology[year=2017]: 2.00%  # 24 / 1,200
      expense_ratios.home_office_overhead[year=2017]: 0.25%  # 3 / 1,200
      expense_ratios.occupancy[year=2017]: 1.00%  # 12 / 1,200
      expense_ratios.professional_fees[year=2017]: 0.75%  # 9 / 1,200
      expense_ratios.other_kinds[year=2017]: 1.50%  # 18 / 1,200
      expense_ratios.all_kinds[year=2017]: 11.00%  # 132 / 1,200
      commission_ratios.ratio[year=2017;commission_group=auto]: 12.00%  # 66 / 550
      commission_ratios.ratio[year=2017;commission_group=other]: 15.00%  # surety, 30 / 200
      commission_ratios.ratio[year=2017;commission_group=all_lines]: 15.09%  # 166 / 1,100

  Lines, territories and diversification:
    based_on: The schedules
    expect:
      by_line.loss_ratio[year=2017;major_line=auto]: 76.36%  # 420 / 550
      by_line.written[year=2016;major_line=auto]: missing
      line_summary.premium_share[major_line=auto]: 50.00%  # 600 / 1,200
      line_summary.claims_share[major_line=auto]: 59.66%  # 420 / 704
      line_scores.score[year=2017]: 6.580  # 10 - 9 x (1/2 - 40% + 1/3 - 20% + 1/6 - 2%)
      territory_scores.score[year=2017]: 6.400  # 10 - 9 x (75% - 45% + 25% - 15%)
      indicators.diversification[year=2017]: 42.112  # 6.58 x 6.4
      indicators.diversification[year=2016]: missing
      territory_summary.loss_ratio[territory=AB]: 77.60%  # 194 / 250
      auto_by_territory.written[year=2017;territory=total]: 0.660
      auto_by_territory.loss_ratio[year=2017;territory=AB]: 90.00%  # 135 / 150
      auto_by_territory.loss_ratio[year=2017;territory=total]: 78.57%  # 495 / 630

  Investments:
    based_on: The schedules
    expect:
      portfolio.amortized[year=2017]: 350  # 2,200 - 1,850
      portfolio.return_without_aoci[year=2017]: 14.65%  # 126 / (900 - 40)
      portfolio.comprehensive_return[year=2017]: 16.22%  # 146 / 900
      portfolio.low_grade_to_equity[year=2017]: 4.00%  # (15 + 25) / 1,000

  Loss provisions:
    based_on: The schedules
    expect:
      provisions_by_line.unpaid_to_earned[year=2017;claims_group=auto_liability]: 160.00%  # 720 / 450
      provisions_by_line.unpaid_to_earned[year=2017;claims_group=other]: 80.00%  # surety, 160 / 200
      provisions_by_line.unpaid_to_earned[year=2017;claims_group=total]: 90.91%  # 1,000 / 1,100
      provision_types.ibnr_share[year=2017]: 37.00%  # 370 / 1,000
      adequacy.to_earned[year=2017]: -2.727%  # -30 / 1,100
      adequacy.development_ratio[year=2017]: -3.333%  # -30 / 900
      accident_years.developed[basis=discounted;accident_year=2016]: 415  # 165 + 150 + 100
      accident_years.margin[basis=discounted;accident_year=2016]: -15  # 400 - 415
      accident_years.development[basis=discounted;accident_year=2016]: -3.75%  # -15 / 400
      layers.progress[basis=discounted;accident_year=2016;year=2017]: 103.75%  # 415 / 400
      runoff.development[basis=discounted;cohort=2016;year=2017]: -5.00%  # (900 - 365 - 580) / 900

  Adjustment expenses:
    based_on: The schedules
    expect:
      adjusting.internal_to_earned[year=2017]: 4.00%  # 44 / 1,100
      adjusting.external_to_earned[year=2017]: 5.00%  # 55 / 1,100
      adjusting.to_earned[year=2017]: 9.00%  # 99 / 1,100
      adjusting.salaries[year=2017]: 3.125%  # 22 / 704
      adjusting.management_fees[year=2017]: 0.284%  # 2 / 704
      adjusting.information_technology[year=2017]: 0.852%  # 6 / 704
      adjusting.inspections[year=2017]: 0.142%  # 1 / 704
      adjusting.occupancy[year=2017]: 0.710%  # 5 / 704
      adjusting.professional_fees[year=2017]: 0.568%  # 4 / 704
      adjusting.other_internal[year=2017]: 0.568%  # 4 / 704
      adjusting.internal_to_claims[year=2017]: 6.25%  # 44 / 704
      adjusting.adjusters[year=2017]: 4.00%  # 28 / 700
      adjusting.legal[year=2017]: 5.00%  # 35 / 700
      adjusting.other_external[year=2017]: 1.00%  # 7 / 700
      adjusting.gross_paid[year=2017]: 10.00%  # 70 / 700
      adjusting.net_paid[year=2017]: 8.94%  # 54 / 604

  # The source prints the table but not the claims under it. These are invented to have its opening
  # balances and its development, so the test shows that cohorts, signs and ratios are the source's.
  The source’s run-off table:
    date: 2003-12-31
    inputs:
      claim_history: |
        basis,accident_year,item,1998,1999,2000,2001,2002,2003
        undiscounted,1998,paid,500000,552322,370608,233715,212670,109515
        undiscounted,1998,case,1104643,741215,467429,425340,219029,151206
        undiscounted,1998,ibnr,473419,317664,200327,182288,93870,64803
        undiscounted,1999,paid,,500000,202414,143907,69458,81317
        undiscounted,1999,case,,404829,287814,138915,162635,106043
        undiscounted,1999,ibnr,,173498,123349,59535,69700,45447
        undiscounted,2000,paid,,,500000,135297,103075,83656
        undiscounted,2000,case,,,270595,206150,167313,112922
        undiscounted,2000,ibnr,,,115969,88350,71705,48395
        undiscounted,2001,paid,,,,500000,112415,76830
        undiscounted,2001,case,,,,224831,153660,97490
        undiscounted,2001,ibnr,,,,96356,65854,41781
        undiscounted,2002,paid,,,,,500000,137482
        undiscounted,2002,case,,,,,274964,198085
        undiscounted,2002,ibnr,,,,,117842,84894
        undiscounted,2003,paid,,,,,,500000
        undiscounted,2003,case,,,,,,299698
        undiscounted,2003,ibnr,,,,,,128442
    expect:
      runoff.opening[basis=undiscounted;cohort=1998;year=1998]: 1,578,062
      runoff.development[basis=undiscounted;cohort=1998;year=1999]: -2.1%
      runoff.development[basis=undiscounted;cohort=1998;year=2000]: -0.8%
      runoff.development[basis=undiscounted;cohort=1998;year=2001]: -11.8%
      runoff.development[basis=undiscounted;cohort=1998;year=2002]: -6.6%
      runoff.development[basis=undiscounted;cohort=1998;year=2003]: -7.4%
      runoff.opening[basis=undiscounted;cohort=1999;year=1999]: 1,637,206
      runoff.development[basis=undiscounted;cohort=1999;year=2000]: -0.9%
      runoff.development[basis=undiscounted;cohort=1999;year=2001]: -7.3%
      runoff.development[basis=undiscounted;cohort=1999;year=2002]: -8.6%
      runoff.development[basis=undiscounted;cohort=1999;year=2003]: -9.4%
      runoff.opening[basis=undiscounted;cohort=2000;year=2000]: 1,465,483
      runoff.development[basis=undiscounted;cohort=2000;year=2001]: -10.1%
      runoff.development[basis=undiscounted;cohort=2000;year=2002]: -14.8%
      runoff.development[basis=undiscounted;cohort=2000;year=2003]: -16.1%
      runoff.opening[basis=undiscounted;cohort=2001;year=2001]: 1,421,765
      runoff.development[basis=undiscounted;cohort=2001;year=2002]: -5.6%
      runoff.development[basis=undiscounted;cohort=2001;year=2003]: -6.7%
      runoff.opening[basis=undiscounted;cohort=2002;year=2002]: 1,396,572
      runoff.development[basis=undiscounted;cohort=2002;year=2003]: -3.1%
      runoff.opening[basis=undiscounted;cohort=2003;year=2003]: 1,379,206
