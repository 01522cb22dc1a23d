import { describe, expect, it } from 'vitest';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { post } from '../../support/records.ts';

const { score } = loadAnalyzer();
const read = (text) => score(post(text));

describe('a post in Title Case', () => {
  it.each([
    ['Just Got Diagnosed With Measles Today', 'Measles'],
    ['Tested Positive For Covid This Morning', 'COVID-19'],
    ['Diagnosed With Whooping Cough Yesterday, Any Advice', 'Pertussis'],
    ['Just Got Diagnosed With Measles, Where Should One Isolate?', 'Measles'],
    ['Home Sick With The Flu Again Today', 'Influenza'],
    ["Doctor Says It's Measles, Poor Little Thing", 'Measles'],
    ['Tengo Sarampión Desde El Lunes Pasado', 'Measles'],
  ])('%j reports %s', (text, disease) => {
    expect(read(text)).toMatchObject({ category: 'report', reported_diseases: [disease] });
  });

  it.each([
    'Diagnosed With Measles, Senator Cancels Campaign Tour',
    'Tested Positive For Coronavirus? Here Is What Happens Next',
    'Confirmed Measles Cases Double Across Texas Today',
    'Student At Queens School Diagnosed With Measles',
    'Texas Senator Just Got Diagnosed With Measles',
  ])('%j is a headline', (text) => {
    expect(read(text).category).not.toBe('report');
  });
});

describe('a diagnosis that names no patient', () => {
  it.each([
    ['Back from the ER. Diagnosis: botulism', 'Botulism'],
    ['Spent all night in the emergency room. Verdict: measles.', 'Measles'],
    ['Took my son to the doctor. The diagnosis is diphtheria.', 'Diphtheria'],
    ["Just left urgent care. It's measles.", 'Measles'],
    ['Back from the ER. Botulism, they said.', 'Botulism'],
    ['Went to the clinic today. Dx: mono', 'Mononucleosis'],
    ["I've been sick all week. Results came back: measles", 'Measles'],
    ['My wife collapsed last night. Diagnosis: botulism', 'Botulism'],
    ["Diagnosis: botulism. I'm in the ICU.", 'Botulism'],
    ['My diagnosis: botulism', 'Botulism'],
    ['Fui a urgencias. Diagnóstico: botulismo', 'Botulism'],
  ])('%j reports %s', (text, disease) => {
    expect(read(text)).toMatchObject({ category: 'report', reported_diseases: [disease] });
  });

  it.each([
    'Diagnosis: botulism',
    'Back from the vet. Diagnosis: botulism',
    'Took my dog to the clinic. Diagnosis: botulism',
    'Went to the ER in 2009. Diagnosis: botulism',
    'Back from the ER. Diagnosis: not botulism',
    'A man went to the ER. Diagnosis: botulism',
    'Texas toddler rushed to hospital. Diagnosis: botulism',
    'Back in the hospital, the senator got news. Diagnosis: botulism',
    'Back from my shift at the ER. Diagnosis: botulism',
    "Back from the doctor. It's measles season",
  ])('%j is no report', (text) => {
    expect(read(text).category).not.toBe('report');
  });

  it('is not taken from a search engine', () => {
    expect(read('I have a headache. WebMD diagnosis: ebola').reported_diseases).toEqual([]);
  });
});

describe('an illness and a game', () => {
  it.each([
    'my character caught the plague',
    'my character has bubonic plague and I have no gold',
    'died of dysentery in Oregon Trail',
    'I got cholera and typhoid in Oregon Trail again',
    'Playing Crusader Kings and my son has smallpox',
    'Played Pandemic last night and we got ebola',
    'In Rimworld, my wife has malaria',
    'CK3: my daughter has smallpox',
    'my paladin was diagnosed with smallpox',
    'All my colonists have the flu',
    'I was diagnosed with tuberculosis in Red Dead Redemption 2',
    'I have smallpox in my Medieval Dynasty playthrough',
    'I caught anthrax in our D&D campaign',
    'I have botulism in this game and no idea how to cure it',
    'we have ebola in three cities and only two turns left',
    'Mi personaje tiene viruela',
  ])('%j has no real disease', (text) => {
    const { category, diseases } = read(text);
    expect(category).not.toBe('report');
    expect(diseases).toEqual([]);
  });

  it.each([
    ['My son has measles and is playing Minecraft all day', 'Measles'],
    ['My son is playing Oregon Trail. He has measles', 'Measles'],
    ['Playing Rimworld all day because I have measles', 'Measles'],
    ['Playing Rimworld all day, I have the flu', 'Influenza'],
    ["Can't make D&D tonight, my daughter has measles", 'Measles'],
    ['I caught covid playing D&D', 'COVID-19'],
    ['I have measles and my character is level 60 now', 'Measles'],
    ['My character has smallpox and I have measles in real life', 'Measles'],
    ['My daughter has measles and in Minecraft she built a hospital', 'Measles'],
  ])('%j reports %s', (text, disease) => {
    expect(read(text)).toMatchObject({ category: 'report', reported_diseases: [disease] });
  });
});
