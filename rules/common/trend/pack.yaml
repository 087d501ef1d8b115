format: 1
title: Trend
extends: common/coverages
abstract: true
