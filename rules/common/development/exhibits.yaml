worksheets:
  reserving:
    title: What the development rests on
    columns:
      compares_methods:
        label: The filer chooses among methods
        formula: count(method_selections) > 0 or default_method != "chain_ladder"
      first_period:
        formula: period(smallest(period_start(accident_periods.period)), smallest(period_months(accident_periods.period)))
      last_period:
        formula: period(largest(period_start(accident_periods.period)), smallest(period_months(accident_periods.period)))
      grain:
        formula: >-
          if(smallest(period_months(accident_periods.period)) == 12, "year",
          smallest(period_months(accident_periods.period)) == 6, "half-year", "quarter")
      uses_averages: count(development_factors, where=left(development_factors.basis, 6) in ["simple", "volume"]) > 0
      uses_benchmarks: >-
        count(development_intervals, where=development_intervals.basis == "benchmark") > 0
      uses_manual_factors: count(development_factors, where=development_factors.basis == "manual") > 0
      has_tail: >-
        count(development_factors, where=development_factors.is_tail and development_factors.selected != 1) > 0

  methods_selected:
    title: Methods selected
    rows: ultimates
    group_by: method
    columns:
      periods: {label: Periods of all coverages, formula: count(ultimates), format: count, total: sum}
      reported: {label: Reported losses, formula: sum(ultimates.reported), format: money, total: sum}
      ibnr: {label: IBNR, formula: sum(ultimates.ibnr), format: money, total: sum}
      ultimate: {label: Selected ultimate, formula: reported + ibnr, format: money, total: sum, emphasis: true}

  industry_unselected:
    title: Industry coverages with no selections
    rows: coverages
    where: count(industry_development_latest) > 0 and count(industry_development_intervals) == 0
    columns:
      name: {}

  printed_ages:
    title: The last age that is printed
    rows: triangle_dates
    columns:
      age: >-
        max(10 * smallest(period_months(development_latest.period)),
        if_missing(largest(development_cells.age, where=development_cells.has_changed), 0),
        if_missing(largest(development_factors.age, where=development_factors.selected != 1), 0))
  industry_printed_ages:
    title: The last age that is printed
    rows: industry_triangle_dates
    columns:
      age: >-
        max(10 * smallest(period_months(industry_development_latest.period)),
        if_missing(largest(industry_development_cells.age, where=industry_development_cells.has_changed), 0),
        if_missing(largest(industry_development_factors.age, where=industry_development_factors.selected != 1), 0))

exhibits:
  ultimates_by_coverage:
    title: Summary of ultimate losses
    units: Dollars, all accident periods
    per: []
    tables:
      - {worksheet: ultimates_by_coverage, title: By coverage}
      - {worksheet: methods_selected, title: By method selected, where: reserving.compares_methods}

  triangles: &triangles
    title: Development
    units: Dollars, or numbers of claims
    compact: true
    new_page: true
    tables:
      - {worksheet: triangles, columns: value, across: age, where: has_begun and age <= printed_ages.age}
      - worksheet: triangles
        columns: link_ratio
        across: age
        where: has_begun and not is_latest and age < printed_ages.age
      - {worksheet: average_factors, across: age, where: age < printed_ages.age}
      - worksheet: development_factors
        title: Selection
        across: age
        omit_blank: true
        where: age <= printed_ages.age
    notes:
      - >-
        Leading periods that are nil throughout are not printed. Nor are the last ages, if from there on no value
        changes and every selected factor is 1.
      - >-
        An average is simple or weighted by volume, over all periods or the stated number of the latest; xhl
        excludes the highest and lowest ratio, and an ending such as h1 keeps one season of those periods.
        {zero_cells}. {high_and_low}. A period that is left out is not replaced.
  excluded_link_ratios: {tables: [excluded_link_ratios]}

  a_priori_ratios:
    compact: true
    tables:
      - {worksheet: a_priori_ratios, where: rate_level_factor != 0 or weight != 0}
    notes: A period with no factors and no weight is not printed.

  estimates: &estimates
    title: Estimates of ultimate losses
    units: Dollars
    compact: true
    tables:
      - &from_reported
        worksheet: estimates
        title: Chain ladder and expected losses
        where: ultimates.has_begun
        omit_blank: true
        columns:
          [age, reported, factor, chain_ladder, unreported_share, earned_premium, expected_loss_ratio, loss_ratio,
          units, unit_cost, frequency_severity, bf, benktander]
      - &others
        worksheet: estimates
        title: Other methods
        where: ultimates.has_begun
        omit_blank: true
        columns:
          [used_up_premium, cape_cod_ratio, cape_cod, weight, weighted_average, paid, paid_factor, paid_chain_ladder,
          paid_bf, prior_ultimate, prior_share, emergence]
    notes: >-
      Leading periods with no premium or losses are not printed.
      {if(count(estimates, where=not is_missing(estimates.bf)) > 0, "BF is Bornhuetter-Ferguson.", "")}
      {if(reserving.compares_methods, concat("The Cape Cod loss ratio has a decay of ", text(100 * cape_cod_decay, 1),
      "% and a trend of ", text(100 * cape_cod_trend, 1), "% a year."), "")}

  ultimates: &ultimates
    title: Selected ultimate losses
    units: Dollars
    per: coverage
    compact: true
    tables:
      - worksheet: comparison
        title: Ultimate losses by method
        across: method
        where: reserving.compares_methods and ultimates.has_begun
      - {worksheet: ultimates, title: Selection and reserves, omit_blank: true, where: has_begun}
    notes: Leading periods with no premium or losses are not printed.
  ultimate_counts:
    compact: true
    tables: [{worksheet: ultimate_counts, omit_blank: true, where: has_begun}]
    notes: Leading periods with no claims are not printed.
  standard_errors:
    units: Dollars
    tables: [standard_errors]
    notes: >-
      The model takes volume averages of all periods and no tail, so its ultimate losses need not be those
      selected. The standard error of the total is not the sum of the periods'.

  industry_triangles:
    <<: *triangles
    title: Industry development
    tables:
      - {worksheet: industry_triangles, columns: value, across: age, where: has_begun and age <= industry_printed_ages.age}
      - worksheet: industry_triangles
        columns: link_ratio
        across: age
        where: has_begun and not is_latest and age < industry_printed_ages.age
      - {worksheet: industry_average_factors, across: age, where: age < industry_printed_ages.age}
      - worksheet: industry_development_factors
        title: Selection
        across: age
        omit_blank: true
        where: age <= industry_printed_ages.age
  industry_excluded_link_ratios: {tables: [industry_excluded_link_ratios]}

  industry_estimates:
    <<: *estimates
    title: Estimates of industry ultimate losses
    tables:
      - {<<: *from_reported, worksheet: industry_estimates, where: industry_ultimates.has_begun}
      - {<<: *others, worksheet: industry_estimates, where: industry_ultimates.has_begun}
    notes: >-
      Leading periods with no premium or losses are not printed. BF is Bornhuetter-Ferguson. The Cape Cod
      loss ratio has a decay of {cape_cod_decay} and a trend of {cape_cod_trend} a year.
  industry_ultimates:
    <<: *ultimates
    title: Selected industry ultimate losses
    tables:
      - {worksheet: industry_comparison, title: Ultimate losses by method, across: method, where: industry_ultimates.has_begun}
      - {worksheet: industry_ultimates, title: Selection and reserves, omit_blank: true, where: has_begun}
  industry_ultimate_counts:
    compact: true
    tables: [{worksheet: industry_ultimate_counts, omit_blank: true, where: has_begun}]
    notes: Leading periods with no claims are not printed.

  investment:
    title: Return on investment
    tables:
      - {worksheet: yields, omit_blank: true}
      - {worksheet: investment, omit_blank: true, where: not is_missing(rate)}
  discount:
    tables:
      - {worksheet: discount, where: not is_missing(investment.rate)}
    notes: Payments are discounted from the middle of each interval to the start of the accident year.
  given_payments:
    compact: true
    per: []
    tables:
      - {worksheet: given_payments, columns: share, across: coverage}
      - {worksheet: given_payments, columns: years, across: coverage, where: not is_missing(investment.rate)}
      - {worksheet: given_payments, columns: discounted, across: coverage, where: not is_missing(investment.rate)}
  derived_payments:
    compact: true
    tables:
      - {worksheet: derived_payments, where: not is_missing(investment.rate)}
