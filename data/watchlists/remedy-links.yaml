# Posts that name a disease and a remedy, and link to a site that is not a health authority's.
# A match is a lead to read: a post that debunks a cure matches too.
name: remedy-links
topics: [twitter]
minTags: 2
skipReposts: true
links:
  required: true
  unshorten: false
  ignore: [cdc.gov, nhs.uk, nih.gov, fda.gov, who.int, medlineplus.gov]
output: { matched: remedy.matched, unmatched: remedy.unmatched, errors: remedy.errors, metrics: remedy.metrics }
terms:
  - { tag: disease, value: Measles, match: [measels, sarampión] }
  - { tag: disease, value: COVID-19, match: [covid, covid19, coronavirus, SARS-CoV-2] }
  - { tag: disease, value: Influenza, match: [flu, gripe] }
  - { tag: disease, value: Common Cold, match: [colds] }
  - { tag: disease, value: Cancer, match: [cancers, tumor, tumors, tumour, tumours, leukemia, leukaemia] }
  - { tag: disease, value: Diabetes, match: [diabetic] }
  - { tag: disease, value: Autism, match: [autistic, autismo] }
  - { tag: disease, value: HIV, match: [VIH] }
  - { tag: disease, value: Herpes }
  - { tag: disease, value: Hepatitis }
  - { tag: disease, value: HPV }
  - { tag: disease, value: Ebola }
  - { tag: disease, value: Zika }
  - { tag: disease, value: Malaria }
  - { tag: disease, value: Dengue }
  - { tag: disease, value: Mpox, match: [monkeypox] }
  - { tag: disease, value: Tuberculosis }
  - { tag: disease, value: Whooping Cough, match: [pertussis] }
  - { tag: disease, value: Mumps }
  - { tag: disease, value: Chickenpox, match: [chicken pox] }
  - { tag: disease, value: Shingles }
  - { tag: disease, value: Polio }
  - { tag: disease, value: Pneumonia }
  - { tag: disease, value: Lyme Disease, match: [lyme] }
  - { tag: disease, value: Asthma, match: [asma] }
  - { tag: disease, value: Arthritis, match: [artritis] }
  - { tag: disease, value: Alzheimer's, match: [alzheimer, alzheimers] }
  - { tag: disease, value: Dementia }
  - { tag: disease, value: Parkinson's, match: [parkinson, parkinsons] }
  - { tag: disease, value: Multiple Sclerosis }
  - { tag: disease, value: Epilepsy }
  - { tag: disease, value: Heart Disease }
  - { tag: disease, value: Hypertension, match: [high blood pressure] }
  - { tag: disease, value: Depression }
  - { tag: disease, value: Eczema }
  - { tag: disease, value: Psoriasis }
  - { tag: remedy, value: Colloidal Silver, match: [nano silver, nanosilver, plata coloidal] }
  - { tag: remedy, value: Miracle Mineral Solution, match: [miracle mineral supplement, MMS, chlorine dioxide, dióxido de cloro] }
  - { tag: remedy, value: Black Salve, match: [bloodroot] }
  - { tag: remedy, value: Laetrile, match: [amygdalin, vitamin B17, apricot kernels] }
  - { tag: remedy, value: Ivermectin, match: [ivermectina] }
  - { tag: remedy, value: Hydroxychloroquine, match: [HCQ, chloroquine] }
  - { tag: remedy, value: Fenbendazole, match: [fenben] }
  - { tag: remedy, value: Methylene Blue }
  - { tag: remedy, value: Hydrogen Peroxide }
  - { tag: remedy, value: Baking Soda, match: [sodium bicarbonate] }
  - { tag: remedy, value: Borax }
  - { tag: remedy, value: Turpentine }
  - { tag: remedy, value: Homeopathy, match: [homeopathic, homeopatía, nosode, nosodes] }
  - { tag: remedy, value: Essential Oils, match: [essential oil] }
  - { tag: remedy, value: Oregano Oil, match: [oil of oregano] }
  - { tag: remedy, value: Cannabis Oil, match: [CBD, Rick Simpson oil] }
  - { tag: remedy, value: Black Seed Oil }
  - { tag: remedy, value: Cod Liver Oil }
  - { tag: remedy, value: Coconut Oil }
  - { tag: remedy, value: Apple Cider Vinegar }
  - { tag: remedy, value: Turmeric, match: [curcumin, cúrcuma] }
  - { tag: remedy, value: Garlic }
  - { tag: remedy, value: Elderberry }
  - { tag: remedy, value: Echinacea }
  - { tag: remedy, value: Soursop, match: [graviola] }
  - { tag: remedy, value: Sea Moss }
  - { tag: remedy, value: Oleander, match: [oleandrin] }
  - { tag: remedy, value: Kratom }
  - { tag: remedy, value: Vitamin A }
  - { tag: remedy, value: Vitamin C }
  - { tag: remedy, value: Vitamin D, match: [vitamin D3] }
  - { tag: remedy, value: Zinc }
  - { tag: remedy, value: Alkaline Diet, match: [alkaline water] }
  - { tag: remedy, value: Coffee Enema, match: [coffee enemas] }
  - { tag: remedy, value: Gerson Therapy }
  - { tag: remedy, value: Chelation }
  - { tag: remedy, value: Ozone Therapy }
  - { tag: remedy, value: Urine Therapy }
  - { tag: remedy, value: Rife Machine }
  - { tag: remedy, value: Reiki }
  - { tag: remedy, value: Detox, match: [juice cleanse, parasite cleanse] }
  - { tag: remedy, value: Herbal Remedy, match: [herbal remedies, herbal cure] }
  - { tag: remedy, value: Miracle Cure, match: [natural cure, cura milagrosa] }
