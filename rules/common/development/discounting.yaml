# The return on investment, the payment patterns, and the discount factors that follow from both.

settings:
  investment_return:
    label: Return on investment
    type: ratio
    format: percent(2)
    optional: true
    min: -5%
    max: 50%
    description: Net of expenses. State it, or supply bond yields.
  investment_expense:
    label: Investment expense
    type: ratio
    format: percent(2)
    default: 0%
    min: 0%
    max: 5%
    description: Taken off the weighted bond yield.

inputs:
  bond_yields:
    label: Bond yields
    presence: optional
    keys: term
    columns:
      term: text
      yield: {type: ratio, format: percent(2), min: -5%, max: 50%}
      claim_payments: {type: number, format: count, optional: true, min: 0}
      weight:
        type: ratio
        min: 0%
        max: 100%
        required_when: is_missing(claim_payments)
        description: Give a weight, or the claim payments that fall in this term.

  payment_pattern:
    label: Payment patterns
    description: The share of an accident year's losses that is paid in the months up to each age, since the age before.
    presence: optional
    keys: [coverage, age]
    columns:
      coverage: {type: text, references: coverages}
      age: {label: Age in months, type: integer, format: plain, min: 1}
      share: {label: Share paid, type: ratio}
      paid_thousands: {label: "Expected payments, thousands", type: number, format: count, optional: true}

worksheets:
  yields:
    title: Bond yields by term
    rows: bond_yields
    cases:
      stated: {label: Stated, when: not is_missing(bond_yields.weight)}
      with_payments: {label: With payments, when: not is_missing(bond_yields.claim_payments)}
    columns:
      yield: {total: "weighted_average(yield, weight)"}
      claim_payments: {only: with_payments, total: sum}
      weight:
        label: Weight
        formula: {stated: bond_yields.weight, otherwise: claim_payments / sum(claim_payments)}
        format: percent
        total: sum

  investment:
    title: Return on investment
    cases:
      from_bonds: {label: From bond yields, when: count(bond_yields) > 0}
    columns:
      gross_yield: {formula: total(yields.yield), only: from_bonds, format: percent(2)}
      expense: {formula: investment_expense, only: from_bonds}
      rate:
        label: Return on investment
        formula: {from_bonds: gross_yield - expense, otherwise: investment_return}
        format: percent(2)
        emphasis: true

  given_payments:
    title: Payment patterns
    rows: payment_pattern
    per: coverage
    order_by: age
    columns:
      share: {total: sum}
      years:
        label: Years to payment
        formula: (age + prior(age, first=0)) / 24
        format: number
        total: weighted_average(years, share)
      discounted: &discounted
        label: Discounted share
        formula: share / (1 + investment.rate) ^ years
        format: percent(2)
        total: sum

  paid_ages:
    title: Ages of the paid triangles
    rows: development_factors
    per: [coverage, measure]
    where: measure == "paid" and count(payment_pattern, by=coverage) == 0
    columns:
      age: {label: Age in months}
      is_tail: {}

  derived_payments:
    title: Payment patterns from paid development
    rows: paid_ages
    group_by: [coverage, age]
    per: coverage
    cases:
      last: {label: "The last age, which takes the tail too", when: 'lookup(paid_ages.is_tail, measure="paid")'}
    columns:
      cumulative:
        label: Paid to date
        formula:
          last: 100%
          otherwise: lookup(development_factors.ratio_to_ultimate, measure="paid")
        format: percent
      share: {label: Share paid, formula: "cumulative - prior(cumulative, first=0)", format: percent, total: sum}
      period_length:
        label: Months in an accident period
        formula: largest(period_months(accident_periods.period))
        format: plain
        hidden: true
      years:
        label: Years to payment
        formula: (age + prior(age, first=0) + 12 - period_length) / 24
        format: number
        total: weighted_average(years, share)
        note: A shorter accident period is centred in its year.
      discounted: *discounted

  discount:
    title: Discount factors
    rows: coverages
    where: count(payment_pattern) > 0 or count(derived_payments) > 0
    cases:
      with_amounts: {label: With expected payments, when: not is_missing(sum(payment_pattern.paid_thousands)) and count(payment_pattern) > 0}
      given: {label: Given pattern, when: count(payment_pattern) > 0}
      developed: {label: Otherwise, when: count(accident_periods) > 0}
    columns:
      name: {}
      paid_total:
        label: Expected payments
        formula:
          with_amounts: 1000 * sum(payment_pattern.paid_thousands)
          developed: sum(ultimates.ultimate, where=ultimates.is_newest)
        format: money
      duration:
        label: Average years to payment
        formula: {given: total(given_payments.years), otherwise: total(derived_payments.years)}
        format: number
      factor:
        label: Discount factor
        formula:
          given: total(given_payments.discounted) / total(given_payments.share)
          otherwise: total(derived_payments.discounted)
        format: factor(4)
        emphasis: true

checks:
  one_investment_return:
    label: The return on investment is given in one way
    when: count(bond_yields) > 0
    require: is_missing(investment_return)
    severity: error
    message: Both investment_return and bond yields are given. Remove one of them.
  bond_weights:
    label: The weights of the bond yields add up to 100%
    when: count(bond_yields) > 0
    require: abs(total(yields.weight) - 1) <= 0.1%
    severity: blocking
    message: The weights of the bond yields add up to {total(yields.weight) | percent(2)}.
  payment_shares:
    label: Each payment pattern adds up to 100%
    rows: discount
    when: count(payment_pattern) > 0
    require: abs(total(given_payments.share) - 1) <= 0.5%
    severity: blocking
    message: The payment pattern of {coverage} adds up to {total(given_payments.share) | percent(2)}.
  investment_expense_used:
    label: The investment expense is used
    when: investment_expense > 0
    require: count(bond_yields) > 0
    severity: error
    message: '"investment_expense" would be ignored. It comes off bond yields, and "investment_return" is already net.'
