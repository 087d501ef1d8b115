# From locations to sums insured by zone. Locations are grouped first, so that the rules run once for
# each postal area and not for each of millions of rows.

worksheets:
  postal_codes:
    title: Locations by postal code
    rows: locations
    group_by: [postal_code, line, occupancy_code, perils, currency, country]
    columns:
      code: upper(replace(replace(postal_code, " ", ""), "-", ""))
      area: >-
        if(matches(code, "[ABCEGHJ-NPRSTVXY]#[ABCEGHJ-NPRSTV-Z]#[ABCEGHJ-NPRSTV-Z]#")
           or matches(code, "[ABCEGHJ-NPRSTVXY]#[ABCEGHJ-NPRSTV-Z]"), left(code, 3), missing)
      rows: count(locations)
      # OED defines an empty value as zero.
      value: >-
        sum(if_missing(locations.sum_insured,
            if_missing(locations.building_tiv, 0) + if_missing(locations.other_tiv, 0)
            + if_missing(locations.contents_tiv, 0) + if_missing(locations.bi_tiv, 0)))
      deductibles: >-
        if(basis.insured_value,
           sum(min(if_missing(locations.deductible_amount, 0), if_missing(locations.sum_insured,
               if_missing(locations.building_tiv, 0) + if_missing(locations.other_tiv, 0)
               + if_missing(locations.contents_tiv, 0) + if_missing(locations.bi_tiv, 0)))),
           missing)

  areas:
    title: Locations by postal area
    rows: postal_codes
    group_by: [area, line, occupancy_code, perils, currency, country]
    columns:
      in_canada: upper(if_missing(country, "CA")) == "CA"
      zone: optional(lookup(postal_zones, area))
      form_line: if_missing(line, optional(lookup(occupancies, occupancy_code)))
      shake: is_missing(perils) or lookup(peril_lists.shake, perils)
      fire: is_missing(perils) or lookup(peril_lists.fire, perils)
      rate: if(upper(if_missing(currency, "CAD")) == "CAD", 1, optional(lookup(exchange_rates, currency)))
      treatment: >-
        if(not in_canada, "abroad", not (shake or fire), "not_covered", is_missing(zone), "outside", "reported")
      rows: {label: Rows, formula: sum(postal_codes.rows), format: count}
      sum_insured: {formula: sum(postal_codes.value) * rate, format: money}
      deductibles: {formula: sum(postal_codes.deductibles) * rate, format: money}

  stated_perils:
    title: Postal areas with a list of perils
    rows: areas
    where: not is_missing(perils)
    columns: {list: upper(perils)}
  peril_lists:
    title: Lists of perils
    rows: stated_perils
    group_by: perils
    columns:
      shake: count(peril_matches, where=peril_matches.found and peril_matches.shake) > 0
      fire: count(peril_matches, where=peril_matches.found and peril_matches.fire) > 0
      codes: replace(upper(perils), " ", "")
      # A mistyped code must not pass for a peril other than earthquake.
      is_known: codes != ";" and sum(peril_matches.characters) == length(replace(codes, ";", ""))
  peril_matches:
    title: Each list of perils against each code
    when: count(stated_perils) > 0
    rows: [peril_lists, perils_covered]
    columns:
      found: contains(codes, code)
      characters: length(codes) - length(replace(codes, code, ""))
      shake: perils_covered.shake
      fire: perils_covered.fire

  excluded_areas:
    title: Locations left out of the return
    rows: areas
    where: treatment != "reported"
    columns:
      reason: >-
        if(treatment == "abroad", "Outside Canada", treatment == "outside", "Outside the zones",
           "No earthquake cover")

  basis:
    title: Basis of the return
    columns:
      has_model: not nil_return and not is_missing(model_supplier)
      modelled: has_model and pml_basis == "model"
      insured_value: countrywide_rule and not nil_return and not modelled
      from_locations: count(locations) > 0
      from_zones: count(zone_sums) > 0

  exposure:
    title: Sum insured by zone
    rows: zones
    each: {line: {personal: Personal property, commercial: Commercial property}}
    cases:
      from_zones: {label: From sums by zone, when: basis.from_zones}
      from_locations: {label: From locations, when: basis.from_locations}
    columns:
      region: {}
      shake:
        label: Sum insured against shake
        formula:
          from_zones: sum(zone_sums.sum_insured)
          from_locations: >-
            sum(areas.sum_insured, by=[zone], form_line=line, where=areas.treatment == "reported" and areas.shake)
          otherwise: 0
        note: That of the zone and line in the data, where shake is covered.
        format: money
      fire:
        label: Sum insured against fire
        formula:
          from_zones: sum(if_missing(zone_sums.fire_sum_insured, zone_sums.sum_insured))
          from_locations: >-
            sum(areas.sum_insured, by=[zone], form_line=line, where=areas.treatment == "reported" and areas.fire)
          otherwise: 0
        note: That of the zone and line in the data, where fire following is covered.
        format: money
      sum_insured:
        label: Sum insured against either peril
        formula:
          from_zones: max(shake, fire)
          from_locations: sum(areas.sum_insured, by=[zone], form_line=line, where=areas.treatment == "reported")
          otherwise: 0
        format: money
      deductibles:
        formula:
          from_zones: min(sum(if_missing(zone_sums.deductible_amount, 0)), sum_insured)
          from_locations: sum(areas.deductibles, by=[zone], form_line=line, where=areas.treatment == "reported")
          otherwise: 0
        format: money

  zone_exposure:
    title: Sum insured by zone
    rows: zones
    group_by: zone
    columns:
      personal:
        label: Personal property
        formula: sum(exposure.sum_insured, line="personal")
        <<: &insured {format: thousands, total: sum, note: "From the data, where shake or fire following is covered."}
      commercial:
        label: Commercial property
        formula: sum(exposure.sum_insured, line="commercial")
        <<: *insured
      sum_insured: {label: Total, formula: personal + commercial, format: thousands, total: sum}

  reconciliation:
    title: Reconciliation to the data
    total_label: All rows of the data
    each:
      treatment:
        reported: Reported in the zones
        outside: "Excluded: postal code outside the zones"
        not_covered: "Excluded: no cover for shake or fire following"
        abroad: "Excluded: outside Canada"
    columns:
      rows:
        label: Rows
        formula: >-
          if(basis.from_locations, sum(areas.rows), treatment == "reported", count(zone_sums, by=[]), 0)
        note: &counted From the data, in which each row is counted once.
        format: count
        total: sum
      sum_insured:
        formula: >-
          if(basis.from_locations, sum(areas.sum_insured), treatment == "reported", total(zone_exposure.sum_insured), 0)
        note: *counted
        format: money
        total: sum

details:
  excluded: {title: Locations left out of the return, worksheet: excluded_areas}
