# Comments about the pandemic, with the diseases, drugs, viruses and vaccines that they name, and their sentiment.
# A comment is kept for a keyword. The other tags only describe it.
name: covid
topics: [CovidF]
requireTags: [keyword]
fuzzy: true
sentiment: true
output: { matched: covid.matched, unmatched: covid.unmatched, errors: covid.errors, metrics: covid.metrics }
terms:
  - { tag: keyword, value: covid }
  - { tag: keyword, value: covid19 }
  - { tag: keyword, value: coronavirus }
  - { tag: keyword, value: pandemic }
  - { tag: keyword, value: lockdown }
  - { tag: keyword, value: quarantine }
  - { tag: keyword, value: mask }
  - { tag: keyword, value: wuhan }
  - { tag: keyword, value: vaccine }
  - { tag: keyword, value: vaccination }
  - { tag: keyword, value: socialdistancing }
  - { tag: keyword, value: stayhome }
  - { tag: disease, value: COVID-19, match: [covid, covid19] }
  - { tag: disease, value: Long COVID }
  - { tag: disease, value: Influenza, match: [flu] }
  - { tag: disease, value: Common Cold }
  - { tag: disease, value: Pneumonia }
  - { tag: disease, value: Bronchitis }
  - { tag: disease, value: Asthma }
  - { tag: disease, value: Severe Acute Respiratory Syndrome }
  - { tag: disease, value: MERS }
  - { tag: disease, value: Tuberculosis }
  - { tag: disease, value: Measles }
  - { tag: disease, value: Malaria }
  - { tag: disease, value: Ebola }
  - { tag: disease, value: Diabetes }
  - { tag: disease, value: Hypertension }
  - { tag: disease, value: Cancer }
  - { tag: disease, value: Myocarditis }
  - { tag: disease, value: Thrombosis, match: [blood clot, blood clots] }
  - { tag: disease, value: Sepsis }
  - { tag: drug, value: Remdesivir, match: [Veklury] }
  - { tag: drug, value: Paxlovid, match: [nirmatrelvir] }
  - { tag: drug, value: Molnupiravir, match: [Lagevrio] }
  - { tag: drug, value: Favipiravir }
  - { tag: drug, value: Dexamethasone }
  - { tag: drug, value: Tocilizumab, match: [Actemra] }
  - { tag: drug, value: Baricitinib }
  - { tag: drug, value: Hydroxychloroquine, match: [HCQ, Plaquenil] }
  - { tag: drug, value: Chloroquine }
  - { tag: drug, value: Ivermectin }
  - { tag: drug, value: Azithromycin, match: [Zithromax] }
  - { tag: drug, value: Oseltamivir, match: [Tamiflu] }
  - { tag: drug, value: Acetaminophen, match: [paracetamol, Tylenol] }
  - { tag: drug, value: Ibuprofen, match: [Advil] }
  - { tag: drug, value: Aspirin }
  - { tag: virus, value: SARS-CoV-2, match: [coronavirus, corona virus, 2019-nCoV] }
  - { tag: virus, value: Omicron }
  - { tag: virus, value: Delta Variant }
  - { tag: virus, value: Alpha Variant }
  - { tag: virus, value: H1N1 }
  - { tag: virus, value: H5N1 }
  - { tag: virus, value: RSV, match: [respiratory syncytial virus] }
  - { tag: virus, value: Rhinovirus }
  - { tag: virus, value: Adenovirus }
  - { tag: virus, value: Norovirus }
  - { tag: virus, value: HIV }
  - { tag: vaccine, value: Pfizer, match: [Pfizer-BioNTech, BioNTech, Comirnaty] }
  - { tag: vaccine, value: Moderna, match: [Spikevax] }
  - { tag: vaccine, value: AstraZeneca, match: [Astra Zeneca, Vaxzevria, Covishield] }
  - { tag: vaccine, value: Johnson & Johnson, match: [Johnson and Johnson, J&J, Janssen] }
  - { tag: vaccine, value: Novavax, match: [Nuvaxovid] }
  - { tag: vaccine, value: Sputnik V }
  - { tag: vaccine, value: Sinovac, match: [CoronaVac] }
  - { tag: vaccine, value: Sinopharm }
  - { tag: vaccine, value: Covaxin }
  - { tag: vaccine, value: Flu Shot, match: [flu vaccine] }
