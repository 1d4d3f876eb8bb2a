# An invented company. Its name, contact details, tariffs and LP adjustments are invented.
# The LNG prices and the national subsidy are real; see each month's file.
name: みほんガス株式会社
footer: 架空の会社の見本です。LNG価格と国の支援額は実際の値で、そのほかの数値は架空のものです。
accent: "#0f6b5c"
logo: logo.svg
registration_number: T0000000000000
site_url: https://gas.example/rates/
tariff_order: [general, heating, lp, air-conditioning]
contact:
  department: お客さまセンター
  phone: 000-000-0000
  hours: 平日9時～17時
  postal_code: 000-0000
  address: 見本県見本市本町1-2-3
