# The demo's watchlist: posts that name a disease and a remedy, and link to a site that is not a health authority's.
name: home-remedies
topics: [bluesky.health, reddit.health]
minTags: 2
skipReposts: true
sentiment: true
lateDays: 365
links: { required: true, ignore: [cdc.gov, nhs.uk, who.int] }
terms:
  - { tag: disease, value: Influenza, match: [flu] }
  - { tag: disease, value: COVID-19, match: [covid] }
  - { tag: disease, value: Common Cold, match: [colds] }
  - { tag: remedy, value: Elderberry }
  - { tag: remedy, value: Colloidal Silver }
  - { tag: remedy, value: Oregano Oil }
  - { tag: remedy, value: Garlic }
  - { tag: remedy, value: Zinc }
