# Form A, for a group of primary insurers. `filingsmith rules show us-ca/earthquake` lists every
# setting and data column.
format: 1
pack: us-ca/earthquake
company: Example Insurance Group
date: 2012-12-31
notice: An illustration, not the filing of a real insurer. The portfolio and every amount are synthetic.

# The treaty is in data/catastrophe_treaty.csv. If there is none, remove that file and write:
# inputs: {catastrophe_treaty: none}
