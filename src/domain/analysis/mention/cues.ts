import { wordMap, wordSet } from '../terms/words.ts';

// Words with the same role share weights, so what is learnt from "my mom's asthma" applies to "my son's measles". They
// are written like folded tokens: lower case, without accents. Retrain the model after changing them.
const WORDS = {
  ILLNESS: `
    addict addicts addicted addiction addictions alcoholic alcoholism adhd aids allergic allergy allergies als
    alzheimer alzheimers aneurysm anorexia anxiety asthma asthmatic autism autistic bipolar bulimia cancer cancers
    cancerous cataracts celiac coma concussion constipated constipation copd crohn crohns cyst dementia depressed
    depression depressions diabetes diabetic disease diseases disorder eczema emphysema epilepsy fever fevers fracture
    gallstones gout hemorrhoids hernia herpes hiv hives hypertension hypothermia ibs illness illnesses infection
    infections insomnia jaundice leprosy lupus migraine migraines obesity ocd palsy paralysis parkinson parkinsons
    pcos plague ptsd rash schizophrenia scurvy seizure seizures sepsis sickness sprained stroke strokes symptom
    symptoms syndrome tetanus tinnitus tumor tumors tumour ulcer ulcers uti vertigo cough coughs coughing coughed
    fevered`,
  ACUTE: `
    barf barfed barfing chickenpox chills cholera coronavirus covid cramping cramps dehydrated dehydration dengue
    diarrea diarrhea diarrhoea dizziness dizzy dysentery ebola enferma enfermo enfermos fainted feverish fiebre flu
    giardia gripe infected listeria malaria measles mono mpox mumps nausea nauseated nauseous pneumonia poisoned
    poisoning puke puked puking queasy rabies retching rsv salmonella scabies sneezing sniffles strep unwell vomit
    vomitando vomited vomiting vomits wheezing`,
  TREATED: `
    diagnosed hospitalized hospitalised chemo chemotherapy dialysis antibiotics inhaler remission relapsed flared
    bedridden pepto imodium pedialyte nyquil dayquil paxlovid tamiflu zofran`,
  CARE: `
    diagnosis hospital er icu doctor doctors dr surgery meds medication prescribed insulin relapse flare pain pains
    painful hurts ambulance tylenol advil rehab sober swollen`,
  I: "i i'm im i've ive i'd we we're we've yo tengo estoy tenemos estamos",
  ME: 'me myself us',
  MY: 'my our mi mis',
  YOU: "you your you're youre you'll you've you'd u ur yourself ya y'all",
  THEY: 'he she him her his hes shes',
  KIN: `
    mom mum mommy mother mama dad daddy father papa parents son sons daughter daughters kid kids baby toddler twins
    wife wifey husband hubby partner boyfriend girlfriend bf gf fiance fiancee brother sister bro sis grandma grandpa
    grandmother grandfather granny nana aunt uncle cousin niece nephew friend friends bestie buddy roommate roommates
    roomie coworker coworkers colleague boss neighbor neighbour family hijo hija madre padre esposo esposa hermano
    hermana abuela abuelo`,
  HAVE: 'have has had having got gotten caught contracted developed tiene',
  IF: `
    if hope hoping hopefully wish wishing would wouldn't could might unless imagine pretend pretending fake faking
    faked rather risk risking afraid scared paranoid terrified fear worried praying gonna will i'll avoid prevent`,
  NOT: "no not never don't dont didn't didnt doesn't doesnt haven't havent hasn't won't wont without",
  WHEN: 'today tonight yesterday morning night weekend monday tuesday wednesday thursday friday saturday sunday since ayer hoy',
  SPAN: 'hour hours hrs day days week weeks',
  SUFFER:
    'ugh ughh ughhh worst awful horrible terrible miserable sucks fml dying hell brutal 😷 🤒 🤢 🤮 🤧 😩 😫 😭 😞 😔',
  NEWS: `
    study studies researchers scientists research officials cdc fda report reports reported outbreak outbreaks cases
    recall recalled recalls linked warns warn experts according confirmed lawsuit patients residents department
    suspected sues dozens deaths declares`,
};

export type Role = keyof typeof WORDS;

const ROLES = wordMap(WORDS);

/** Illnesses that are mostly chronic. */
export const CONDITIONS = wordSet(WORDS.ILLNESS);

const MEDICAL_ENDING = /..(?:itis|[^n]osis|iasis|a?emia|algia|(?:ur|my|in|al|ph)opathy|[hnc]oma|aches?|virus|plegia)$/;
const LAST_LETTERS = wordSet('is ia hy ma he us');
const NOT_MEDICAL =
  /^(?:oklahoma|tacoma|sonoma|academia|bohemia|nostalgia|symbiosis|osmosis|metamorphosis|apotheosis)$/;
const ACHE = /(?:head|stomach|tummy|belly|ear|tooth|back|body)aches?$/;

/** The last two letters rule out nearly every word without the pattern, which is slow to try at each position. */
function hasMedicalEnding(word: string): boolean {
  const last = word.slice(-2);
  return (last === 'es' ? word.endsWith('aches') : LAST_LETTERS.has(last)) && MEDICAL_ENDING.test(word);
}

export function roleOf(word: string): Role | undefined {
  const role = ROLES.get(word);
  if (role || word.length < 6 || !hasMedicalEnding(word) || NOT_MEDICAL.test(word)) return role;
  return word.includes('ache') && !ACHE.test(word) ? undefined : 'ILLNESS';
}

/** Two-word names of illnesses. */
const PHRASES = `
  heart attack, heart attacks, heart failure, panic attack, panic attacks, food poisoning, food poison, food poisoned,
  throwing up, threw up, throw up, thrown up, throws up, stomach bug, stomach flu, upset stomach, sore throat, runny nose,
  the runs, the shits, kidney stone, kidney stones, blood clot, a cold, this cold, tested positive, taste buds, e coli,
  pink eye, broken leg, broken arm, my stomach, my throat, my lungs, my tummy`;

/** Maps the first word of each phrase to its possible second words. */
export const ILLNESS_PAIRS = new Map<string, string[]>();
for (const phrase of PHRASES.split(',')) {
  const [first = '', second = ''] = phrase.trim().split(' ');
  ILLNESS_PAIRS.set(first, [...(ILLNESS_PAIRS.get(first) ?? []), second]);
}
