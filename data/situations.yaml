# What situations need to know about subjects. It is model-written.

# How grave a disease is, for ranking. The diseases that sensitivity.yaml sets to `single` are `grave`. A disease that
# is not listed is `ordinary`.
gravity:
  grave: [Bird Flu, Cholera, Hendra Virus, Glanders, Melioidosis]
  serious: [Mpox, Meningitis, Legionnaires' Disease, Tuberculosis, Pertussis, Mumps, Rubella, Typhoid, Listeriosis,
    Hepatitis, Rabies, Hantavirus, Tularemia, Dengue, Zika, Chikungunya, Malaria, Oropouche, West Nile Virus,
    Eastern Equine Encephalitis, Chandipura Virus, Leptospirosis, Candida Auris, Invasive Group A Strep,
    Hemolytic Uremic Syndrome, Acute Flaccid Myelitis, Amebic Meningoencephalitis, Vibriosis, Shigellosis, Cronobacter]
  minor: [Common Cold, Conjunctivitis, Bronchitis, Sinusitis, Ear Infection, Tonsillitis, Laryngitis, Thrush, Head Lice,
    Ringworm, Molluscum, Impetigo, Pinworm, Shingles, Roseola, Herpes, contamination, unsanitary, rodents, pests, sewage,
    mould, air quality, lead exposure]

# Grave diseases of which single cases are in the news every week. An outbreak elsewhere needs one more outlet.
oftenInNews: [Measles, Bird Flu]

# The diseases that can explain each syndrome, the likeliest first.
explainedBy:
  flu-like: [Influenza, COVID-19, RSV, Bird Flu, Pneumonia, Human Metapneumovirus, Adenovirus]
  respiratory: [COVID-19, Influenza, RSV, Pneumonia, Legionnaires' Disease, Pertussis, Bronchiolitis, Croup,
    Human Metapneumovirus, Enterovirus, flu-like]
  gastrointestinal: [Food Poisoning, Norovirus, Rotavirus, Shigellosis, Cholera, Giardiasis, Cryptosporidiosis,
    Cyclosporiasis, Vibriosis]
  rash with fever: [Measles, Mpox, Chickenpox, Rubella, Scarlet Fever, "Hand, Foot and Mouth Disease", Fifth Disease, Dengue]

# Diseases that people who report them can't tell apart.
alike: [[Food Poisoning, Norovirus]]

# A series whose subject contains one of these phrases belongs to that syndrome.
syndromePhrases:
  flu-like: [influenza-like, flu-like]
  respiratory: [respiratory illness]
  gastrointestinal: [diarrhea, vomiting, gastrointestinal]

# How a subject is written in a sentence, where that differs from its name.
names:
  flu-like: Flu-like illness
  respiratory: Respiratory illness
  gastrointestinal: Stomach illness
  Food Poisoning: Food poisoning
  Strep Throat: Strep throat
  Common Cold: Colds
  Bird Flu: Bird flu
  mould: Mold

# The usual illnesses, whose level and trend the first page and the brief always show.
usual: [Influenza, COVID-19, RSV, flu-like, respiratory, Norovirus, gastrointestinal, Food Poisoning]
