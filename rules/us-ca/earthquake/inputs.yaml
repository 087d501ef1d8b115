settings:
  filer: {label: Kind of filer, type: text, choices: {primary: primary carrier}, default: primary}
  officer: {label: Name of the signing officer, type: text, optional: true}

inputs:
  locations:
    label: Insured locations
    presence: may_be_nil
    keys: [location_id, insurer]
    columns:
      location_id: {label: Location ID, type: text}
      insurer:
        description: In a group filing, the member that wrote the risk. Without it, the filing's company.
        type: text
        optional: true
        aliases: [company]
      county:
        description: It may be empty only where the subzone is given.
        type: text
        required_when: is_missing(subzone)
      subzone: {description: "Needed in Los Angeles: B1 or B2.", <<: &text {type: text, optional: true}}
      construction_class: {description: "A class of Table 1, or for mixed construction several, as 3A/5B.", <<: *text}
      deductible: {description: "A percentage, Mini, Wrap, or dollars.", <<: *text}
      stories: {type: integer, min: 1, optional: true}
      rise: {description: In place of stories., choices: {low: Low rise, high: High rise}, <<: *text}
      liability:
        description: Of building, contents and time element. For class 1B, the face amount of the policy.
        type: money
        min: 0
      net_liability:
        description: The same after per-risk reinsurance. Without it, none is ceded.
        type: money
        min: 0
        optional: true
      treaty: {description: The treaty that takes the ceded part., <<: *text}
      policy_form: {description: "For class 1B, such as HO-3. No contents are added to HO-4 and HO-6.", <<: *text}
      contents_ratio:
        description: For class 1B, contents as a share of the face amount, if above the standard.
        type: ratio
        min: 0%
        max: 100%
        optional: true
      under_construction: {type: boolean, optional: true}
      pml_percent:
        label: Company’s PML percentage
        description: After the deductible.
        <<: &percentage {type: ratio, format: percent(2), min: 0%, max: 100%, optional: true}
      net_pml_percent:
        label: Company’s PML percentage on net liability
        description: If it differs, as under excess of loss reinsurance.
        <<: *percentage
      business:
        description: Without it, as the ISO code says, or else building.
        choices:
          building: Buildings with their contents and time element
          inland_marine: Commercial inland marine addendum
          exception: Exception classes
          open: Property in the open
          pool: FAIR Plan and other pools
          sprinkler_leakage: Earthquake sprinkler leakage
          other: All other business
          authority: California Earthquake Authority
          catastrophe: Aggregate or catastrophe reinsurance assumed
        <<: *text
      iso_code: {label: ISO code, description: Of Table 3., type: integer, format: plain, optional: true}
      occurrence_policy:
        description: The policy whose single occurrence limit this location shares.
        type: text
        required_when: not is_missing(occurrence_limit)
      occurrence_limit:
        description: Repeat the policy's limit on each of its rows.
        type: money
        min: 0
        required_when: not is_missing(occurrence_policy)
      in_force: {description: "If false, the row is excluded.", type: boolean, optional: true}

  neighbouring_zones:
    label: Shares of neighbouring zones’ high-rise PML
    description: The instructions do not give them. A zone with no row takes none.
    presence: optional
    keys: [zone, neighbour]
    columns:
      zone: {type: text, references: zones}
      neighbour: {type: text, choices: [A, B, C, D, E, F, G, H]}
      share: {type: ratio, min: 0%, max: 100%}
