<?xml version="1.0" encoding="utf-8"?>
{% set base = company.site_url ~ (folder | urlencode) ~ "/" %}
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="ja">
  <id>{{ base }}</id>
  <title>{{ company.name }} ガス料金のお知らせ</title>
  <link href="{{ base }}"/>
  <link rel="self" href="{{ base }}feed.xml"/>
  <author><name>{{ company.name }}</name></author>
  <updated>{{ recent | map(attribute="updated") | max | string }}T00:00:00+09:00</updated>
  {% for item in recent | sort(attribute="updated,month", reverse=true) %}
    {% set address = base ~ (item.tariff_id | urlencode) ~ "/" ~ item.month ~ ".html" %}
    <entry>
      <id>{{ address }}</id>
      <title>{{ "【訂正】" if item.corrected }}{{ item.month }}{{ item.month_label }}のガス料金（{{ item.tariff_name }}）</title>
      <link href="{{ address }}"/>
      <updated>{{ item.updated | string }}T00:00:00+09:00</updated>
    </entry>
  {% endfor %}
</feed>
