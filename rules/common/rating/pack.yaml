format: 1
title: Rating
extends: common/coverages
abstract: true
