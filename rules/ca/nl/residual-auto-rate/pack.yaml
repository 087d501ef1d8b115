format: 1
title: Automobile rate filing, Newfoundland and Labrador
extends: [ca/nl/auto-rate, ca/residual-market]
