# Each entry is a name, as results give it, and the other ways of writing it, between semicolons (YAML lists take
# twice as long to load). The name itself matches too, unless it is listed as ambiguous.
# Case, accents and hyphens make no difference, and a phrase also matches as a hashtag (#stomachflu).
# "(a|the|) cold" stands for "a cold", "the cold" and "cold". Long words need no misspellings that are one slip away.

diseases:
  COVID-19: covid(|19|s| 19|2019); corona(|-)virus; sars-cov(-|)2; sars 2; sarscov2; (2019-|)ncov; covd; covit; covis; c0vid;
    carona(| )virus; (the|miss|ms) rona; (got|caught|have|has) the vid; omicron; paxlovid; delta variant; wuhan (virus|flu); kung flu;
    (the|has|have|got|caught|catch|catching|getting|about|against|this|tengo|tiene) corona; (positive|negative) for corona;
    corona (is going around|patients|crisis|update|updates|scare|times|panic)
  Influenza: flu; flus; gripe (a|b); tienen gripe; the flue; grippe; gripa; (la|con|tengo|tiene|de) gripe; h1n1; h1n2; h3n2; swine flu; tamiflu; flu(season|shot|shots)
  Norovirus: noro; noro virus; (stomach|tummy) (flu|bug|bugs|virus); winter vomiting bug; gastroenteritis; (has|have|got|with) gastro; virus estomacal
  RSV: respiratory syncytial(| virus); virus (respiratorio sincitial|sincitial respiratorio); vrs
  Strep Throat: strep; strept throat; streptococcal pharyngitis; faringitis estreptocócica
  Food Poisoning: food(|-)borne; salmonella; salmonellosis; salmonelosis; e(|.) coli; ecoli; escherichia coli; stec; ehec;
    campylobacter; campylobacteriosis; salmonellen; salmonelle; salmonela;
    food (poison|poisoned|posion|posining|poisining); foodpoisoning; me intoxiqué;
    intoxicación (alimentaria|alimenticia|por alimentos)
  Pneumonia: pneumonias; neumonía; pulmonía; pnemonia; numonia; mycoplasma
  Tuberculosis: tb; tuberculose; tuberkulose; tubercolosi
  Measles: measels; measeles; meesles; measle; rubeola; sarampión; sarampo; rougeole; masern; morbillo; mazelen
  Hepatitis: hep (a|b|c|e); hepatite; epatite
  Bronchitis: bronquitis; chest infection
  Meningitis: meningococcal(| disease); meningococc(us|i|emia); meningite; meningokokken
  Mpox: monkey(| )pox; m-pox; mpx; mpxv; viruela (del mono|símica);
    variole du singe; varíola dos macacos; vaiolo delle scimmie; affenpocken; apenpokken
  Legionnaires' Disease: legionnaire(s|s'|'s|'s disease|s disease); legionaires; legionella; legionellosis; legionelosis
  Pertussis: whooping cough; hooping cough; (con|tengo|tiene|) tos ferina; tosferina; tos convulsa; coqueluche; keuchhusten; pertosse; kinkhoest
  Bird Flu: (avian|bird) (flu|influenza); h5; h5n(1|2|5|6|8|9); h7n(2|3|4|5|7|9); h9n2; h10n(3|8); hpai;
    (gripe|influenza) (aviar|aviária); grippe aviaire; aviaria; vogelgrippe; geflügelpest; vogelgriep
  West Nile Virus: west nile(| fever); wnv; virus del nilo(| occidental)
  Dengue: dengue fever; breakbone fever; dengue (hemorrhagic|haemorrhagic) fever; denguefieber
  Polio: poliovirus; poliomyelitis; poliomielitis; poliomielite; poliomyélite; (c|)vdpv(|1|2|3); wpv(1|3)
  Hand, Foot and Mouth Disease: hand(|,) foot(|,) (and|&|) mouth(| disease); hfmd; coxsackie(| )virus; mano(s|) pie(s|) (y|) boca;
    boca mano pie; hfm
  Chickenpox: chicken pox; varicella; varicela
  Lyme Disease: lyme; lymes(| disease); borreliosis
  Mumps: paperas
  Rubella: german measles
  Shingles: herpes zoster; culebrilla
  Common Cold: (head|chest|bad|worst|nasty|summer|rotten|stinking|lingering|common) cold; resfriadísim(o|a); colds; rhinovirus; resfriad(o|a|os); catarro;
    (have|has|had|got|getting|caught|catch|catching|with|fighting|over|just|from) a cold
  Conjunctivitis: pink(| )eye; conjuntivitis
  Scarlet Fever: escarlatina
  Diphtheria: difteria; diphtérie; diphtherie
  Zika: zika virus
  Chikungunya: chikunguña
  Malaria: paludismo; paludisme
  Yellow Fever: fiebre amarilla; febre amarela; fièvre jaune; gelbfieber
  Ebola: ebola (virus|virus disease|hemorrhagic fever|haemorrhagic fever); ebolavirus; sudan (virus|virus disease)
  Cholera: (el|brote de|casos de) cólera
  Typhoid: typhoid fever; salmonella typhi; (fiebre|) tifoidea
  Listeriosis: listeria
  Shigellosis: shigella; dysentery
  Leptospirosis: lepto; leptospirose; weil's disease
  Rabies: rabid (raccoon|raccoons|bat|bats|animal|animals|skunk|cat)
  Scabies: sarna
  HIV: hiv/aids; vih; aids (crisis|epidemic|patients)
  Syphilis: sífilis
  Gonorrhea: gonorrhoea; gonorrea
  Anthrax: ántrax; carbunco
  Botulism: botulismo
  Hantavirus: hanta virus; hantaviruses; seoul virus; (hemorrhagic|haemorrhagic) fever with renal syndrome
  Candida Auris: c(|.) auris

  # Rare, and of high consequence
  Smallpox: small pox; variola; viruela
  Plague: (bubonic|pneumonic|septicemic|septicaemic) plague; yersinia pestis; peste (bubónica|neumónica)
  MERS: mers-cov; middle east respiratory syndrome(| coronavirus)
  SARS: sars-cov-1; severe acute respiratory syndrome
  Marburg: marburg (virus|virus disease|disease|fever|hemorrhagic fever|haemorrhagic fever); marburgvirus; virus de marburg(|o)
  Lassa Fever: lassa(| virus); lassafieber; (fiebre|fièvre) de lassa
  Crimean-Congo Hemorrhagic Fever: crimean-congo(| fever| haemorrhagic fever); cchf; congo (fever|virus); crimea-congo
  Viral Hemorrhagic Fever: (viral|acute|argentine|bolivian|venezuelan|) (hemorrhagic|haemorrhagic) fever(|s); fiebre hemorrágica;
    (lujo|junin|machupo|guanarito|sabia|chapare) virus
  Rift Valley Fever: rvf
  Nipah: nipah virus
  Hendra Virus:
  Melioidosis: burkholderia pseudomallei
  Glanders:
  Tularemia: tularaemia; rabbit fever
  Brucellosis: brucella; brucelosis
  Q Fever: coxiella
  Psittacosis: parrot fever
  Tetanus: lockjaw; tétano(|s)
  Leprosy: hansen's disease; lepra
  Creutzfeldt-Jakob Disease: creutzfeldt-jakob; cjd; vcjd; mad cow(| disease); bovine spongiform encephalopathy
  Amebic Meningoencephalitis: naegleria(| fowleri); brain-eating (amoeba|ameba); amoebic meningoencephalitis
  Acute Flaccid Myelitis: acute flaccid paralysis
  Guillain-Barré Syndrome: guillain-barré
  Encephalitis: encefalitis
  Alaskapox: borealpox
  Cowpox: buffalopox

  # Carried by mosquitoes, ticks and other insects
  Eastern Equine Encephalitis: eeev; eee virus
  Western Equine Encephalitis:
  Venezuelan Equine Encephalitis:
  St. Louis Encephalitis: (st|saint) louis encephalitis
  La Crosse Encephalitis: la crosse virus; california (encephalitis|serogroup virus)
  Jamestown Canyon Virus: jamestown canyon
  Japanese Encephalitis: encefalitis japonesa
  Murray Valley Encephalitis:
  Tick-borne Encephalitis: tickborne encephalitis; fsme
  Powassan: powassan virus
  Oropouche: oropouche (virus|fever); sloth (fever|virus)
  Mayaro Virus: mayaro fever
  Ross River Virus: ross river fever
  Chandipura Virus:
  Kyasanur Forest Disease: monkey fever
  Heartland Virus:
  Severe Fever with Thrombocytopenia Syndrome: sfts
  Colorado Tick Fever:
  Babesiosis: babesia
  Anaplasmosis: anaplasma
  Ehrlichiosis: ehrlichia
  Spotted Fever: rocky mountain spotted fever; rmsf; rickettsi(a|osis|alpox); febre maculosa
  Typhus: (murine|scrub|flea-borne|epidemic) typhus; tifus
  Relapsing Fever:
  Bartonellosis: bartonella; cat scratch (disease|fever); trench fever
  Chagas Disease: chagas
  Leishmaniasis: leishmania; kala-azar; leishmaniose
  Sleeping Sickness: trypanosomiasis
  Filariasis: elephantiasis
  River Blindness: onchocerciasis
  Screwworm: myiasis

  # From food and water
  Giardiasis: giardia
  Cryptosporidiosis: cryptosporidium
  Cyclosporiasis: cyclospora
  Amebiasis: amoebiasis; (amebic|amoebic) dysentery; entamoeba
  Vibriosis: vibrio(| vulnificus| parahaemolyticus)
  Paratyphoid: paratyphoid fever; salmonella paratyphi
  Yersiniosis: yersinia
  Cronobacter:
  Hemolytic Uremic Syndrome: haemolytic uraemic syndrome
  Trichinellosis: trichinosis; trichinella; triquinosis
  Toxoplasmosis: toxoplasma
  Rotavirus:
  Helicobacter Pylori: h(|.) pylori
  Ciguatera: ciguatera (poisoning|fish poisoning)
  Schistosomiasis: bilharzia
  Guinea Worm Disease: guinea worm; dracunculiasis
  Tapeworm: tapeworms; (neuro|)cysticercosis
  Pinworm: pinworms; threadworm(|s)
  Hookworm: hookworms
  Rat Lungworm: angiostrongyliasis

  # Of the airways, and of childhood
  Croup: crup; croupy
  Bronchiolitis: bronquiolitis
  Human Metapneumovirus: hmpv; metapneumovirus; metaneumovirus
  Adenovirus:
  Parainfluenza:
  Enterovirus: ev-(d68|a71); echovirus
  Parechovirus:
  Mononucleosis: glandular fever; epstein-barr(| virus)
  Cytomegalovirus:
  Fifth Disease: slapped cheek(| syndrome| disease); parvovirus b19
  Roseola:
  Herpangina:
  Thrush: oral thrush; candidiasis
  Tonsillitis: amigdalitis; tonsilitis
  Laryngitis: laringitis
  Sinusitis: sinus infection(|s)
  Ear Infection: ear infections; otitis(| media); infección de oído
  Haemophilus Influenzae: h(|.) influenzae; hib(| disease)
  Pneumococcal Disease: pneumococc(al|us); streptococcus pneumoniae; neumococo
  Invasive Group A Strep: invasive (strep|strep a|group a streptococcus|group a streptococcal); necrotizing fasciitis;
    flesh-eating (bacteria|disease)
  Toxic Shock Syndrome: stss
  Valley Fever: coccidioidomycosis
  Histoplasmosis:
  Blastomycosis:
  Aspergillosis:
  Mucormycosis: black fungus

  # Of the skin, and in hospitals
  Impetigo:
  Head Lice: pediculosis; piojos
  Ringworm: tinea; trichophyton
  Molluscum: molluscum contagiosum
  Cellulitis:
  Staph Infection: staph; staphylococc(us|al)(| aureus)
  MRSA: methicillin-resistant staphylococcus aureus
  VRSA: vancomycin-(resistant|intermediate) staphylococcus aureus
  C. diff: c diff; cdiff; c(|.) difficile; (clostridium|clostridioides) difficile
  Carbapenem-resistant Infection: carbapenem-resistant; carbapenemase(|-producing); klebsiella; acinetobacter
  Elizabethkingia:
  Buruli Ulcer:
  Trachoma:

  # Sexually transmitted
  Chlamydia: clamidia
  Herpes: hsv(|-1|-2); cold sore(|s)
  HPV: (human|) papillomavirus; genital warts; vph
  Trichomoniasis: trichomonas
  Chancroid:
  Sexually Transmitted Infection: sexually transmitted (infections|disease|diseases); stis; stds; (an|de) (sti|std);
    (sti|std) (test|tests|testing|clinic|rates|cases)

# Kinds of a disease that are counted with it, but that an event names precisely.
types:
  Food Poisoning:
    Salmonellosis: salmonella; salmonelosis; salmonellen; salmonelle; salmonela
    E. coli Infection: e(|.) coli; ecoli; escherichia coli; stec; ehec
    Campylobacteriosis: campylobacter
  Hepatitis:
    Hepatitis A: hep a
    Hepatitis B: hep b
    Hepatitis C: hep c
    Hepatitis E: hep e
  Meningitis:
    Meningococcal Disease: meningococc(al|us|i|emia); meningokokken

symptoms:
  fever: fevers; feverish; febrile; (high|running a) (temp|temperature); fiebre; fiebres; calentura
  cough: coughs; coughed; coughing; coughin; caugh; caughing; (con|tengo|tiene|mucha) tos; tosiendo
  sore throat: sore throats; (soar|scratchy) throat; throat (hurts|is sore|is killing me|is on fire|pain);
    throat's (killing me|on fire|sore);
    (dolor de|duele la) garganta
  headache: headaches; head (ache|aches|hurts|is pounding|is killing me); migraine(|s); (dolor de|duele la) cabeza
  nausea: nauseous; nauseated; nausious; queasy; náuseas
  vomiting: vomit(|s|ed|ted|ing); (throw|throws|throwing|throwin|threw|thrown) up; puk(e|es|ed|ing); barf(|ed|ing);
    (can't|cant|couldn't|cannot) keep (anything|food|water) down; vómito(|s); vomitando; vomité; vomitar
  diarrhea: diarrhoea; diarrea; diarhea; diarreah; diahrrea; diarhhea; (have|has|had|got|with|me|of) the (runs|shits|trots|squits);
    (watery|liquid|loose) (poop|poops|stool|stools)
  stomach pain: (stomach|tummy|belly|abdominal) (ache|aches|pain|pains|cramps|hurts); stomachache(|s); upset stomach;
    (dolor de|duele el) (estómago|barriga)
  fatigue: fatigued; fatiga; cansancio
  chills: escalofríos; the shivers; (night|cold) sweats
  congestion: congested; (stuffy|blocked|stuffed) nose; sniffles; congestionad(o|a); nariz tapada
  body aches: body ache; bodyaches; muscle (ache|aches); (body|everything) hurts; (dolor de|duele el|duele todo el) cuerpo
  shortness of breath: short of breath; (trouble|difficulty) breathing; (hard|struggling) to breathe;
    falta (de|el) aire; dificultad para respirar
  wheezing: wheeze; wheezy
  loss of taste: (lost|losing|lose) (my|his|her|their) (sense of|) taste; no sense of taste; (can't|cant) taste anything; perdí el gusto
  loss of smell: (lost|losing|lose) (my|his|her|their) (sense of|) smell; no sense of smell; (can't|cant) smell anything;
    anosmia; (perdí el|pérdida de|pérdida del) olfato
  runny nose: runny noses; nose is running; mocos; moqueo; moqueando
  sneezing: sneeze; sneezes; sneezed; estornudos; estornudando
  rash: rashes; sarpullido; salpullido; ronchas
  swollen glands: swollen lymph nodes; ganglios inflamados
  flu-like symptoms: (flu|influenza)(-|)like (symptoms|illness|illnesses); síntomas gripales
  dizzy: dizziness; light(|-)headed; mareo(|s); maread(o|a)
  weakness: debilidad
  pain: pains; dolor
  aching: ache; aches; ached; achy; achey
  sick: sicker; sickest; enferm(o|a|os|as)
  ill: unwell

hazards:
  contamination: contaminated; polluted; contaminad(o|a|os|as); boil water (advisory|notice)
  unsanitary: insanitary; unhygienic; insalubre; health (code violation|code violations|hazard)
  hygiene: (wash|washing) (your|their|my|our|) hands; handwashing; (hand|) sanitizer(|s); purell; disinfect(|ing|ed|ant|ants); higiene
  outbreak: outbreaks; community (spread|transmission); super(|-)spreader; (un|el) brote; brotes de; public health emergency
  infection: infections; infected; infecting; infección; infecciones; infectad(o|a|os|as); contagi(os|ado|ada|ados)
  contagious: infectious; contagion; communicable; contagios(o|a)
  epidemic: epidemics; epidemia; epidemiologist(|s)
  pandemic: pandemics; pandemia
  virus: viruses; pathogen(|s); germs
  # Someone is ill, and no disease is named. The rules in src/domain/analysis/sense/reports.ts find more.
  illness: (respiratory|mystery|mysterious|viral|stomach|gastrointestinal) (illness|illnesses); sickened; sickness bug; under the weather;
    (flu|influenza)(-|)like (symptoms|illness|illnesses); síntomas gripales; me enfermé; se enfermó; asymptomatic;
    (come|came|coming) down with (something|a bug); (bug|cold|sickness|illness|crud) (is|that's|) going around;
    (caught|catching) (a|some|this) bug; (with|showing|show|have|has|having) symptoms
  cases: (confirmed|suspected|positive|presumptive|probable) (case|cases); (new|daily|total|reported) cases; case (count|counts);
    cases per; cases (rise|surge|spike|climb|confirmed|reported); positivity rate; hospitalizations;
    casos (confirmados|positivos|sospechosos); nuevos casos
  quarantine: quarantin(es|ed|ing); quarentine; self (isolate|isolating|isolation|isolated); lockdown(|s); shelter(|ing) in place;
    stay at home order(|s); contact trac(ing|er|ers); cuarentena
  social distancing: social(|ly) distanc(e|ed|ing); flatten(|ing) the curve; (six|6) feet apart; distanciamiento social;
    (non|non-|)essential (worker|workers|business|businesses)
  masks: face(| )mask(|s); (surgical|medical|cloth) mask; (k|)n95(|s); (wear|wearing|wore) a mask; mask (up|mandate|mandates);
    face covering(|s); ppe; mascarilla(|s); cubrebocas; tapabocas
  ventilators: ventilator; respirators
  testing: (test|tests|tested|testing) (positive|negative); (rapid|pcr|antigen|antibody|swab) (test|tests|testing);
    testing (site|sites|center|centers|kits); test kits; (get|got|getting) tested; (di|dio) (positivo|negativo)
  vaccination: vaccin(e|es|ate|ated|ating|ations); (un|anti|anti-|)vax(|xed|xer|xers); unvaccinated; immuniz(ation|ations|ed);
    booster (shot|shots|dose); herd immunity; vacun(a|as|ación|ado|ada|arse)
  rodents: rodent; rats; mice; (rat|mouse) (droppings|poop|problem|sighting|sightings|traps); (dead|saw a|huge) rat; ratas; ratones
  pests: (cock|)roach(|es); bed(| )bug(|s); infestation(|s); infested; cucarachas; chinches
  sewage: sewer (backup|overflow); aguas (negras|residuales)
  mould: mold; moldy; mouldy; moho
  air quality: wildfire smoke; air pollution
  lead exposure: lead (paint|poisoning|pipes)

severity:
  severe: severely; critical; critically; emergency; hospital; hospitals; hospitalized; hospitalised; icu; intensive care;
    intubated; hospitalizad(o|a); emergencia
  moderate: moderately; worse; worsening; worsened; peor
  mild: mildly; slight; slightly; minor; leve

# Words with everyday meanings. They match only in a text with another sign of illness, which may be one of these.
# A disease also matches right after a word for having it: "diagnosed with mono".
ambiguous:
  diseases:
    COVID-19: corona; rona
    Influenza: gripe
    Cholera: cólera
    Hand, Foot and Mouth Disease: coxsackie
    Plague: Plague; peste
    Marburg: Marburg
    MERS: MERS
    SARS: SARS
    Mononucleosis: mono
    Eastern Equine Encephalitis: eee; triple e
    Sexually Transmitted Infection: sti; std
    Rabies: rabia
    Thrush: Thrush
    Head Lice: lice
  symptoms:
    cough: tos
    shortness of breath: (can't|cant|cannot) breathe
    rash: hives; blisters
  hazards:
    illness: illnesses; illness; sickness; disease; diseases; symptoms; going around; enfermedad; síntomas
    cases: cases; death toll; casos
    quarantine: isolation; isolating; isolated; stay(|ing) home
    social distancing: distancing; (six|6) feet
    masks: mask; masking
    testing: testing; tested
    vaccination: booster; boosters
    rodents: rat
    pests: pests; exterminator

# Hazards only right after a disease: "flu shot".
afterDisease:
  vaccination: shot; shots; jab; jabs
  testing: test; tests; swab

# These count as symptoms, but are no sign of illness to an ambiguous word.
vague: [pain, aching, weakness, fatigue, dizzy, headache, chills, congestion, sick, ill]

# One of these that lasts is an illness: "throwing up all night".
acute: [vomiting, diarrhea, fever]

# A term inside one of these is figurative.
figurative: >
  sick (of|and tired|& tired|n tired|joke|jokes|fuck|fucks|bastard|burn|beat|beats|twisted|and twisted|in the head);
  (worried|mentally|love) (sick|ill); ill (will|advised|fated|equipped|prepared|informed|conceived|timed|gotten|intent|defined);
  (speak|bodes) ill; (enfermo|enferma) mental;
  (bieber|cedar|hay|cabin|baby|spring|jungle|disco|gold|cup|playoff|football|election|saturday night|island) fever; fever (dream|dreams|pitch);
  (cough|coughs|coughed|coughing) up (the|money|cash|$|more|another); cough cough; (word|verbal) (vomit|diarrhea);
  (want to|wanna|makes me|make me) (throw up|puke|vomit|barf); (throw|throws|threw|throwing) up (a|the|his|her|their|signs|gang);
  pain in (the|my) (ass|butt|arse); (a|such a|what a|huge|royal) pain (to|when); growing pains; (feel|felt) your pain; pain point(|s);
  (what a|such a|logistical|bureaucratic|political) headache; worth the headache; heart (ache|aches);
  rash (of|decision|decisions|judgment); (gave|gives|give) me chills; to sneeze at; ad nauseam;
  congestion (pricing|toll|tolls|tax|fee|charge|zone|relief); (traffic|street|road) congestion; congested (streets|roads|traffic);
  (compassion|decision|donor|voter|outrage) fatigue; blue flu;
  (computer|mind|anti) (virus|viruses); (he's|he is|she is|they are|you are|you're) a (virus|disease); (sleep|dental|oral|data) hygiene;
  (gym|mall|lab|hood|pack|rug|drowned) (rat|rats); rat (race|pack|bastard|out); rats (fleeing|leaving|jumping); of mice and men;
  bed(| )bugs bite; (people|they) are (rats|cockroaches);
  (break|breaks|broke|breaking|fit|fits) the (mold|mould); (crime|drug|shark) infested; (crime|gang) infestation;
  (like|have|has|had|got|getting|caught|catch|catching) the plague; (a|this) plague; plague (of|on both|on your|on our|on society|doctor|doctors|inc|mask|tale);
  (to|that|still|will|which) plague; time of cholera; tiempos del cólera; smallpox blanket(|s); died of dysentery

# These only look like terms, and match nothing.
except: >
  (in|to|near|north|south) corona; corona (, queens|queens|, ny|park|ave|avenue|plaza|beer|extra|light|heights); a corona;
  (old|east) lyme; lyme regis; (roof|roofing|asphalt|cedar|new|loose|missing) shingles;
  mono (sound|audio|output); shingles (on|off|from|coming off|blew off|falling off) (my|the|our) (roof|garage|house); (in|to|near|of|uni) marburg , germany; (subaru|wrx) sti; #tb; tb (to|12|winning|rays|bucs|lightning);
  (have|has|had|got|getting|with|just|from) a cold (one|beer|drink|day|night|heart|shower|brew|case|war|front|snap|call|winter);
  (bad|nasty) cold (weather|snap); papa roach; (mental|chronic|heart|kidney|liver|autoimmune) (illness|illnesses|disease);
  (sick|ill) (leave|time|pay); (motion|car|sea|altitude|morning) (sick|sickness); ill (be|have|do|go|get|take|see|check|try|probably|just|never|let|give|keep|make);
  (ski|halloween|gas|sleep|sheet|wrestling) (mask|masks); mask off; (school|campus) lockdown; lockdown (drill|drills|defense);
  (use|some|many|most|both|these|those|such|all|court|criminal|legal|test|edge|cold|phone|rare) cases; booster (seat|seats|club)

# A syndrome needs one symptom from each of its lists.
syndromes:
  flu-like: [[fever, flu-like symptoms], [cough, sore throat, flu-like symptoms]]
  gastrointestinal: [[vomiting, diarrhea]]
  respiratory: [[cough, shortness of breath, wheezing]]
  rash with fever: [[rash], [fever]]

# Looked for in a complaint's type, never in free text.
complaintTypes:
  hazards:
    rodents: rodent
    sewage: sewer
    mould: mold
    air quality:
    food:
  except: [Root/Sewer/Sidewalk Condition, food stamp, food stamps]
