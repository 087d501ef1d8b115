# The figures are invented, and small enough to work by hand.

tests:
  The chain ladder needs a triangle and an average:
    date: 2021-03-01
    settings: {valuation_date: 2020-12-31, default_average: volume_all}
    inputs:
      coverages: |
        coverage,name
        CL,Collision
      incurred_triangle: |
        coverage,period,age,value
        CL,2018,12,100
        CL,2018,24,150
        CL,2018,36,165
        CL,2019,12,200
        CL,2019,24,330
        CL,2020,12,300
      valuation: |
        coverage,period,earned_premium
        CL,2019,500
        CL,2020,600
    expect:
      development_factors.selected[coverage=CL;measure=incurred;age=12]: 1.600
      development_factors.cumulative[coverage=CL;measure=incurred;age=12]: 1.760
      ultimates.ultimate[coverage=CL;period=2020]: 528
      ultimates.earned_premium[coverage=CL;period=2018]: missing
    checks: {diagonal_date: passed}

  An a priori loss ratio feeds the methods that rest on expected losses:
    based_on: The chain ladder needs a triangle and an average
    inputs:
      a_priori: |
        coverage,period,prior_earned_premium_thousands,prior_ultimate_thousands,rate_level_factor,drift_factor,other_premium_factor,loss_trend_factor,reform_factor,other_loss_factor,weight
        CL,2019,500,400,1.25,1,1,1.1,1,1,100%
        CL,2020,600,0,1,1,1,1,1,1,0%
      method_selections: |
        coverage,period,method,loss_ratio_weight
        CL,2019,loss_ratio,
        CL,2020,weighted_average,25%
    expect:
      a_priori_ratios.expected_loss_ratio[coverage=CL;period=2020]: 70.4%
      estimates.bf[coverage=CL;period=2020]: 482.4
      estimates.cape_cod_ratio[coverage=CL;period=2020]: 79.2%
      ultimates.ultimate[coverage=CL;period=2019]: 400
      ultimates.ultimate[coverage=CL;period=2020]: 501.6
    checks: {a_priori_weights: passed}

  Bond yields are weighted by claim payments, and discount a pattern from mid-year:
    based_on: The chain ladder needs a triangle and an average
    settings: {investment_expense: 0.5%}
    inputs:
      bond_yields: |
        term,yield,claim_payments
        Short,4%,300
        Long,6%,100
      payment_pattern: |
        coverage,age,share
        CL,12,75%
        CL,24,25%
    expect:
      investment.rate: 4.00%
      discount.factor[coverage=CL]: 0.9712
    checks: {bond_weights: passed, payment_shares: passed}

  Weights and shares must add up to one:
    based_on: An a priori loss ratio feeds the methods that rest on expected losses
    inputs:
      a_priori: |
        coverage,period,prior_earned_premium_thousands,prior_ultimate_thousands,rate_level_factor,drift_factor,other_premium_factor,loss_trend_factor,reform_factor,other_loss_factor,weight
        CL,2019,500,400,1,1,1,1,1,1,50%
        CL,2020,600,400,1,1,1,1,1,1,40%
      bond_yields: |
        term,yield,weight
        Short,4%,90%
      payment_pattern: |
        coverage,age,share
        CL,12,75%
    checks: {a_priori_weights: failed, bond_weights: failed, payment_shares: failed}
