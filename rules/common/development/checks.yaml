# The triangles against the valuation, and the selections against both.

checks:
  diagonal_date:
    label: The triangles run to the valuation date
    rows: triangle_dates
    require: valued_at == valuation_date
    severity: blocking
    message: The {measure} triangle of {coverage} ends at {valued_at}, but the valuation date is {valuation_date}.
  valuation_periods: &valuation_periods
    label: Each period of the valuation is in the triangle
    rows: valuation
    require: count(development_latest, measure="incurred") > 0
    severity: error
    message: The incurred triangle of {coverage} has no period {period}.
  triangle_periods:
    label: Each period of the triangle is in the valuation, from the first that has premium
    rows: estimates
    require: >-
      count(valuation) > 0
      or if_missing(period_start(period) < smallest(period_start(valuation.period), by=coverage), false)
    severity: error
    message: The valuation of {coverage} has no row for the period {period}, which its incurred triangle has.
  newest_period:
    label: Each triangle has the newest period
    rows: triangle_dates
    require: last_day == largest(last_day, by=coverage)
    severity: error
    message: The {measure} triangle of {coverage} has no period after {last_day}, although its others do.
  diagonal_incurred: &diagonal_incurred
    label: The latest diagonal agrees with the incurred losses of the valuation
    rows: estimates
    when: not is_missing(valuation.incurred)
    require: abs(reported - valuation.incurred) <= 1
    severity: blocking
    message: The incurred triangle of {coverage} has {reported} for {period}, but the valuation has {valuation.incurred}.
  diagonal_paid:
    label: The latest diagonal agrees with the paid losses of the valuation
    rows: estimates
    when: not is_missing(valuation.paid) and not is_missing(paid)
    require: abs(paid - valuation.paid) <= 1
    severity: blocking
    message: The paid triangle of {coverage} has {paid} for {period}, but the valuation has {valuation.paid}.
  factors_above_zero: &factors_above_zero
    label: Each selected factor is above zero
    rows: development_factors
    when: not is_missing(selected)
    require: selected > 0
    severity: error
    message: The {measure} factor of {coverage} from age {age} is {selected} by {basis}. Select one above zero.
  manual_factors: &manual_factors
    label: Each manual factor is used
    rows: development_selections
    when: not is_missing(manual_factor)
    require: basis == "manual"
    severity: error
    message: The {measure} factor of {coverage} from age {age_from | plain} has a manual factor, but its basis is {basis}.
  method_periods: &method_periods
    label: Each method is selected for a period of the triangle
    rows: method_selections
    require: count(accident_periods) > 0
    severity: error
    message: The incurred triangle of {coverage} has no period {period}.
  method_selected:
    label: Each period has a method, from the first that has one
    rows: accident_periods
    when: count(method_selections, by=coverage) > 0
    require: count(method_selections) > 0 or period_start(period) < smallest(period_start(method_selections.period), by=coverage)
    severity: error
    message: No method is selected for {coverage}, {period}, although one is for an older period.
  method_has_data:
    label: The selected methods have the data that they need
    rows: ultimates
    when: not is_missing(estimates.factor)
    require: not is_missing(ultimate)
    severity: error
    message: >-
      {coverage}, {period} has no estimate by the selected method ({method}). Supply the premium, expected
      losses or other data that it needs, or select another.

  industry_diagonal_date:
    label: The industry triangles run to their valuation date
    rows: industry_triangle_dates
    when: not is_missing(industry_valuation_date)
    require: valued_at == industry_valuation_date
    severity: blocking
    message: The industry {measure} triangle of {coverage} ends at {valued_at}, not {industry_valuation_date}.
  industry_valuation_periods:
    <<: *valuation_periods
    label: Each period of the industry valuation is in the triangle
    rows: industry_valuation
    require: count(industry_development_latest, measure="incurred") > 0
    message: The industry incurred triangle of {coverage} has no period {period}.
  industry_triangle_periods:
    label: Each period of the industry triangle is in its valuation, from the first that has premium
    rows: industry_estimates
    when: count(industry_valuation, by=coverage) > 0
    require: >-
      count(industry_valuation) > 0
      or period_start(period) < smallest(period_start(industry_valuation.period), by=coverage)
    severity: error
    message: The industry valuation of {coverage} has no row for the period {period}, which its incurred triangle has.
  industry_newest_period:
    label: Each industry triangle has the newest period
    rows: industry_triangle_dates
    require: last_day == largest(last_day, by=coverage)
    severity: error
    message: The industry {measure} triangle of {coverage} has no period after {last_day}, although its others do.
  industry_diagonal_incurred:
    <<: *diagonal_incurred
    label: The latest industry diagonal agrees with the incurred losses of its valuation
    rows: industry_estimates
    when: not is_missing(industry_valuation.incurred)
    require: abs(reported - industry_valuation.incurred) <= 1
    message: The industry triangle of {coverage} has {reported} for {period}, but the valuation has {industry_valuation.incurred}.
  industry_diagonal_paid:
    label: The latest industry diagonal agrees with the paid losses of its valuation
    rows: industry_estimates
    when: not is_missing(industry_valuation.paid) and not is_missing(paid)
    require: abs(paid - industry_valuation.paid) <= 1
    severity: blocking
    message: The industry paid triangle of {coverage} has {paid} for {period}, but the valuation has {industry_valuation.paid}.
  industry_factors_above_zero:
    <<: *factors_above_zero
    label: Each selected industry factor is above zero
    rows: industry_development_factors
    message: The industry {measure} factor of {coverage} from age {age} is {selected} by {basis}. Select one above zero.
  industry_manual_factors:
    <<: *manual_factors
    label: Each manual industry factor is used
    rows: industry_development_selections
  industry_method_periods:
    <<: *method_periods
    label: Each industry method is selected for a period that is developed
    rows: industry_method_selections
    require: count(industry_accident_periods) > 0
    message: Industry {coverage} has no period {period} with selected factors.
  industry_method_selected:
    label: Each industry period has a method
    rows: industry_accident_periods
    when: count(industry_method_selections, by=coverage) > 0
    require: >-
      count(industry_method_selections) > 0
      or period_start(period) < smallest(period_start(industry_method_selections.period), by=coverage)
    severity: error
    message: No method is selected for industry {coverage}, {period}, although one is for an older period.
  industry_method_has_data:
    label: The selected industry methods have the data that they need
    rows: industry_ultimates
    when: not is_missing(industry_estimates.factor)
    require: not is_missing(ultimate)
    severity: error
    message: >-
      Industry {coverage}, {period} has no estimate by the selected method ({method}). Supply the data that it
      needs, or select another.

worksheets:
  triangle_dates: &dates
    title: Dates of the triangles
    rows: development_latest
    group_by: [coverage, measure]
    columns:
      last_day: largest(period_end(development_latest.period))
      valued_at: largest(add_months(period_start(development_latest.period), development_latest.age)) - 1
  industry_triangle_dates:
    <<: *dates
    rows: industry_development_latest
    columns:
      last_day: largest(period_end(industry_development_latest.period))
      valued_at: largest(add_months(period_start(industry_development_latest.period), industry_development_latest.age)) - 1
