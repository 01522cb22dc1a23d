// Words that play one role share their weights, so what is learnt of "my mom's asthma" serves for "my son's measles".
// They are written as tokens are folded: in lower case, without accents. Changing them calls for training again.
const WORDS = {
  ILLNESS: `
    addict addicts addicted addiction addictions alcoholic alcoholism adhd aids allergic allergy allergies als alzheimer
    alzheimers aneurysm anorexia anxiety asthma asthmatic autism autistic bipolar bulimia cancer cancers cancerous
    cataracts celiac cholera coma concussion constipated constipation copd covid coronavirus cramps cramping crohn crohns
    cyst dehydrated dehydration dementia depressed depression depressions diabetes diabetic diarrhea diarrhoea disease
    diseases disorder dizzy dizziness dysentery ebola eczema emphysema epilepsy fainted fever fevers feverish flu fracture
    gallstones gout hemorrhoids hernia herpes hiv hives hypertension hypothermia ibs ill illness illnesses infection
    infections infected infectious contagious injury insomnia jaundice leprosy listeria lupus malaria measles migraine
    migraines mono nausea nauseous nauseated obesity ocd palsy paralysis parkinson parkinsons pcos plague pneumonia poisoning
    poisoned ptsd rabies rash salmonella scabies schizophrenia scurvy seizure seizures sepsis shingles sick sicker sickest
    sickness sniffles sprained stroke strokes symptom symptoms syndrome tetanus tinnitus tumor tumors tumour ulcer ulcers
    unwell uti vertigo virus wheezing cough coughs coughing coughed sneezing vomit vomits vomited vomiting puke puked puking
    barf barfed barfing retching queasy chills congested enfermo enferma enfermos fiebre gripe vomitando diarrea`,
  CARE: `
    diagnosed diagnosis hospitalized hospitalised hospital er icu doctor doctors dr chemo chemotherapy dialysis surgery
    antibiotics meds medication prescribed inhaler insulin remission relapse relapsed flare flared pain pains painful hurts
    bedridden ambulance pepto imodium pedialyte tylenol advil nyquil dayquil paxlovid tamiflu zofran rehab sober swollen`,
  I: "i i'm im i've ive i'd i'll we we're we've yo tengo estoy tenemos estamos",
  ME: 'me myself us',
  MY: 'my our mi mis',
  YOU: "you your you're youre you'll you've you'd u ur yourself ya y'all",
  THEY: 'he she him her his hes shes',
  KIN: `
    mom mum mommy mother mama dad daddy father papa parents son sons daughter daughters kid kids baby toddler wife wifey
    husband hubby partner boyfriend girlfriend bf gf fiance fiancee brother sister bro sis grandma grandpa grandmother
    grandfather granny nana aunt uncle cousin niece nephew friend friends bestie buddy roommate roommates roomie coworker
    coworkers colleague boss neighbor neighbour family hijo hija madre padre esposo esposa hermano hermana abuela abuelo`,
  HAVE: 'have has had having got gotten caught contracted developed tiene',
  IF: `
    if hope hoping hopefully wish wishing would wouldn't could might unless imagine pretend pretending fake faking faked
    rather risk risking afraid scared paranoid gonna will`,
  NOT: "no not never don't dont didn't didnt doesn't doesnt haven't havent hasn't won't wont without",
  WHEN: 'today tonight yesterday morning night weekend monday tuesday wednesday thursday friday saturday sunday since ayer hoy',
  SPAN: 'hour hours hrs day days week weeks',
  SUFFER:
    'ugh ughh ughhh worst awful horrible terrible miserable sucks fml dying hell brutal 😷 🤒 🤢 🤮 🤧 😩 😫 😭 😞 😔',
  NEWS: `
    study studies researchers scientists research officials cdc fda report reports reported outbreak outbreaks cases
    recall recalled recalls linked warns warn experts according confirmed lawsuit patients residents department`,
};

export type Role = keyof typeof WORDS;

const ROLES = new Map(
  Object.entries(WORDS).flatMap(([role, words]) =>
    words
      .trim()
      .split(/\s+/)
      .map((word) => [word, role as Role] as const),
  ),
);

const MEDICAL_ENDING = /..(?:itis|[^n]osis|iasis|a?emia|algia|(?:ur|my|in|al|ph)opathy|[hnc]oma|aches?|virus|plegia)$/;
const NOT_MEDICAL =
  /^(?:oklahoma|tacoma|sonoma|academia|bohemia|nostalgia|symbiosis|osmosis|metamorphosis|apotheosis)$/;
const ACHE = /(?:head|stomach|tummy|belly|ear|tooth|back|body)aches?$/;

export function roleOf(word: string): Role | undefined {
  const role = ROLES.get(word);
  if (role || word.length < 6 || !MEDICAL_ENDING.test(word) || NOT_MEDICAL.test(word)) return role;
  return word.includes('ache') && !ACHE.test(word) ? undefined : 'ILLNESS';
}

/** Illnesses in two words. */
const PHRASES = `
  heart attack, heart attacks, heart failure, panic attack, panic attacks, food poisoning, food poison, food poisoned,
  throwing up, threw up, throw up, thrown up, throws up, stomach bug, stomach flu, upset stomach, sore throat, runny nose,
  the runs, the shits, kidney stone, kidney stones, blood clot, a cold, this cold, tested positive, taste buds, e coli,
  pink eye, broken leg, broken arm, my stomach, my throat, my lungs, my tummy`;

/** The second words, by the first. */
export const ILLNESS_PAIRS = new Map<string, string[]>();
for (const phrase of PHRASES.split(',')) {
  const [first = '', second = ''] = phrase.trim().split(' ');
  ILLNESS_PAIRS.set(first, [...(ILLNESS_PAIRS.get(first) ?? []), second]);
}
