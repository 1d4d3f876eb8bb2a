# Public facts by reading month. They are only compared with; no rate is computed from them.
# A company's own calendars.yaml has the same keys, and wins for the months that it lists.

# The consumption tax, from each month on.
tax:
  1970-01: 0
  1989-04: 0.03
  1997-04: 0.05
  2014-04: 0.08
  2019-10: 0.10

# For city gas, in yen/m³ with tax. A month that is not listed is unknown.
# https://denkigas-gekihenkanwa.go.jp/ counts by usage month, one before the reading month.
national_subsidy:
  1970-01..2023-01: 0
  2023-02..2023-09: 30
  2023-10..2024-05: 15
  2024-06: 7.5
  2024-07..2024-08: 0
  2024-09..2024-10: 17.5
  2024-11: 10
  2024-12..2025-01: 0
  2025-02..2025-03: 10
  2025-04: 5
  2025-05..2025-07: 0
  2025-08: 8
  2025-09: 10
  2025-10: 8
  2025-11..2026-01: 0
  2026-02..2026-03: 18
  2026-04: 6
  # From third parties who cite the official site.
  2026-08: {per_m3: 14, provisional: true}
  2026-09: {per_m3: 18, provisional: true}
  2026-10: {per_m3: 14, provisional: true}
  2027-01: {per_m3: 4, provisional: true}
  2027-02..2027-03: {per_m3: 18, provisional: true}
