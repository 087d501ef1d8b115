# The data are invented, and the expected figures are worked out in the comments.

tests:
  Frequency doubles each year and severity is fitted through three points:
    date: 2021-05-31
    settings: {trend_through: 2022}
    inputs:
      coverages: |
        coverage,name
        BI,Bodily injury
      industry_experience: |
        coverage,period,frequency,severity
        BI,2017,0,0
        BI,2018,1,1000
        BI,2019,2,1000
        BI,2020,4,8000
      trend_models: |
        coverage,measure,term,period,imposed_factor
        BI,frequency,intercept,,
        BI,frequency,all_years,,
        BI,frequency,exclude,2017,
        BI,severity,intercept,,
        BI,severity,all_years,,
        BI,severity,exclude,2017,
        BI,severity,scalar_1,2022,0.5
    expect:
      trend_rates.past_frequency[coverage=BI]: 100.0%
      # The line passes through the geometric mean, 2,000, and grows by the root of 8 each year.
      trend_rates.past_severity[coverage=BI]: 182.8%
      trend_rates.future[coverage=BI]: 465.7%
      modelled_loss_cost.loss_cost[coverage=BI;period=2019]: 4.00
      # 8 x 16,000 / 1,000; and then 16 x 45,255 x 0.5 / 1,000
      modelled_loss_cost.loss_cost[coverage=BI;period=2021]: 128.00
      modelled_loss_cost.loss_cost[coverage=BI;period=2022]: 362.04
      # In units of ln 2 the logarithms are 0, 0, 3: a total sum of squares of 6, and 1.5 residual.
      trend_statistics.r2[coverage=BI;measure=severity;model=selected]: 0.7500
      trend_statistics.adjusted_r2[coverage=BI;measure=severity;model=selected]: 0.5000
      # t is the root of 3, on one degree of freedom: 1 - 2 x arctan(t) / pi
      trend_coefficients.p_value[coverage=BI;measure=severity;term=all_years]: 33.33%
    checks: {trend_terms_significant: failed, trend_loss_cost_agrees: passed}

  Imposed means take in the excluded periods:
    based_on: Frequency doubles each year and severity is fitted through three points
    inputs:
      trend_models: |
        coverage,measure,term,period,imposed_rule
        BI,frequency,intercept,,match_mean_frequency
        BI,frequency,exclude,2017,
        BI,severity,intercept,,match_mean_loss_cost
        BI,severity,exclude,2017,
    expect:
      # (0 + 1 + 2 + 4) / 4, and (0 + 1 + 2 + 32) / 4
      modelled_loss_cost.frequency[coverage=BI;period=2022]: 1.7500
      modelled_loss_cost.loss_cost[coverage=BI;period=2022]: 8.75
      modelled_loss_cost.fitted_frequency[coverage=BI;period=2022]: 2.0000
      trend_rates.future[coverage=BI]: 0.0%
    checks: {trend_mean_is_usable: passed, trend_terms_significant: not_applicable}
