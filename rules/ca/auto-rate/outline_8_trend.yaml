outline:
  trend_appendix:
    title: Loss trend
    appendix: true
    exhibits:
      [trend_summary, trend_experience, trend_design, trend_regression, trend_values, trend_charts,
       trend_residuals]
