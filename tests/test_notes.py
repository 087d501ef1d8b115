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
  first: {tables: first}
  second: {tables: second}
outline:
  body: {title: Body, exhibits: [first, second]}
"""


@pytest.mark.parametrize(
    ("formula", "note"),
    [
        ("first.base > part", "Exhibit 1 (1) > this exhibit’s (2)"),
        ("part > first.base", "(2) > Exhibit 1 (1)"),
        ('upper(replace(code, " ", ""))', "[(1) without spaces] in capitals"),
        ('matches(left(code, 2), "v#")', "[first 2 characters of (1)] has the form “v#”"),
        ('concat(code, "-", code)', "(1), “-” and (1) joined"),
    ],
)
def test_wording(project, formula, note):
    assert f"(3) = {note}" in project.pack(PACK.replace("FORMULA", formula)).text()
