# Expected figures are printed in the instructions, or worked out in the comment beside them.

tests:
  Two buildings under one occurrence limit, Form A (13):
    date: 2012-12-31
    inputs:
      locations: |
        location_id,county,construction_class,deductible,stories,liability,occurrence_policy,occurrence_limit
        1,San Mateo County,4B,5%,3,10000000,P,7500000
        2,SAN MATEO,4C,10%,3,10000000,P,7500000
    expect:
      occurrence_limits.before[subzone=A1]: 8,500,000
      zone_summary.direct_pml[zone=A]: 7,500,000

  Contents are added to a house but not to a condominium:
    date: 2012-12-31
    inputs:
      locations: |
        location_id,county,construction_class,deductible,stories,liability,policy_form
        House,Orange,1B,Mini,2,400000,HO-3
        Condominium,Orange,1B,Mini,2,100000,HO-6
    expect:
      # 400,000 x 1.5 + 100,000, at 0.50%
      zone_totals.direct_liability[zone=B]: 700,000
      zone_totals.direct_pml[zone=B]: 3,500

  A large flat deductible leaves the percentage to the company:
    date: 2012-12-31
    inputs:
      locations: |
        location_id,county,construction_class,deductible,stories,liability,pml_percent
        1,Kern,5C,$2000000,3,10000000,40%
    expect:
      zone_totals.direct_pml[zone=C]: 4,000,000
    checks: {flat_deductibles_reach_minimum: passed}

  A flat deductible below the standard does not, Form A (7):
    date: 2012-12-31
    inputs:
      locations: |
        location_id,county,construction_class,deductible,stories,liability,pml_percent
        1,Kern,5C,$2000000,3,10000000,40%
        2,Kern,5C,$2000000,3,30000000,40%
    checks: {flat_deductibles_reach_minimum: failed}

  Reinsurance cannot raise the PML:
    date: 2012-12-31
    inputs:
      locations: |
        location_id,county,construction_class,deductible,stories,liability,net_liability,net_pml_percent
        1,Kern,4B,5%,3,1000,900,80%
    checks: {net_pml_is_within_direct: failed}
