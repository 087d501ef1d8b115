# Invented figures, worked by hand.
tests:
  The selected change moves the base rates, to the cent:
    date: 2024-01-01
    settings: {valuation_date: 2023-12-31}
    inputs:
      coverages: |
        coverage,name
        BI,Bodily injury
      selected_rate_changes: |
        coverage,rate_change
        BI,5%
      rating_variables: |
        variable,name,kind
        class,Class,differential
        student,Student discount,discount
      rating_steps: |
        version,coverage,step,variable,round_to
        both,BI,1,class,0.01
        both,BI,2,student,1
      rating_factors: |
        coverage,variable,level,current,proposed
        BI,class,A,1,1
        BI,class,B,2,2
        BI,student,No,0%,0%
        BI,student,Yes,10%,10%
      base_rates: |
        coverage,territory,base_rate
        BI,East,100.10
      rating_examples: |
        example,description,territory,coverages,class,student
        1,A student,East,BI,B,Yes
    expect:
      off_balance.factor[coverage=BI]: 1.000000
      final_rates.proposed_base_rate[coverage=BI;territory=East]: 105.1100  # from 105.105
      example_steps.proposed[example=1;coverage=BI;step=1]: 210.2200
      example_premiums.current[example=1;coverage=BI]: 180.00  # from 180.18
      example_premiums.proposed[example=1;coverage=BI]: 189.00  # from 189.198

  # Premium goes 100 + 180 + 200 = 480; with class B at 2.5, 525; with the discount at 20%, 500; and
  # with West up 10%, 520. The base rates change by 1.05 × 480 ÷ 520, to 96.92 and 213.23.
  Changed factors are balanced back to the selected change:
    based_on: The selected change moves the base rates, to the cent
    inputs:
      rating_factors: |
        coverage,variable,level,current,proposed
        BI,class,A,1,1
        BI,class,B,2,2.5
        BI,student,No,0%,0%
        BI,student,Yes,10%,20%
      base_rates: |
        coverage,territory,base_rate,territory_change
        BI,East,100,0%
        BI,West,200,10%
      vehicles: |
        vehicle,territory,coverages,class,student
        1,East,BI,A,No
        2,East,BI,B,Yes
        3,West,BI,A,No
    expect:
      off_balance.differentials[coverage=BI]: 9.375%
      off_balance.discounts[coverage=BI]: -4.762%
      off_balance.territories[coverage=BI]: 4.000%
      off_balance.factor[coverage=BI]: 0.92308
      final_rates.proposed_base_rate[coverage=BI;territory=East]: 96.920
      final_rates.proposed_base_rate[coverage=BI;territory=West]: 213.230
      rating_level_change.combined[coverage=BI]: 5.000%
      book_change.proposed[coverage=BI]: 504.00  # 97 + 194 + 213
      dislocation.count[basis=percent;band=Down 5% or less]: 1
      dislocation.count[basis=percent;band=Up 5.1% to 10%]: 2
      dislocation.count[basis=dollars;band=Up $50 or less]: 2
    checks: {book_change_agrees: passed, coverage_change_agrees: passed}

  Caps hold each vehicle's change:
    based_on: Changed factors are balanced back to the selected change
    settings: {cap_increase: 5%, cap_decrease: 1%}
    expect:
      capping.increases: 2
      capping.decreases: 1
      capping.capped: 498.00  # 99 + 189 + 210
      capping.effect: -1.250%
      dislocation.capped_count[basis=percent;band=Up 5% or less]: 2

  Rounding that loses the selected change is pointed out:
    based_on: The selected change moves the base rates, to the cent
    inputs:
      base_rates: |
        coverage,territory,base_rate
        BI,East,8
      vehicles: |
        vehicle,territory,coverages,class,student
        1,East,BI,A,No
    expect:
      dislocation.count[basis=percent;band=No change]: 1
    checks: {book_change_agrees: failed}

  # Loss ratios of 50% and 90% against 60% are relativities of 5/6 and 1.5. At credibilities of 1 and
  # 0.5 they are 5/6 and 1.25, which average 0.9375. Class B is then 2 × 1.25 ÷ (5/6).
  Differentials are indicated with credibility, and balanced:
    based_on: Changed factors are balanced back to the selected change
    settings: {differential_credibility_claims: 400}
    inputs:
      differential_experience: |
        coverage,variable,level,earned_premium,losses,claim_count
        BI,class,A,3000,1500,900
        BI,class,B,1000,900,100
        BI,territory,East,1000,660,400
        BI,territory,West,3000,1740,400
        BI,student,No,2000,1280,400
        BI,student,Yes,2000,1120,400
    expect:
      differential_indication.credibility[coverage=BI;variable=class;level=B]: 50.0%
      differential_indication.balanced[coverage=BI;variable=class;level=A]: -11.11%
      differential_indication.indicated[coverage=BI;variable=class;level=A]: 1.0000
      differential_indication.indicated[coverage=BI;variable=class;level=B]: 3.0000
      differential_indication.indicated[coverage=BI;variable=territory;level=East]: 0.5690  # 0.5 × 66 ÷ 58
      differential_indication.indicated[coverage=BI;variable=student;level=Yes]: 0.7875  # 0.9 × 56 ÷ 64
    checks: {differential_moves_towards_indication: failed}  # East falls against West
