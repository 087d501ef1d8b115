format: 1
title: Automobile rate filing, Alberta
extends: ca/auto-rate
checked_against: >-
  published tax rates and a second-hand account of the profit benchmark. The filer supplies the
  health levy.
  The order of its sections has not been compared with the regulator’s guidelines.
verified_through: 2023-10-01

# Where no source gives a start, a value is dated from the first day on which one shows it in force.
parameters:
  profit_metric:
    values:
      2021-05-31: {value: premium, source: &benchmark Study notes on Alberta’s profit benchmark, standing: secondary}
  profit_benchmark:
    values:
      2021-05-31: {value: 7%, source: *benchmark, standing: secondary}
      2023-10-01: {value: 6%, source: *benchmark, standing: secondary}
  premium_tax:
    values:
      2016-03-31: {value: 3%, source: &government Government of Alberta, standing: primary}
      2016-04-01: {value: 4%, source: *government, standing: primary}
  income_tax:
    values:
      2015-07-01: {value: 27%, source: &tax Published combined federal and provincial rates, standing: secondary}
      2019-07-01: {value: 26%, source: *tax, standing: secondary}
      2020-01-01: {value: 25%, source: *tax, standing: secondary}
      2020-07-01: {value: 23%, source: *tax, standing: secondary}

settings:
  jurisdiction: {choices: [Alberta], default: Alberta}
  regulator: {default: Automobile Insurance Rate Board}
