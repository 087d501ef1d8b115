# Pages 1 and 1B, the group's members, the report to reinsurers and the reconciliation.

worksheets:
  subzone_summary:
    title: Subzones
    rows: subzones
    each:
      section: {low: Low rise, high: High rise, unknown: Height not known, part_3: Part III}
    where: count(entries) > 0
    columns: &amounts
      direct_liability: {formula: sum(entries.direct_liability), total: sum}
      direct_pml: {label: Direct PML, formula: sum(entries.direct_pml), total: sum}
      net_liability: {formula: sum(entries.net_liability), total: sum}
      net_pml: {label: Net PML, formula: sum(entries.net_pml), total: sum}

  zone_totals:
    title: Business in each zone
    rows: zones
    columns: *amounts

  neighbours:
    title: High-rise PML of neighbouring zones
    rows: neighbouring_zones
    order_by: [zone, neighbour]
    columns:
      direct_pml: {label: Direct PML, heading: Neighbour’s high rise, formula: "sum(entries.direct_pml, zone=neighbour, height=\"high\")", format: money}
      net_pml: {label: Net PML, heading: Neighbour’s high rise, formula: "sum(entries.net_pml, zone=neighbour, height=\"high\")", format: money}
      share: {}
      direct_added: {label: Direct PML, heading: Added, formula: share * direct_pml, format: money}
      net_added: {label: Net PML, heading: Added, formula: share * net_pml, format: money}

  zone_summary:
    title: PML of an earthquake in each zone
    rows: zones
    cases:
      with_neighbours: {label: With neighbouring zones, when: conclusion.has_neighbours}
    columns:
      direct_added: {label: Direct, heading: Neighbouring high rise, only: with_neighbours, formula: sum(neighbours.direct_added), format: money}
      net_added: {label: Net, heading: Neighbouring high rise, only: with_neighbours, formula: sum(neighbours.net_added), format: money}
      direct_pml:
        label: Total direct PML
        formula: {with_neighbours: zone_totals.direct_pml + direct_added, otherwise: zone_totals.direct_pml}
        format: money
      net_pml:
        label: Total net PML
        formula: {with_neighbours: zone_totals.net_pml + net_added, otherwise: zone_totals.net_pml}
        format: money
      recovery: {label: Catastrophe recovery, formula: sum(recoveries.recovery), format: money}
      retained_pml: {label: Net PML after catastrophe treaty, formula: net_pml - recovery, format: money, emphasis: true}

  recoveries:
    title: Recoveries by zone and layer
    rows: [treaty_layers, zones]
    columns:
      recovery: {formula: "placed * clamp(zone_summary.net_pml - attachment, 0, limit)", format: money}

  authority:
    title: California Earthquake Authority policies
    rows: zones
    where: count(risks, where=risks.treatment == "authority" and not is_missing(risks.zone)) > 0
    columns:
      policies: {formula: "sum(risks.rows, where=risks.treatment == \"authority\")", format: count, total: sum}
      liability: {label: Face amount, formula: "sum(risks.face, where=risks.treatment == \"authority\")", format: money, total: sum}

  members:
    title: Members of the group
    rows: entries
    group_by: member
    order_by: member
    columns: *amounts

  cessions:
    title: Entries that are reinsured
    rows: entries
    where: if_missing(direct_liability > net_liability, false)
    columns:
      treaty: {}
      subzone: {}
      liability: {formula: direct_liability - net_liability, format: money}
      pml: {label: PML, formula: direct_pml - net_pml, format: money}
  ceded:
    title: Liabilities ceded
    rows: cessions
    group_by: [treaty, subzone]
    per: treaty
    order_by: subzone
    columns:
      low_rise: {heading: Liability ceded, formula: "sum(cessions.liability, height=\"low\")", format: money, total: sum}
      high_rise: {heading: Liability ceded, formula: "sum(cessions.liability, height=\"high\")", format: money, total: sum}
      other: {label: No height, heading: Liability ceded, formula: "sum(cessions.liability, height=\"unknown\")", format: money, total: sum}
      liability: {label: Total, heading: Liability ceded, formula: low_rise + high_rise + other, format: money, total: sum}
      pml: {label: PML ceded, formula: sum(cessions.pml), format: money, total: sum}

  reconciliation:
    title: Reconciliation to the data
    total_label: All rows of the data
    each:
      treatment:
        reported: Reported by zone
        authority: Earthquake Authority, on page 1B only
        catastrophe: "Excluded: aggregate or catastrophe cover"
        not_in_force: "Excluded: not in force"
    columns:
      rows: {formula: sum(risks.rows), format: count, total: sum}
      face: {label: Amount in the data, formula: sum(risks.face), format: money, total: sum}
      contents: {label: Homeowners contents added, formula: liability - face, format: money, total: sum}
      liability: {formula: sum(risks.direct_liability), format: money, total: sum}

  conclusion:
    title: What the summary says
    columns:
      due: date(year(filing_date) + 1, lookup(due_dates.month, filer), lookup(due_dates.day, filer))
      has_neighbours: count(neighbouring_zones) > 0
      is_group: count(members, where=members.member != company) > 0
      is_nil: count(entries) == 0
      has_authority: count(authority) > 0
      has_excluded: count(kept_out) > 0
      direct_pml: {formula: largest(zone_summary.direct_pml), format: money}
      net_pml: {formula: largest(zone_summary.net_pml), format: money}
      retained_pml: {formula: largest(zone_summary.retained_pml), format: money}
  largest_zones:
    title: Zones with the largest direct PML
    rows: zone_summary
    where: if_missing(direct_pml == conclusion.direct_pml, false)
    columns: {direct_pml: {}}
