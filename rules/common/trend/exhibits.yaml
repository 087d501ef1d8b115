charts:
  trend_fit:
    title: Actual and modelled frequency, severity and loss cost
    worksheet: trend_values
    type: points
    columns: actual
    lines: [selected, fitted]
    plot_per: measure
    side_by_side: 1
  trend_residuals:
    title: Residuals of the selected models
    worksheet: trend_residuals
    type: column
    columns: residual
    plot_per: measure
  trend_quantiles:
    title: Residuals against normal quantiles
    worksheet: trend_residuals
    type: points
    x: quantile
    columns: residual
    lines: normal
    plot_per: measure

exhibits:
  trend_summary:
    title: Summary of the trend models
    per: []
    tables:
      - {worksheet: trend_rates, title: Annual rates}
      - {worksheet: trend_regressions, title: Selected models}
      - {worksheet: trend_means, title: Means imposed as intercepts}
    notes:
      - The annual rates do not include steps in level, which the modelled loss costs do.

  trend_experience:
    title: Experience for trend
    units: &units Frequency per 1,000 exposures; severity per claim and loss cost per exposure, in dollars
    new_page: true
    compact: true
    tables: [trend_experience]

  trend_design:
    title: Design matrix
    new_page: true
    compact: true
    tables: [{worksheet: trend_design, across: term}]
    notes:
      - >-
        Time is measured to the middle of each period. The term all_years is the time in years; a
        scalar is 1 from its first period; a trend is the years since the start of its first period;
        and a season is 1 in its part of the year.

  trend_regression:
    title: Regression
    units: Natural logarithms, with slopes per year
    new_page: true
    compact: true
    tables:
      - {worksheet: trend_coefficients, title: Coefficients}
      - {worksheet: trend_slopes, title: Cumulative slopes}
      - worksheet: trend_statistics
        title: Analysis of variance and fit
        layout: across
        columns:
          [n, excluded, parameters, ss_regression, ss_residual, ss_total, df_regression, df_residual,
           ms_regression, ms_residual, f_stat, f_significance, multiple_r, r2, adjusted_r2, std_error]
    notes:
      - >-
        Intervals have a confidence of {1 - trend_significance | percent(0)}. A term with no
        experience is zero in the fitted model. Loss cost takes the larger of the two counts of
        parameters, and leaves out the periods that either model excludes.

  trend_values:
    title: Modelled loss cost
    units: *units
    new_page: true
    compact: true
    tables: [modelled_loss_cost]

  trend_charts:
    title: Actual against modelled
    units: *units
    new_page: true
    compact: true
    tables: [{worksheet: trend_measures, layout: across}, {chart: trend_fit}]

  trend_residuals:
    title: Tests of the residuals
    new_page: true
    tables:
      - worksheet: trend_statistics
        columns:
          [runs, expected_runs, runs_statistic, runs_critical, runs_random, qq_correlation, qq_critical,
           residuals_normal]
      - {chart: trend_residuals}
      - {chart: trend_quantiles}
    notes:
      - >-
        The tests are at the {trend_significance} level. The runs offset is {trend_runs_offset}. The
        residual of rank i is plotted at the probability (i − c) ÷ (n + 1 − 2c), where c is
        {trend_quantile_offset}.
