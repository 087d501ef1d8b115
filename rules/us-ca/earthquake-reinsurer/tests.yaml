tests:
  A retrocessionaire leaves out catastrophe cover:
    date: 2012-12-31
    settings: {filer: retrocessionaire}
    inputs:
      locations: |
        location_id,subzone,rise,liability,net_liability,pml_percent,business
        Per risk,B1,high,1000000,600000,20%,
        Catastrophe,B1,,9000000,,,catastrophe
    expect:
      # 600,000 x 20%
      zone_summary.net_pml[zone=B]: 120,000
      conclusion.due: 2013-09-30

  The minimum of a class holds where no deductible is given:
    date: 2012-12-31
    settings: {filer: reinsurer}
    inputs:
      locations: |
        location_id,subzone,rise,construction_class,liability,pml_percent
        Adobe,A1,low,5C,1000000,1%
    expect:
      # 1,000,000 x 75%
      zone_totals.direct_pml[zone=A]: 750,000
