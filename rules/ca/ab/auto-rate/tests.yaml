tests:
  The benchmark is 7% through September 2023:
    date: 2023-09-30
    parameters:
      health_levy: {value: 0, source: Test}
    settings:
      valuation_date: 2020-12-31
      default_average: volume_all
      new_business_date: 2024-01-01
      year_weighting: volume
      complement: adequate_rates
      discount_losses: false
      ulae_factor: 1
    inputs:
      coverages: |
        coverage,name
        TPL,Liability
      incurred_triangle: |
        coverage,period,age,value
        TPL,2020,12,660
      valuation: |
        coverage,period,earned_premium
        TPL,2020,1000
      written_premium: |
        coverage,written_exposure,written_premium
        TPL,4,2000
      experience_years: |
        year
        2020
      policy_terms: |
        months,share
        12,100%
      premium_trends: |
        coverage,annual_rate
        TPL,0%
      loss_trends: |
        coverage,past,future
        TPL,0%,0%
      claim_counts: |
        coverage,claims
        TPL,1082
      credibility_standards: |
        coverage,full_credibility_claims
        TPL,1082
      expenses: |
        kind,item,ratio
        fixed,General,10%
        variable,Commission,15%
      selected_rate_changes: |
        coverage,rate_change
        TPL,-90%
    expect:
      impact.indicated[coverage=TPL]: 2.703%  # (66% + 10%) ÷ (1 − 15% − 4% − 7%) − 1

  The benchmark is 6% from October 2023:
    based_on: The benchmark is 7% through September 2023
    date: 2023-10-01
    expect:
      impact.indicated[coverage=TPL]: 1.333%
