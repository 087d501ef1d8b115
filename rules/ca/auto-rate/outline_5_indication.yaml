outline:
  indication_exhibits: {title: Indication exhibits, appendix: true}
  rate_need: {title: Rates needed, level: 2, exhibits: [indication, pricing, complement_ratio, parts]}
  loss_ratios: {title: Experience, level: 2, new_page: true, exhibits: experience}
  loss_projection:
    title: Projected losses
    level: 2
    new_page: true
    exhibits: [losses, selected_trend_factors, modelled_trend_factors, loads]
  premium_projection:
    title: Projected premium
    level: 2
    new_page: true
    exhibits: [book, programme, projected_premium, average_premium, on_level, rate_history]

  expense_exhibits: {title: Expenses, appendix: true}
  expense_detail: {title: Expenses by item, level: 2, exhibits: expense_items}
  levy_detail: {title: Levies, level: 2, exhibits: [levies, statistical_assessments, regulatory_assessments]}
