# Changes to @BASE@, which `filingsmith rules show @BASE@` describes.
# Entries here merge with its entries by name, and `name: remove` drops one. Its tests are not
# inherited. A filing cannot be packaged while it prints a TODO.
format: 1
extends: @BASE@
title: TODO name the return
# The last date for which you have confirmed the rules. A later filing carries a warning.
verified_through: 2000-12-31

# Give each value from the date on which it takes effect. Its standing is primary if the issuer
# states it, secondary if you read it in another's account, and otherwise inferred.
@PARAMETERS@
