import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { post } from '../../support/records.ts';

const analyzer = loadAnalyzer({ relevance: 'rules' });
const score = (text: string) => analyzer.score(post(text));

function senses(text: string): string {
  const matches = score(text).matches.filter(({ group }) => group === 'disease' || group === 'symptom');
  return matches.map(({ start, end, sense }) => `${text.slice(start, end)}: ${sense}`).join(', ');
}

describe('the vocabulary', () => {
  it.each([
    ['I caught the rona', 'COVID-19'],
    ['Corona is going around', 'COVID-19'],
    ['corona cases in the city', 'COVID-19'],
    ['#CoronavirusUpdate', 'COVID-19'],
    ['#SARSCoV2', 'COVID-19'],
    ['the coronavrius', 'COVID-19'],
    ['#FluSeason', 'Influenza'],
    ['tengo gripe', 'Influenza'],
    ['flu in Corona, Queens', 'Influenza'],
    ['brote de sarampión', 'Measles'],
    ['pnuemonia', 'Pneumonia'],
    ['food poisioning', 'Food Poisoning'],
    ['monkeypox', 'Mpox'],
    ['Legionnaires’ in Harlem', "Legionnaires' Disease"],
    ['whooping cough', 'Pertussis'],
    ['bird flu', 'Bird Flu'],
    ['West Nile', 'West Nile Virus'],
    ['dengue', 'Dengue'],
    ['polio', 'Polio'],
    ['hand-foot-and-mouth', 'Hand, Foot and Mouth Disease'],
    ['chicken pox', 'Chickenpox'],
    ['Lyme', 'Lyme Disease'],
    ['I have a cold', 'Common Cold'],
  ])('reads %j as %s', (text, disease) => {
    expect(score(text).diseases).toEqual([disease]);
  });

  it.each([
    ['fever and a sore throat', ['flu-like']],
    ['flu-like symptoms', ['flu-like']],
    ['tengo fiebre y tos', ['flu-like', 'respiratory']],
    ['throwing up', ['gastrointestinal']],
    ['a rash and a high fever', ['rash with fever']],
    ['a rash but no fever', []],
  ])('finds the syndromes in %j', (text, syndromes) => {
    expect(score(text).syndromes).toEqual(syndromes);
  });

  it("applies the rules to a user's terms", () => {
    const own = loadAnalyzer({
      terms: { diseases: { Wobblitis: null, 'covid-19': ['corona'] }, hazards: { flooding: null } },
    });
    expect(own.score(post('no woblitis')).matches).toMatchObject([{ name: 'Wobblitis', sense: 'negated' }]);
    expect(own.score(post('corona')).diseases).toEqual(['COVID-19']);
    expect(own.score(post('new flooring')).relevant).toBe(false);
  });
});

describe('relevance', () => {
  it.each([
    'home sick with a fever',
    "I've been throwing up all night",
    'diarrhea for 3 days',
    "I'm so sick",
    'my daughter is sick again',
    'we all got sick after the oysters',
    'called in sick',
    'ugh, sick again',
    'in bed with a fever',
    'what to do after covid exposure',
    'estoy enferma',
    'tested negative for flu',
    'got my flu shot',
    'the virus is spreading',
    'twelve new cases today',
    'masks and social distancing',
    'rats in the kitchen',
    'since covid I have a cough',
  ])('%j is relevant', (text) => {
    expect(score(text).relevant).toBe(true);
  });

  it.each([
    'No fever, no cough',
    'Sick of this traffic',
    'Bieber fever',
    'that show was sick',
    'an infectious smile',
    'Yankees fever is contagious',
    'her laugh is so contagious',
    'an epidemic of loneliness',
    "I'm not sick",
    "I'm sick and tired of the headache",
    'I had a sick time',
    'these people make me sick',
    'they are sick',
    "I don't want to get sick",
    'Ill be there, what a pain',
    'congestion pricing is a headache',
    'rents were lower pre-covid',
    'we moved here during the pandemic',
    'tacos in Corona',
    'my only gripe',
    'a 2 TB drive',
    'in most cases',
    'I have a cold beer',
    'I have a headache',
    'Wobblitis',
  ])('%j is not relevant', (text) => {
    expect(score(text).relevant).toBe(false);
  });
});

describe('sense', () => {
  it.each([
    ['No fever, no cough', 'fever: negated, cough: negated'],
    ['no fever, cough, or chills', 'fever: negated, cough: negated, chills: negated'],
    ['no fever, cough is awful', 'fever: negated, cough: literal'],
    ['no fever but a cough', 'fever: negated, cough: literal'],
    ["I don't have a fever", 'fever: negated'],
    ['no tengo fiebre ni tos', 'fiebre: negated, tos: negated'],
    ["can't stop coughing", 'coughing: literal'],
    ["I've never been so sick", 'sick: literal'],
    ['No, flu', 'flu: literal'],
    ['tested negative for flu', 'flu: negated'],
    ['negative for flu and covid', 'flu: negated, covid: negated'],
    ['negative for covid, positive for flu', 'covid: negated, flu: literal'],
    ['my covid test came back negative', 'covid: negated'],
    ['not covid, just the flu', 'covid: negated, flu: literal'],
    ['got my flu shot', 'flu: prevented'],
    ['#FluShot', 'FluShot: prevented'],
    ['flu and covid boosters', 'flu: prevented, covid: prevented'],
    ['vaccinated against measles', 'measles: prevented'],
    ['la vacuna contra el sarampión', 'sarampión: prevented'],
    ['got the flu shot and the flu', 'flu: prevented, flu: literal'],
    ['Sick of this traffic', 'Sick: figurative'],
    ['sick of this cough', 'sick: figurative, cough: literal'],
    ['Bieber fever', 'fever: figurative'],
    ['Knicks fever', 'fever: figurative'],
    ['that show was sick', 'sick: figurative'],
    ['sick in Brooklyn', 'sick: literal'],
  ])('reads %j', (text, expected) => {
    expect(senses(text)).toBe(expected);
  });

  it('keeps the first 200 matches, and counts them all', () => {
    const { matches, diseases } = score(`${'flu. '.repeat(300)}measles`);
    expect(matches).toHaveLength(200);
    expect(diseases).toEqual(['Influenza', 'Measles']);
  });

  it('returns ordered spans inside the text, with at least one for each counted name', () => {
    const word = fc.constantFrom(
      ..."no|I'm|sick|of|flu|shot|#FluSeason|fever|all night|,|or|🤒|corona|cases".split('|'),
    );
    fc.assert(
      fc.property(fc.array(word, { maxLength: 20 }), (parts) => {
        const text = parts.join(' ');
        const { matches, diseases, symptoms, hazards } = score(text);
        expect(matches).toEqual([...matches].sort((one, other) => one.start - other.start));
        expect(matches.filter(({ start, end }) => start >= end || end > text.length)).toEqual([]);
        expect(matches.map(({ name }) => name)).toEqual(expect.arrayContaining([...diseases, ...symptoms, ...hazards]));
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
