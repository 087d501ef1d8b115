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
