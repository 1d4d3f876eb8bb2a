prices:
  lng:
    2022-01..2022-03: 91000
given: {lp: {adjustment: 12}}
