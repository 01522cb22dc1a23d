# Daily mentions, scores and sentiment for health topics in Reddit's posts and comments.
name: reddit-topics
topics: [reddit.raw.posts, reddit.raw.comments]
sentiment: true
output: { metrics: reddit.topic.metrics }
terms:
  - { tag: topic, value: COVID-19, match: [covid, covid19, coronavirus, SARS-CoV-2] }
  - { tag: topic, value: Influenza, match: [flu] }
  - { tag: topic, value: RSV }
  - { tag: topic, value: Measles }
  - { tag: topic, value: Mpox, match: [monkeypox] }
  - { tag: topic, value: Norovirus, match: [stomach bug, stomach flu] }
  - { tag: topic, value: Food Poisoning, match: [salmonella, listeria, E. coli] }
  - { tag: topic, value: Vaccines, match: [vaccine, vaccination, vaccinations, vaccinated, flu shot] }
  - { tag: topic, value: Masks, match: [mask, masking, N95, KN95] }
  - { tag: topic, value: Quarantine, match: [quarantined, lockdown, lockdowns] }
  - { tag: topic, value: Hospitals, match: [hospital, emergency room, urgent care, ICU] }
  - { tag: topic, value: Health Insurance, match: [Medicaid, Medicare] }
  - { tag: topic, value: Mental Health, match: [anxiety, depression, therapist] }
  - { tag: topic, value: Overdose, match: [overdoses, fentanyl, opioid, opioids, naloxone, Narcan] }
  - { tag: topic, value: Smoking, match: [vaping, cigarettes] }
  - { tag: topic, value: Sexual Health, match: [STI, STD, HIV, syphilis, gonorrhea] }
  - { tag: topic, value: Allergies, match: [allergy, pollen, hay fever] }
  - { tag: topic, value: Asthma, match: [inhaler] }
  - { tag: topic, value: Air Quality, match: [air pollution, wildfire smoke, AQI] }
  - { tag: topic, value: Water Quality, match: [tap water, boil water] }
  - { tag: topic, value: Extreme Heat, match: [heat wave, heatwave, heat stroke, cooling center] }
  - { tag: topic, value: Pests, match: [rats, bed bugs, bedbugs, roaches, cockroaches] }
  - { tag: topic, value: Mold, match: [mould] }
  - { tag: topic, value: Cancer }
  - { tag: topic, value: Diabetes, match: [insulin] }
  - { tag: topic, value: Weight Loss, match: [obesity, Ozempic, Wegovy] }
