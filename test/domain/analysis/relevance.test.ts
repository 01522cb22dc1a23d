import { describe, expect, it } from 'vitest';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { observation, post } from '../../support/records.ts';

const { score, diseaseNamed, diseases } = loadAnalyzer({ relevance: 'rules' });

describe('scoring', () => {
  it('returns all its findings', () => {
    expect(score(post('Severe covid, with fever and cough'))).toMatchObject({
      relevant: true,
      reason: 'keyword_analysis',
      confidence: 0.85,
      severity: 'severe',
      diseases: ['COVID-19'],
      symptoms: ['fever', 'cough'],
      hazards: [],
    });
  });

  it.each([
    ['Flushing', []],
    ['Please RSVP', []],
    ['stomach flu', ['Norovirus']],
    ['I have the flu', ['Influenza']],
    ['SARS-CoV-2, or #COVID19', ['COVID-19']],
    ['E. coli and TB', ['Food Poisoning', 'Tuberculosis']],
  ])('finds the diseases in %j', (text, expected) => {
    expect(score(post(text)).diseases).toEqual(expected);
  });

  it.each([
    ['a fine day', false, 0.2],
    ['cough, coughs and coughing', false, 0.2],
    ['body aches', false, 0.2],
    ['a mild headache', false, 0.25],
    ['respiratory illness outbreak in Brooklyn', true, 0.6],
    ['fever and chills', true, 0.7],
    ['flu with a fever', true, 0.7],
    ['fever, chills, rash, nausea', true, 0.75],
    ['flu, covid, measles', true, 0.8],
    ['flu, covid, fever, chills, rash, hospital', true, 0.9],
  ])('scores %j', (text, relevant, confidence) => {
    expect(score(post(text))).toMatchObject({ relevant, confidence, reason: 'keyword_analysis' });
  });

  it('reports the highest severity', () => {
    expect(score(post('mild at first, then worse')).severity).toBe('moderate');
    expect(score(post('worse, and now in the ICU')).severity).toBe('severe');
  });

  it('marks a very short text as insufficient, unless it is relevant', () => {
    expect(score(post('  hey  '))).toMatchObject({ relevant: false, reason: 'insufficient_text' });
    expect(score(post('flu'))).toMatchObject({ relevant: true, reason: 'keyword_analysis' });
  });

  it.each([
    ['Rodent', ['rodents']],
    ['Indoor Sewage', ['sewage']],
    ['MOLD', ['mould']],
    ['Indoor Air Quality', ['air quality']],
    ['Food Establishment', ['food']],
    ['Root/Sewer/Sidewalk Condition', []],
    ['Noise - Residential', []],
  ])('scores a complaint of type %s', (complaintType, hazards) => {
    const complaint = post(complaintType, { kind: 'complaint', complaintType });
    expect(score(complaint)).toMatchObject({ hazards, relevant: hazards.length > 0 });
  });

  it("doesn't treat a post about food as a complaint", () => {
    expect(score(post('The best food in town')).relevant).toBe(false);
  });

  it.each([
    ['RSV visits by borough', 'Queens', ['RSV']],
    ['Influenza cases', 'COVID-19', ['Influenza']],
    ['Respiratory panel results', 'SARS-CoV-2', ['COVID-19']],
    ['Respiratory panel results', 'Human Coronaviruses', []],
    ['Respiratory panel results', 'Other pathogens', []],
    ['Respiratory illness visits', null, []],
  ])('scores the observation %s, %s', (metric, submetric, diseases) => {
    const expected = { relevant: true, reason: 'structured_health_data', confidence: 0.95, diseases };
    expect(score(observation(metric, submetric))).toMatchObject(expected);
  });

  it('resolves a disease from any of its names, and from nothing else', () => {
    expect(diseases.map((name) => diseaseNamed(name.toUpperCase()))).toEqual(diseases);
    expect(['Flu', 'flu shot', 'fever', ''].map(diseaseNamed)).toEqual(['Influenza', null, null, null]);
  });
});
