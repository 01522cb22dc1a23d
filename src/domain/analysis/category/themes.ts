import { wordMap, wordSet } from '../terms/words.ts';

// What a text is about, beside the lexicon's terms. A theme lets a rare word borrow the weight of common ones. Retrain
// the category model after changing them.
const WORDS = {
  care: `
    hospital hospitals hospitalized hospitalization nurse nurses doctor doctors physician physicians medical healthcare
    patient patients icu er beds clinic clinics ems paramedics ambulance frontline frontlines surge triage plasma treatment
    treat treating treated drug drugs therapy cure medicine hydroxychloroquine chloroquine morgue morgues nursing
    recovered recovery recover medico hospitales`,
  spread: `
    spread spreading spreads transmission exposure exposed expose exposing infect infects contract contracting curve peak
    hotspot hotspots epicenter cluster clusters vulnerable immunocompromised immune immunity airborne droplets carrier
    carriers disease diseases illness symptoms symptom corona rona cov ncov c19 cv19 cv wuhan cdc fauci epidemiology`,
  counts: `
    case cases deaths death died dies dead die dying toll fatalities confirmed confirms positive presumptive numbers data
    map tracker tracking dashboard chart graph rate model models projections statistics casos muertes muertos`,
  tests: 'test tests tested testing swab screening screenings antibody antibodies lab labs kits thermometer',
  protection: `
    mask masks gloves glove shields gowns gear protective protect protection protecting precautions respirator bandana
    sanitize sanitizing sanitized wipes bleach soap wash washing cleaning clean hazmat sew sewing distance distancing feet
    isolate isolating isolation`,
  orders: `
    order orders ordered ordinance mandate mandatory ban bans banned banning restrictions restriction curfew shutdown shut
    shelter essential nonessential gatherings gathering crowds crowded crowd enforce enforcement enforcing violating
    violation violations fined fines guidelines guidance directive executive emergency extends extended reopen reopening
    obey ignoring defy`,
  closures:
    'close closes closed closing closure closures cancel cancels canceled cancelled cancellation postponed postpone suspends suspended',
  officials:
    'governor gov mayor officials official county department dept authorities briefing announces update updates',
  sanitation:
    'rat mouse exterminator inspection inspections inspector filthy dirty feces droppings bites mosquito mosquitoes ticks sewer toxic',
  money: `
    rent rents landlord landlords lease tenant tenants eviction evictions mortgage unemployment unemployed job jobs hiring
    hire laid layoffs furlough furloughed pay paid paying wages income stimulus relief loan loans grants fund funds funding
    budget tax taxes economy economic financial business businesses industry revenue bills refund refunds fees price prices
    market stock benefits claim bailout insurance tips`,
  charity:
    'donate donating donation donations volunteer volunteers fundraiser gofundme charity support supporting thank thanks meals pantry nonprofit',
  shopping: `
    restaurant restaurants delivery deliveries deliver takeout pickup curbside menu bar bars brewery beer liquor pizza coffee
    grocery groceries store stores shop shopping toilet paper tp haircut barber laundry`,
  leisure: `
    bored boredom fun music song concert livestream stream art artist artists mural video film movie movies game games
    photo photos picture pic drone footage view skyline empty sunset recipe cooking baking dating virtual online podcast
    meme memes wedding birthday dog cat pets playlist`,
  travel:
    'trip visit visiting vacation flight flights moving move movers apartment parking ticket tickets traffic dmv license',
  politics: 'election vote voting voters primary ballot campaign census crime shooting racism racist asian scam scams',
};

export const THEMES: ReadonlyMap<string, string> = wordMap(WORDS);

/** The themes of illness itself. */
export const ILLNESS_THEMES: ReadonlySet<string> = wordSet('care spread counts tests protection');
/** Those, and the themes of public health at large. */
export const HEALTH_THEMES: ReadonlySet<string> = new Set([...ILLNESS_THEMES, 'orders', 'sanitation']);
