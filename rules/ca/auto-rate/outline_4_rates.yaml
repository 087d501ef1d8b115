outline:
  rate_exhibits:
    title: Rate exhibits
    template: common/rating/rate-exhibits.html
  algorithm:
    title: Algorithm
    level: 2
    when: &has_manual count(rating_steps) > 0
    template: common/rating/algorithm.html
    exhibits: algorithm
  base_rates:
    title: Base rates
    level: 2
    exhibits: rating_base_rates
  differentials:
    title: Differentials
    level: 2
    when: *has_manual
    exhibits: rating_differentials
    if_empty: The manual has no differentials.
  discounts_and_surcharges:
    title: Discounts and surcharges
    level: 2
    when: *has_manual
    exhibits: rating_discounts
    if_empty: The manual has no discounts or surcharges.
  final_rates:
    title: Calculation of final rates
    level: 2
    when: *has_manual
    template: common/rating/final-rates.html
    exhibits: [off_balance, final_rates]
  rate_level_change:
    title: Calculation of the rate level change
    level: 2
    when: *has_manual
    template: common/rating/rate-level-change.html
    exhibits: [rating_level_change, book_change]
  dislocation:
    title: Dislocation and capping
    level: 2
    when: *has_manual
    template: common/rating/dislocation.html
    exhibits: [dislocation, capping]

  dependent_categories:
    title: Dependent categories
    exhibits: dependent_vehicles
    if_empty: This filing reports no other category of vehicle whose rates follow these.

  manual:
    title: Rate manual pages
    if_empty: This filing includes no pages of the rate manual.
    template: common/rating/manual.html
    exhibits: manual_value_groups
  current_manual:
    title: Current manual
    level: 2
    exhibits: [manual_current, manual_current_factors]
  proposed_manual:
    title: Proposed manual
    level: 2
    new_page: true
    exhibits: [manual_proposed, manual_proposed_factors]

  rating_examples:
    title: Rating examples
    exhibits: [example_premiums, example_steps]
