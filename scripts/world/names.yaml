# Model-written names that the public lists lack. Each entry is "CODE: name; name". Rebuild data/world after a change.

countries:
  AE: UAE; Emirates
  BA: Bosnia
  BN: Brunei
  BO: Bolivia
  CD: Congo; DRC; DR Congo; D.R. Congo; RDC; RD Congo; Democratic Republic of Congo; Zaire; Kongo; Congo-Kinshasa;
    Demokratischen Republik Kongo
  CF: Centrafrique
  CG: Republic of Congo; Republic of the Congo; Congo-Brazzaville; Congo Republic
  CI: Ivory Coast; Côte d'Ivoire
  CV: Cabo Verde
  FM: Micronesia
  GB: UK; U.K.; Britain; Great Britain; England; Scotland; Wales; Northern Ireland; West Midlands; Yorkshire; Inglaterra
  KR: Korea; South Korea
  LA: Laos; Lao PDR
  MD: Moldova
  MM: Burma
  NL: Holland
  PG: PNG
  PS: Gaza; Gaza Strip; West Bank; Palestine
  RE: Réunion Island; La Réunion
  SY: Syria
  SZ: Swaziland
  TL: East Timor
  TT: Trinidad
  TZ: Tanzania
  US:
    US; U.S.; USA; U.S.A.; America; EEUU; EE.UU.; EE. UU.; EUA; États-Unis; Stati Uniti; Verenigde Staten; SUA; США; ΗΠΑ;
    New England; Midwest
  VN: Viet Nam; Vietnam

# Plurals are added.
adjectives: >
  AF Afghan; AL Albanian; DZ Algerian; AO Angolan; AR Argentine Argentinian; AM Armenian; AU Australian Aussie; AT Austrian;
  AZ Azerbaijani; BS Bahamian; BH Bahraini; BD Bangladeshi; BY Belarusian; BE Belgian; BZ Belizean; BJ Beninese; BT Bhutanese;
  BO Bolivian; BA Bosnian; BW Botswanan; BR Brazilian; BG Bulgarian; BF Burkinabe; BI Burundian; KH Cambodian; CM Cameroonian;
  CA Canadian; TD Chadian; CL Chilean; CN Chinese; CO Colombian; KM Comorian; CD Congolese; HR Croatian; CU Cuban; CY Cypriot;
  CZ Czech; DK Danish; DJ Djiboutian; DO Dominican; EC Ecuadorian; EG Egyptian; SV Salvadoran; ER Eritrean; EE Estonian;
  ET Ethiopian; FJ Fijian; FI Finnish; FR French; GA Gabonese; GM Gambian; DE German; GH Ghanaian; GR Greek; GT Guatemalan;
  GN Guinean; GY Guyanese; HT Haitian; HN Honduran; HU Hungarian; IS Icelandic; IN Indian; ID Indonesian; IR Iranian; IQ Iraqi;
  IE Irish; IL Israeli; IT Italian; CI Ivorian; JM Jamaican; JP Japanese; JO Jordanian; KZ Kazakh; KE Kenyan; KR Korean;
  KP North_Korean; KW Kuwaiti; KG Kyrgyz; LA Laotian; LV Latvian; LB Lebanese; LR Liberian; LY Libyan; LT Lithuanian;
  MG Malagasy; MW Malawian; MY Malaysian; MV Maldivian; ML Malian; MT Maltese; MR Mauritanian; MU Mauritian; MX Mexican;
  MD Moldovan; MN Mongolian; MA Moroccan; MZ Mozambican; MM Burmese; NA Namibian; NP Nepali Nepalese; NL Dutch;
  NZ New_Zealander; NI Nicaraguan; NE Nigerien; NG Nigerian; NO Norwegian; OM Omani; PK Pakistani; PS Palestinian Gazan;
  PA Panamanian; PY Paraguayan; PE Peruvian; PH Philippine Filipino; PL Polish; PT Portuguese; PR Puerto_Rican; QA Qatari;
  RO Romanian; RU Russian; RW Rwandan; WS Samoan; SA Saudi; SN Senegalese; RS Serbian; SL Sierra_Leonean; SG Singaporean;
  SK Slovak; SI Slovenian; SO Somali; ZA South_African; SS South_Sudanese; ES Spanish; LK Sri_Lankan; SD Sudanese; SE Swedish;
  CH Swiss; SY Syrian; TW Taiwanese; TJ Tajik; TZ Tanzanian; TH Thai; TG Togolese; TO Tongan; TN Tunisian; TR Turkish;
  UG Ugandan; UA Ukrainian; AE Emirati; GB British Scottish Welsh Brit Briton; US American; UY Uruguayan; UZ Uzbek;
  VE Venezuelan; VN Vietnamese; YE Yemeni; ZM Zambian; ZW Zimbabwean; CR Costa_Rican; US-TX Texan; US-CA Californian;
  US-FL Floridian

# Health agencies, which hint at a country as an adjective does.
agencies:
  US: CDC; USDA; FDA; HHS; Centers for Disease Control
  GB: NHS; UKHSA
  IE: HSE; HPSC
  NG: NCDC
  DE: RKI
  MX: IMSS
  PH: DOH
  BR: Ministério da Saúde

# The postal code comes from the entry's own code.
states:
  US-AL: Alabama; Ala.
  US-AK: Alaska
  US-AZ: Arizona; Ariz.
  US-AR: Arkansas; Ark.
  US-CA: California; Calif.; Californie; Kalifornien; SoCal; Bay Area; L.A.; LA County; L.A. County
  US-CO: Colorado; Colo.
  US-CT: Connecticut; Conn.
  US-DE: Delaware; Del.
  US-DC: District of Columbia; D.C.; DC; Washington DC; Washington D.C.; Washington, D.C.; Washington, DC
  US-FL: Florida; Fla.; Floride
  US-GA: Georgia; Ga.
  US-HI: Hawaii; Hawai'i; Maui; Oahu
  US-ID: Idaho
  US-IL: Illinois; Ill.
  US-IN: Indiana; Ind.
  US-IA: Iowa
  US-KS: Kansas; Kan.; Kans.
  US-KY: Kentucky; Ky.
  US-LA: Louisiana; La.; Luisiana; Louisiane
  US-ME: Maine
  US-MD: Maryland; Md.
  US-MA: Massachusetts; Mass.; Cape Cod
  US-MI: Michigan; Mich.
  US-MN: Minnesota; Minn.; Twin Cities
  US-MS: Mississippi; Miss.
  US-MO: Missouri; Mo.
  US-MT: Montana; Mont.
  US-NE: Nebraska; Neb.; Nebr.
  US-NV: Nevada; Nev.; Vegas
  US-NH: New Hampshire; N.H.
  US-NJ: New Jersey; N.J.; NJ; Jersey; Nueva Jersey
  US-NM: New Mexico; N.M.; Nuevo México; Novo México
  US-NY: New York; N.Y.; NYC; Nueva York; Nova York; New York State
  US-NC: North Carolina; N.C.
  US-ND: North Dakota; N.D.
  US-OH: Ohio
  US-OK: Oklahoma; Okla.
  US-OR: Oregon; Ore.
  US-PA: Pennsylvania; Pa.; Penn.; Philly
  US-RI: Rhode Island; R.I.
  US-SC: South Carolina; S.C.
  US-SD: South Dakota; S.D.
  US-TN: Tennessee; Tenn.
  US-TX: Texas; Tex.
  US-UT: Utah
  US-VT: Vermont; Vt.
  US-VA: Virginia; Va.
  US-WA: Washington; Washington State; Wash.
  US-WV: West Virginia; W.Va.
  US-WI: Wisconsin; Wis.; Wisc.
  US-WY: Wyoming; Wyo.
  CA-AB: Alberta; Alta.
  CA-BC: British Columbia; B.C.
  CA-MB: Manitoba; Man.
  CA-NB: New Brunswick; N.B.
  CA-NL: Newfoundland; N.L.
  CA-NS: Nova Scotia; N.S.
  CA-ON: Ontario; Ont.
  CA-PE: Prince Edward Island; P.E.I.; PEI
  CA-QC: Quebec; Que.
  CA-SK: Saskatchewan; Sask.
  AU-NSW: New South Wales; NSW
  AU-QLD: Queensland; Qld.
  AU-VIC: Victoria; Vic.
  AU-TAS: Tasmania; Tas.

# Other names of provinces and cities.
places:
  CD: Kivu; North Kivu; South Kivu; Ituri; Kwango; Kasai
  ES: Catalonia; Andalusia
  DE: Bavaria; Cologne
  IT: Lombardy; Sicily; Tuscany; Veneto; Sardinia
  NP: Gandaki; Chitwan; Koshi; Bagmati; Lumbini
  IN: Bangalore; Bombay; Calcutta; Gurugram; Kashmir; Goa; Pune; Noida
  MY: Penang; Malacca; Negri Sembilan
  PH: Negros; Negros Occidental; Cebu; Iloilo; Mindanao; Luzon; Bacolod
  PK: Khyber Pakhtunkhwa; Waziristan
  SD: Darfur
  ET: Tigray; Amhara; Oromia
  BR: Rio; SP
  NG: Kano; Borno; Edo; Ondo; Ogun; Oyo

# Parts of a state, which don't hold the rest of it.
districts:
  US-NY:
    upstate New York; upstate NY; Western New York; Central New York; Long Island; Hudson Valley; Westchester; Rockland;
    Catskills

# Larger than one country.
regions: Africa; Afrique; Afrika; Asia; Asie; Asien; Europe; Europa; EU; European Union; Americas; Las Américas;
  Latin America; América Latina; Latinoamérica; South America; North America; Central America; Caribbean; Caribe;
  Middle East; Oceania; Balkans; Sahel; Antarctica; worldwide; globally; around the world

# These count only with the evidence that a small town needs, being common as words or as people's names.
doubtful:
  Turkey; Jordan; Chad; Jersey; Victoria; Austin; Madison; Charlotte; Lincoln; Jackson; Columbus; Columbia; Phoenix;
  Sofia; Salvador; Santiago; Hamilton; Kingston; Adelaide; Aurora; Mesa; Buffalo; Irving; Garland; Chandler; Gilbert; Henderson;
  Florence; Natal; Salem; Medina; Mercer; Rio; Réunion; Tours; Nice; Split; Reading; Mobile; Surat; Leon; Lima; Cali; Kano;
  Sale; Pest; Meta; Essen; Male; Van; Kennedy; Santos; Nelson; Douglas; Newton; Warren; Mali; Togo; Granada; Dominica;
  Guadalupe; Mercedes; Regina; Alexandria; Augusta; Savannah; Eugene; Tyler; Bristol; Derby; Hull; Kent; Essex; Surrey; Virgo

# These are never read as the name of a place.
notPlaces:
  guinea pig; guinea pigs; guinea fowl; Indiana Jones; Paris Hilton; London Breed; Bank of America; Captain America;
  Good Morning America; Voice of America; Native American; Native Americans; African American; Asian American; Latin American;
  Chinese virus; China virus; Wuhan coronavirus; Spanish flu; Hong Kong flu; Canada goose; Canada geese; Africa CDC; Pan American;
  Indian Ocean; Kentucky Fried; Little Italy; Texas Roadhouse; Brussels sprouts; Stockholm syndrome; Delhi belly; Bali belly;
  Marburg; Lassa; Zika; Ebola; Corona; Delta; Central; North; South; East; West; Northern; Southern; Eastern; Western; Centre;
  Capital; University; Union; March; August; May; Independence; Liberty; Enterprise; Mission; Normal; Superior; Temple; Church;
  Federal; National; Metro; City; Downtown; Midtown; Chinatown; Uptown; Universal; Bay; Coast; Island; Islands; Lakes; Rivers;
  Spring; Commerce; Justice; Hospital; Nord; Sud; Est; Norte; Sur; Centro; Trump; Moderna; Pastor; Most; Best; Date; Deal; Para
