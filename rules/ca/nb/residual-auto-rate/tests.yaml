tests:
  A return on equity converts to the return on premium that Facility Association printed:
    date: 2021-05-31
    settings: {complement: adequate_rates, investment_return: 1.44%, premium_to_surplus: 2}
    expect:
      benchmark.provision: 7.7%
