import { wordMap } from '../terms/words.ts';

// Words with the same role share weights, and the rules in claims.ts read roles. They are written like folded tokens:
// lower case, without accents. Retrain the category model after changing them.
const WORDS = {
  I: "i i'm im i've ive i'd we we're we've weve yo nosotros",
  ME: 'me myself us',
  MY: 'my our mi mis nuestro nuestra nuestros nuestras',
  YOU: "you your you're youre you'll you've you'd u ur yourself y'all",
  HE: 'he she hes shes ella',
  THEY: "they they're they've theyre",
  /** People whom the writer knows, even without "my". */
  KIN: `
    mom moms mum mommy mother mama dad daddy father papa parents son sons daughter daughters kiddo kiddos toddler twins
    wife wifey husband hubby spouse partner boyfriend girlfriend bf gf fiance fiancee brother brothers sister sisters
    sibling siblings bro sis grandma grandpa grandmother grandfather grandparents grandson granddaughter granny nana aunt
    auntie uncle cousin cousins niece nephew stepson stepdaughter stepdad stepmom mil fil friend friends bestie buddy
    roommate roommates roomate roomie housemate housemates flatmate coworker coworkers colleague colleagues boss
    classmate classmates acquaintance teammate teammates neighbor neighbors neighbour nanny babysitter sitter household preschooler
    kindergartner newborn hijo hija hijos hijas madre padre padres esposo esposa marido novio novia hermano hermana
    abuela abuelo tio tia primo prima sobrino sobrina nieto nieta amigo amiga vecino vecina companero companera jefe
    suegra suegro nene nena`,
  /** People and groups who are the writer's own only with a word such as "my". */
  PERSON: `
    kid kids child children baby infant youngest oldest eldest teen boy girl boys girls guy guys man woman lady person someone somebody family
    relative relatives member members employee employees worker workers staff manager supervisor teacher teachers student
    students resident residents tenant patient patients client customer driver doorman super landlord cook crew team office
    class classroom daycare preschool school building dorm floor house everyone everybody old nino nina ninos bebe
    familia oficina clase guarderia escuela todos`,
  ANYONE: 'anyone anybody people folks those others whoever ppl alguien gente',
  /** With the things that catch a virus or a plague without being people. */
  ANIMAL: `
    character characters sim sims colony laptop computer pc phone plant plants
    dog dogs doggo puppy puppies pup cat cats kitten kittens kitty pet pets hamster rabbit bunny parrot horse horses
    ferret chickens hens cow cows cattle goat camel sheep pig pigs vet raccoon raccoons perro perra perrito perrita gato gata gatito mascota`,
  HAVE: `
    have has had having got gotten getting caught contracted developed developing showing shown show shows exhibiting experiencing running fighting
    battling suffering recovering recovered nursing picked catching tengo tiene tenemos tienen tuve tuvo tenia dio pego contagio grew`,
  FEEL: 'feel feels feeling felt',
  DIAGNOSED: `
    diagnosed diagnosis hospitalized hospitalised admitted intubated confirmed diagnosticaron diagnosticar treated diagnosticado diagnosticada
    hospitalizado hospitalizada confirmaron`,
  DIED: 'died lost dead dying passed murio fallecio',
  IF: `
    if hope hoping wish wishing would wouldn't could unless imagine pretend pretending fake faking faked rather risk
    risking afraid scared paranoid terrified fear fearing worried worry worrying gonna will i'll won't avoid prevent
    whether should want wanna until dreamt suppose supposing acts dreamed dream nightmare si ojala espero miedo`,
  MAYBE:
    'think thinks might may maybe probably possibly likely suspect suspects suspected believe sure presumed creo parece',
  NOT: "no not never don't dont didn't didnt doesn't doesnt haven't havent hasn't hasnt isn't aren't wasn't without nobody none neither nunca sin",
  RECENT: `
    today tonight yesterday currently now rn morning night weekend monday tuesday wednesday thursday friday saturday sunday
    ayer hoy anoche ahora`,
  SPAN: 'hour hours hrs day days week weeks dia dias semana semanas',
  // Words that may tell of illness, but have too many other uses to be in the lexicon.
  UNWELL: 'symptoms symptom symptomatic sintomas sickness illness bug lurgy crud nits uti pox anginas monga trancazo',
  SYMPTOM: 'phlegm mucus snot shivering tonsils goopy chorrillo',
  BODY: 'breathing temperature temp spewing spewed hacking cramps cold throat stomach tummy toilet shitting garganta estomago',
  POSITIVE: 'positive positivo positiva',
  VIRUS: 'corona rona',
  TREATMENT: 'icu ventilator ventilated antibiotics antibiotico antibioticos nyquil dayquil pedialyte imodium',
  JOKE: 'lol lmao lmfao haha hahaha jk kidding jaja jajaja 😂 🤣 💀',
  /** Other explanations for a symptom. */
  CAUSE: `
    hangover hungover drunk tequila vodka allergies allergy allergic pollen pregnant pregnancy trimester chemo period
    anxiety nerves workout resaca cruda embarazo embarazada alergia alergias`,
};

type Role = keyof typeof WORDS;

export const ROLES: ReadonlyMap<string, Role> = wordMap(WORDS);
