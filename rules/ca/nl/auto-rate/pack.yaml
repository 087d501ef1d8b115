format: 1
title: Automobile rate filing, Newfoundland and Labrador
extends: ca/auto-rate
