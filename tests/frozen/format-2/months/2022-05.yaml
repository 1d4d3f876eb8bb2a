prices:
  lng:
    2021-12..2022-02: 90000
given: {lp: {adjustment: 10}}
