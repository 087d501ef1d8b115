# A province with few claims may take industry factors from the Atlantic provinces together.

inputs:
  industry_development_selections:
    columns:
      basis: {description: "An average such as volume_5, or none, manual, benchmark or atlantic."}
      benchmark_factor: {required_when: 'basis in ["benchmark", "atlantic"]'}

methods:
  industry_development:
    tables:
      selections:
        columns:
          basis: if(industry_development_selections.basis == "atlantic", "benchmark", industry_development_selections.basis)
