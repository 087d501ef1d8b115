outline:
  territories:
    title: Territorial differentials
    level: 2
    template: common/rating/territories.html
    exhibits: [indicated_territories, territory_effects, changed_territories]
    if_empty: This filing reports no change to territorial differentials.
  rate_groups:
    title: Vehicle rate groups
    level: 2
    template: common/rating/rate-groups.html
    exhibits: [indicated_rate_groups, changed_rate_groups]
    if_empty: This filing reports no change to rate group factors.
  changed_variables:
    title: Changes to rating variables and the algorithm
    level: 2
    template: common/rating/changed-variables.html
    exhibits: [indicated_variables, changed_factors, changed_steps]
    if_empty: This filing reports no change to the current rating variables or to the algorithm.
  new_variables:
    title: New rating variables
    level: 2
    template: common/rating/new-variables.html
    exhibits: [indicated_new_variables, changed_new_variables]
    if_empty: This filing reports no new rating variable.
  discounts:
    title: Discounts and surcharges
    level: 2
    template: common/rating/discounts.html
    exhibits: [indicated_discounts, changed_discounts]
    if_empty: This filing reports no change to discounts or surcharges.
  endorsements:
    title: Endorsements
    level: 2
    exhibits: endorsement_changes
    if_empty: This filing reports no change to endorsements that have a flat premium.
