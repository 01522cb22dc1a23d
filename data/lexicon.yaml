# Each entry is a name, as results give it, and the other ways of writing it. The name itself matches too.
# Case, accents and hyphens make no difference, and a phrase also matches as a hashtag (#StomachFlu).

diseases:
  COVID-19: [covid, covid19, coronavirus, corona virus, sars-cov-2, sars-cov2, sarscov2]
  Influenza: [flu, flus]
  Norovirus: [stomach flu, stomach bug, stomach bugs]
  RSV: [respiratory syncytial, respiratory syncytial virus]
  Strep Throat: [strep]
  Food Poisoning: [foodborne, food-borne, salmonella, e coli, E. coli, ecoli]
  Pneumonia: [pneumonias]
  Tuberculosis: [tb]
  Measles: []
  Hepatitis: []
  Bronchitis: []
  Meningitis: []

symptoms:
  fever: [fevers, feverish]
  cough: [coughs, coughed, coughing]
  sore throat: [sore throats]
  headache: [headaches]
  nausea: [nauseous, nauseated]
  vomiting: [vomit, vomits, vomited]
  diarrhea: [diarrhoea]
  fatigue: [fatigued]
  chills: []
  congestion: [congested]
  body aches: [body ache]
  shortness of breath: [short of breath]
  loss of taste: []
  loss of smell: []
  runny nose: [runny noses]
  sneezing: [sneeze, sneezes, sneezed]
  rash: [rashes]
  dizzy: [dizziness]
  weakness: []
  pain: [pains]
  aching: [ache, aches, ached]
  sick: [sicker]
  ill: []

hazards:
  contamination: [contaminated]
  unsanitary: []
  hygiene: []
  outbreak: [outbreaks]
  infection: [infections]
  contagious: []
  epidemic: [epidemics]
  pandemic: [pandemics]

severity:
  severe: [severely, critical, critically, emergency, hospital, hospitals, hospitalized, hospitalised, icu]
  moderate: [moderately, worse, worsening, worsened]
  mild: [mildly, slight, slightly, minor]

# A syndrome needs one symptom from each of its lists.
syndromes:
  flu-like: [[fever], [cough, sore throat]]
  gastrointestinal: [[vomiting, diarrhea]]
  respiratory: [[cough, shortness of breath]]
  rash with fever: [[rash], [fever]]

# Looked for in a complaint's type, never in free text.
complaintTypes:
  hazards:
    rodents: [rodent]
    sewage: [sewer]
    mould: [mold]
    air quality: []
    food: []
  except: [Root/Sewer/Sidewalk Condition, food stamp, food stamps]
