# From triangles to cumulative factors. Each industry table repeats the one above it on other data.

methods:
  development:
    title: Development
    use: develop_triangles
    per: coverage
    tables:
      incurred: {rows: incurred_triangle}
      paid: {rows: paid_triangle}
      count: {rows: count_triangle}
      selections:
        rows: development_selections
        columns:
          basis: if(development_selections.basis == "industry", "benchmark", development_selections.basis)
      exclusions: {rows: development_exclusions}
    settings:
      averages: shown_averages
      zeros: zero_cells
      high_low: high_and_low
      default: default_average
      valued_at: valuation_date
      incurred_increments: incurred_is_incremental
      paid_increments: paid_is_incremental
      count_increments: count_is_incremental

  industry_development:
    title: Industry development
    use: develop_triangles
    per: coverage
    tables:
      incurred: {rows: industry_incurred_triangle}
      paid: {rows: industry_paid_triangle}
      count: {rows: industry_count_triangle}
      selections:
        rows: industry_development_selections
        columns:
          basis: if(industry_development_selections.basis == "industry", "benchmark", industry_development_selections.basis)
      exclusions: {rows: industry_development_exclusions}
    settings:
      averages: industry_shown_averages
      zeros: zero_cells
      high_low: high_and_low
      default: industry_default_average
      valued_at: industry_valuation_date
      incurred_increments: industry_incurred_is_incremental
      paid_increments: industry_paid_is_incremental
      count_increments: industry_count_is_incremental
      is_selected: count(industry_development_selections) > 0 or not is_missing(industry_default_average)

worksheets:
  triangles: &triangles
    title: Development triangles
    rows: development_cells
    per: [coverage, measure]
    cases:
      developed: {label: Before the latest diagonal, when: not is_latest}
    columns:
      period: {label: Accident period}
      age: {label: Age in months, format: plain}
      value: {label: Cumulative value, format: count, note: "From the filer’s data, added up if it holds increments"}
      link_ratio:
        label: Link ratio, from each age to the next
        formula: next(value) / value
        only: developed
        format: factor
        flag: is_excluded
      is_excluded: {label: Excluded from the averages by the filer, hidden: true}
  industry_triangles:
    <<: *triangles
    title: Industry development triangles
    rows: industry_development_cells

  average_factors: &averages
    title: Average link ratios
    rows: development_averages
    per: [coverage, measure]
    columns:
      age: {label: From age, format: plain}
      factor: {label: Average link ratio, format: factor(4), note: "Averages of the link ratios, as the remarks below describe"}
  industry_average_factors:
    <<: *averages
    title: Industry average link ratios
    rows: industry_development_averages

  development_factors:
    title: Selected development factors
    rows: development_intervals
    per: [coverage, measure]
    cases: &cases
      none: {label: If it is “none”, when: basis == "none"}
      manual: {label: If it is “manual”, when: basis == "manual"}
      by_average: {label: If the basis is an average, when: 'left(basis, 6) in ["simple", "volume"]'}
      compared: {label: With a benchmark, when: 'not is_missing(lookup(development_selections.benchmark_factor, age_from=age))'}
    columns: &factors
      age: {label: From age, format: plain}
      basis:
        label: Basis
        formula: if_missing(lookup(development_selections.basis, age_from=age), development_intervals.basis)
      benchmark: &benchmark
        label: Benchmark
        formula: lookup(development_selections.benchmark_factor, age_from=age)
        only: compared
        format: factor(4)
      selected: &selected
        label: Selected
        formula:
          by_average: lookup(average_factors.factor, average=basis)
          manual: lookup(development_selections.manual_factor, age_from=age)
          none: 1
          otherwise: benchmark
        round: factor_decimals
        format: factor(4)
        emphasis: true
        note: The factor from the last age is the tail
      cumulative:
        label: To ultimate
        formula: remaining_product(selected)
        round: factor_decimals
        format: factor(4)
      ratio_to_ultimate: {label: Share of ultimate, formula: 1 / cumulative, format: percent}
      is_tail: {label: It is the tail, formula: age == largest(age), hidden: true}
  industry_development_factors:
    title: Selected industry development factors
    rows: industry_development_intervals
    per: [coverage, measure]
    cases:
      <<: *cases
      compared: {label: With a benchmark, when: 'not is_missing(lookup(industry_development_selections.benchmark_factor, age_from=age))'}
    columns:
      <<: *factors
      basis:
        label: Basis
        formula: if_missing(lookup(industry_development_selections.basis, age_from=age), industry_development_intervals.basis)
      benchmark:
        <<: *benchmark
        formula: lookup(industry_development_selections.benchmark_factor, age_from=age)
      selected:
        <<: *selected
        formula:
          by_average: lookup(industry_average_factors.factor, average=basis)
          manual: lookup(industry_development_selections.manual_factor, age_from=age)
          none: 1
          otherwise: benchmark

  excluded_link_ratios:
    title: Link ratios excluded from the averages
    rows: development_exclusions
    columns:
      link_ratio: {label: Link ratio, formula: triangles.link_ratio}
      reason: {}
  industry_excluded_link_ratios:
    title: Industry link ratios excluded from the averages
    rows: industry_development_exclusions
    columns:
      link_ratio: {label: Link ratio, formula: industry_triangles.link_ratio}
      reason: {}
