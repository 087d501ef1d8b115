# Form B. `filingsmith rules show us-ca/earthquake-reinsurer` lists every setting and data column.
format: 1
pack: us-ca/earthquake-reinsurer
company: Example Reinsurance Company
date: 2012-12-31
notice: >-
  An illustration, not the filing of a real reinsurer. The portfolio and every amount are synthetic, as
  are the shares of neighbouring zones.

settings:
  filer: reinsurer
