# docs/sources.md describes every key of this file.
feeds:
  - https://blockclubchicago.org/feed/
  - https://chicago.suntimes.com/rss/index.xml

sources:
  chicago_311:
    type: socrata
    as: complaints
    description: 311 complaints about rodents, sewers and restaurants
    url: https://data.cityofchicago.org/resource/v6vf-nfxy.json
    columns: { id: sr_number, time: created_date, type: sr_type, zip: zip_code, latitude: latitude, longitude: longitude }
    types: [Rodent Baiting/Rat Complaint, Sewer Cleaning Inspection Request, Restaurant Complaint]
