<?xml version="1.0" encoding="utf-8"?>
<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  {% for file in files %}
    <sitemap><loc>{{ company.site_url }}{{ folder | urlencode }}/{{ file }}</loc></sitemap>
  {% endfor %}
</sitemapindex>
