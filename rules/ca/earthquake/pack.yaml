format: 1
title: Earthquake exposure return
description: >-
  A Canadian property insurer's earthquake exposure by zone, probable maximum loss (PML) and
  earthquake reserves. Before 2014 it follows the form with default factors, and from 2014 the
  countrywide formula.
extends: common/catastrophe-treaty
checked_against: >-
  the Earthquake Exposure Data form of the Office of the Superintendent of Financial Institutions
  (OSFI). The rule from 2014 is taken from study notes on section 4.5 of the Minimum Capital Test.
# The end of the phase-in, which is the last date that those notes speak of.
verified_through: 2022-12-31
date_label: Reporting date
currency: $

# Values start with 1998, the first year for which the form's N is above zero.
parameters:
  countrywide_rule:
    label: The countrywide formula has replaced the default factors
    type: boolean
    values:
      1998-01-01: {value: false, source: &form OSFI’s Earthquake Exposure Data form, standing: primary}
      2014-01-01:
        value: true
        source: The 2013 revision of OSFI’s guideline B-9; its date of effect is from study notes
        standing: secondary
  base_year:
    label: Base year
    type: year
    values:
      1998-01-01: {value: 1997, until: 2013-12-31, source: &note3 "OSFI’s form, part 4, note 3", standing: primary}
  build_up_years:
    label: Years of build-up
    type: integer
    min: 1
    values:
      1998-01-01: {value: 25, until: 2013-12-31, source: *note3, standing: primary}
  retention_share:
    label: Share of capital that may be retained
    type: ratio
    format: percent(0)
    values:
      1998-01-01: {value: 10%, source: "OSFI’s form, part 4, note 5", standing: primary}
      2014-01-01: {value: 10%, source: &mct "Study notes on the Minimum Capital Test, section 4.5", standing: secondary}
  epr_growth_share:
    label: Share of premium that may be added to the EPR
    type: ratio
    format: percent(0)
    values:
      1998-01-01: {value: 75%, until: 2013-12-31, source: "OSFI’s form, part 4, note 7", standing: primary}
  countrywide_exponent:
    label: Countrywide exponent
    type: number
    format: number(1)
    values:
      2014-01-01: {value: 1.5, source: *mct, standing: secondary}
  phase_in_start:
    label: First year of the phase-in
    type: year
    values:
      2014-01-01: {value: 2014, source: *mct, standing: secondary}
  phase_in_end:
    label: Last year of the phase-in
    type: year
    values:
      2014-01-01: {value: 2022, source: *mct, standing: secondary}
  weight_of_500:
    label: Weight of PML 500
    type: ratio
    format: percent(0)
    values:
      2014-01-01: {value: 68%, source: *mct, standing: secondary}
  reserve_multiple:
    label: Reserve multiple
    type: factor
    format: factor(2)
    values:
      2014-01-01: {value: 1.25, source: *mct, standing: secondary}
