# docs/sources.md describes every key of this file.
feeds:
  - https://gothamist.com/feed
  - https://www.thecityreporter.nyc/feed/
  - https://www.amny.com/feed/
  - https://rss.nytimes.com/services/xml/rss/nyt/NYRegion.xml
  - https://nypost.com/metro/feed/
  - https://www.brooklynpaper.com/feed

sources:
  nyc_311:
    type: socrata
    as: complaints
    description: 311 complaints about food, rodents, sewage, mould, air and unsanitary conditions
    url: https://data.cityofnewyork.us/resource/erm2-nwe9.json
    columns:
      id: unique_key
      time: created_date
      type: complaint_type
      detail: descriptor
      zip: incident_zip
      district: borough
      latitude: latitude
      longitude: longitude
    types:
      - Air Quality
      - Food Establishment
      - Food Poisoning
      - Indoor Air Quality
      - Indoor Sewage
      - Mobile Food Vendor
      - Mold
      - Rodent
      - Sewer
      - Sewer Maintenance
      - Unsanitary Animal Facility
      - Unsanitary Animal Pvt Property
      - Unsanitary Condition
      - Unsanitary Pigeon Condition
    renamedTypes: { Sewer: Sewer Maintenance }

  nyc_covid:
    type: metrics
    description: NYC Health's weekly COVID-19, flu and RSV cases and emergency visits
    url: https://raw.githubusercontent.com/nychealth/respiratory-illness-data/main/data
    files: [caseData.csv, emergencyDeptData.csv]

  nyc_press:
    type: press
    description: NYC Health's press releases
    url: https://www.nyc.gov/site/doh/about/press/recent-press-releases.page
    links: /press/pr\d{4}/[^/]+$
    textClass: about-description

  # The laboratory's method changed in 2023. Values of the two methods can't be compared, so each has its own series.
  nyc_wastewater:
    type: socrata
    as: counts
    description: SARS-CoV-2 in the wastewater of the city's 14 treatment plants
    url: https://data.cityofnewyork.us/resource/f7dc-2q9f.json
    everyMinutes: 1440
    dateColumn: sample_date
    countColumns: [copies_l]
    by: [wrrf_name, technology]
    disease: COVID-19
    unit: copies/L
