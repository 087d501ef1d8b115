outline:
  group_rating: {title: Rating by membership of a group, level: 2, if_empty: This filing proposes no rating by membership of a group.}
  usage_based: {title: Usage-based discounts, level: 2, if_empty: This filing proposes no usage-based discount.}

  rule_changes: {title: Underwriting and rating rule changes, new_page: false}
  underwriting_rules: {title: Underwriting rules, level: 2, if_empty: No change to the underwriting rules is proposed.}
  rating_rules: {title: Rating rules, level: 2, if_empty: No change to the rating rules is proposed.}
