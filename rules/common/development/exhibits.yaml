worksheets:
  reserving:
    title: What the development rests on
    columns:
      compares_methods:
        label: The filer chooses among methods
        formula: count(method_selections) > 0 or not is_missing(default_method)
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
      name:
        formula: >-
          if(method == "incurred", "losses as reported", method == "chain_ladder", "the chain ladder",
          method == "paid_chain_ladder", "the paid chain ladder", method == "loss_ratio", "the expected loss ratio",
          method == "frequency_severity", "frequency and severity", method == "bf", "Bornhuetter-Ferguson",
          method == "paid_bf", "paid Bornhuetter-Ferguson", method == "benktander", "Benktander",
          method == "cape_cod", "Cape Cod", method == "emergence", "emergence", "a weighted average")
        hidden: true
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
      - {worksheet: triangles, columns: value, across: age, where: has_begun}
      - {worksheet: triangles, columns: link_ratio, across: age, where: has_begun and not is_latest}
      - {worksheet: average_factors, across: age}
      - {worksheet: development_factors, title: Selection, across: age}
    notes:
      - Periods before the first that has a value are nil throughout, and are not printed.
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

  estimates:
    title: Estimates of ultimate losses
    units: Dollars
    compact: true
    new_page: true
    tables:
      - &chain_ladder
        worksheet: estimates
        title: Chain ladder
        columns: [age, reported, factor, chain_ladder, unreported_share]
      - &by_ratio
        worksheet: estimates
        title: From an expected loss ratio
        columns: [earned_premium, expected_loss_ratio, loss_ratio, bf, benktander]
        where: count(where=not is_missing(loss_ratio)) > 0
      - &by_units
        worksheet: estimates
        title: From frequency and severity
        columns: [units, unit_cost, frequency_severity, bf, benktander]
        where: count(where=not is_missing(frequency_severity)) > 0
      - &cape_cod
        worksheet: estimates
        title: Cape Cod
        columns: [earned_premium, used_up_premium, cape_cod_ratio, cape_cod]
        where: reserving.compares_methods and count(where=not is_missing(cape_cod)) > 0
      - &weighted
        worksheet: estimates
        title: Weighted
        columns: [weight, weighted_average]
        where: not is_missing(weight) and (weight > 0 or ultimates.method == "weighted_average")
      - &paid
        worksheet: estimates
        title: From paid losses
        columns: [paid, paid_factor, paid_chain_ladder, paid_bf]
        where: count(where=not is_missing(paid_factor)) > 0
      - &emergence
        worksheet: estimates
        title: Emergence
        columns: [prior_ultimate, prior_reported, prior_share, emergence]
        where: count(where=not is_missing(emergence)) > 0

  ultimates:
    title: Selected ultimate losses
    per: coverage
    units: Dollars
    compact: true
    new_page: true
    tables:
      - {worksheet: comparison, across: method, where: is_available and reserving.compares_methods}
      - {worksheet: ultimates, title: Selection}
      - {worksheet: reserve_summary, title: Reserves}
  ultimate_counts: {compact: true, tables: [ultimate_counts]}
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
      - {worksheet: industry_triangles, columns: value, across: age, where: has_begun}
      - {worksheet: industry_triangles, columns: link_ratio, across: age, where: has_begun and not is_latest}
      - {worksheet: industry_average_factors, across: age}
      - {worksheet: industry_development_factors, title: Selection, across: age}
  industry_excluded_link_ratios: {tables: [industry_excluded_link_ratios]}

  industry_estimates:
    title: Estimates of industry ultimate losses
    units: Dollars
    compact: true
    new_page: true
    tables:
      - {<<: *chain_ladder, worksheet: industry_estimates}
      - {<<: *by_ratio, worksheet: industry_estimates}
      - {<<: *by_units, worksheet: industry_estimates}
      - {<<: *cape_cod, worksheet: industry_estimates, where: count(where=not is_missing(cape_cod)) > 0}
      - {<<: *weighted, worksheet: industry_estimates, where: not is_missing(weight)}
      - {<<: *paid, worksheet: industry_estimates}
      - {<<: *emergence, worksheet: industry_estimates}
  industry_ultimates:
    title: Selected industry ultimate losses
    per: coverage
    units: Dollars
    compact: true
    new_page: true
    tables:
      - {worksheet: industry_comparison, across: method, where: is_available}
      - {worksheet: industry_ultimates, title: Selection}
      - {worksheet: industry_reserve_summary, title: Reserves}
  industry_ultimate_counts: {compact: true, tables: [industry_ultimate_counts]}

  investment:
    title: Return on investment
    tables:
      - yields
      - {worksheet: investment, where: count(bond_yields) > 0}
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
