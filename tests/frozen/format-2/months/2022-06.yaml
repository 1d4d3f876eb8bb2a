prices:
  lng:
    2022-01..2022-03: 91500
given: {lp: {adjustment: 12}}
