tables:
  zones:
    label: CRESTA zones
    keys: [province, zone]
    columns:
      province: &province {type: text, choices: {BC: British Columbia, QC: Quebec}}
      zone: &zone
        label: CRESTA zone
        type: text
        choices:
          1: 1 Richmond, Fraser Delta
          2: 2 Rest of Greater Vancouver
          3: 3 Victoria
          4: 4 Rest of Vancouver earthquake zone
          11: 11 Rest of British Columbia
          5: 5 Montreal
          6: 6 Greater Montreal
          7: 7 Surroundings of Montreal
          8: 8 Rest of Montreal earthquake zone
          9: 9 Quebec City and epicentral region
          10: 10 Rest of Quebec earthquake zone
          16: 16 Rest of Quebec
      region: {type: text, choices: {west: West, east: East}}
    values:
      1998-01-01:
        source: OSFI’s form, part 1. That its zones also divide East from West is the pack’s reading
        standing: inferred
        rows: |
          province,zone,region
          BC,1,west
          BC,2,west
          BC,3,west
          BC,4,west
          BC,11,west
          QC,5,east
          QC,6,east
          QC,7,east
          QC,8,east
          QC,9,east
          QC,10,east
          QC,16,east

  postal_zones:
    label: Postal codes of each zone
    description: By the first three characters.
    keys: [first, last]
    match: range
    columns: {first: text, last: text, zone: *zone}
    values:
      1998-01-01:
        source: OSFI’s form, part 1. Where its ranges overlap, the pack takes the narrowest
        standing: inferred
        file: postal_zones.csv

  default_factors:
    label: Default PML factors
    keys: [province, line, peril, zone]
    columns:
      province: *province
      line: &line {type: text, choices: {personal: Personal property, commercial: Commercial property}}
      peril: {type: text, choices: {shake: Shake, fire: Fire}}
      zone: *zone
      factor_250: {label: 250-year factor, type: ratio, format: percent(2)}
      factor_500: {label: 500-year factor, type: ratio, format: percent(2)}
    values:
      1998-01-01: {until: 2013-12-31, source: "OSFI’s form, part 1", standing: primary, file: factors.csv}

  occupancies:
    label: Line of each Open Exposure Data occupancy code
    keys: [first, last]
    match: range
    columns: {first: &code {type: integer, format: plain}, last: *code, line: *line}
    values:
      1998-01-01:
        source: The Open Exposure Data standard, with its residential codes taken as personal
        standing: inferred
        rows: |
          first,last,line
          1050,1099,personal
          1100,3999,commercial

  perils_covered:
    label: Open Exposure Data peril codes
    keys: code
    columns: {code: text, shake: boolean, fire: boolean}
    values:
      1998-01-01:
        source: The Open Exposure Data standard
        standing: secondary
        file: perils.csv
