format: 1
title: Development
extends: common/coverages
abstract: true
