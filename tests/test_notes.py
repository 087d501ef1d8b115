"""The notes that are written from formulas."""

import pytest

PACK = """
worksheets:
  first:
    title: First
    columns:
      base: {label: Base, formula: 10, format: count}
  second:
    title: Second
    columns:
      code: {label: Code, formula: '"v6b 1a1"'}
      part: {label: Part, formula: 4, format: count}
      result:
        label: Result
        formula: >-
          FORMULA
exhibits:
  first: {tables: [first]}
  second: {tables: [second]}
outline:
  body: {title: Body, exhibits: [first, second]}
"""


@pytest.mark.parametrize(
    ("formula", "note"),
    [
        ("first.base > part", "Exhibit 1 (1) > this exhibit’s (1)"),
        ("part > first.base", "(1) > Exhibit 1 (1)"),
        ('length(replace(code, " ", ""))', "number of characters in [code without spaces]"),
        ('matches(left(code, 2), "v#")', "[first 2 characters of code] has the form “v#”"),
        ('contains(concat(code, "-"), "1-")', "[code and “-” joined] contains “1-”"),
    ],
)
def test_wording(project, formula, note):
    assert f"= {note}" in project.pack(PACK.replace("FORMULA", formula)).text()
