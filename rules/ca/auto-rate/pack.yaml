format: 1
title: Automobile rate filing
extends: [common/development, common/trend, common/rating]
abstract: true
verified_through: 2021-05-31
date_label: Filing date
