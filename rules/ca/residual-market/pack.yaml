format: 1
title: Residual market
extends: ca/auto-rate
abstract: true
