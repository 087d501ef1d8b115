format: 1
title: Rating
description: >-
  The rate manual as data, the proposed rates, and their effect on a book of vehicles. A filing with
  no manual supplies none of these inputs.
extends: common/coverages
abstract: true
