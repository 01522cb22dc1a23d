import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { graveDiseases } from '../../../src/features/analysis/sensitivities.ts';
import { observation, post } from '../../support/records.ts';

const { score, diseases } = loadAnalyzer();
const read = (text, fields = {}) => score(post(text, fields));
const CHATTER = 'Does anyone know what became of the bakery on the corner by the library, the one with the green door?';

describe('category', () => {
  it.each([
    ['stuck at home with a fever, which places deliver soup?', 'report'],
    ['three people on my team tested positive this week', 'report'],
    ['estoy enferma desde el lunes', 'report'],
    [`Spare ticket\n${CHATTER} ${CHATTER} Anyway my wife has the flu, so her seat is free.`, 'report'],
    ['Fourth measles case confirmed in the county, officials say', 'event'],
    ['Lettuce recalled after E. coli outbreak sickens 40', 'event'],
    ['where can I get a flu shot on a Sunday?', 'topic'],
    ['mice in the kitchen again and the super does nothing', 'topic'],
    [`${CHATTER} It closed over hepatitis A, I hear. I walked past it again this morning.`, 'topic'],
    ['Lost my job due to covid, can I get out of my lease?', 'none'],
    ['so sick of the L train', 'none'],
    [CHATTER, 'none'],
    ['', 'none'],
  ])('of %j is %s', (text, category) => {
    expect(read(text)).toMatchObject({ category, relevant: category !== 'none' });
  });

  it('is never a report for an article, and is absent for a complaint or an observation', () => {
    expect(read('My son has measles, a mother says', { kind: 'article' }).category).toMatch(/event|topic/);
    const ownType = { relevant: true, category: null, scope: 'local', event: null };
    expect(read('Rodent', { kind: 'complaint', complaintType: 'Rodent' })).toMatchObject(ownType);
    expect(score(observation('Influenza cases', null))).toMatchObject(ownType);
  });

  it('agrees with relevance, confidence and the event for any text', () => {
    const words =
      "I my son dog has had no if with flu measles fever , . ? \n in Texas 3 cases died 1952 but it's he".split(' ');
    const texts = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.array(fc.constantFrom(...words), { maxLength: 25 }).map((list) => list.join(' ')),
    );
    fc.assert(
      fc.property(texts, (text) => {
        const found = read(text);
        expect(found.relevant).toBe(found.category !== 'none');
        expect(found.confidence >= 0.5).toBe(found.relevant);
        expect(found.confidence).toBeLessThanOrEqual(1);
        expect(found.event !== null).toBe(found.category === 'event');
        expect(found.diseases).toEqual(expect.arrayContaining(found.reported_diseases));
      }),
      { seed: 17, numRuns: 400 },
    );
  });
});

describe('who has which disease', () => {
  it('keeps a first-hand diagnosis of every disease in the lexicon', () => {
    expect(diseases.length).toBeGreaterThan(150);
    const missed = diseases.filter(
      (name) => read(`My sister was diagnosed with ${name} on Friday`).reported_diseases[0] !== name,
    );
    expect(missed).toEqual([]);
    expect(diseases).toEqual(expect.arrayContaining([...graveDiseases()]));
  });

  it("does the same for a user's own disease", () => {
    const own = loadAnalyzer({ terms: { diseases: { Wobblitis: ['the wobbles'], Giardia: null } } });
    for (const text of ['my daughter has wobblitis', 'home all week with the wobbles']) {
      expect(own.score(post(text))).toMatchObject({ category: 'report', reported_diseases: ['Wobblitis'] });
    }
    expect(own.score(post('I have giardia')).diseases).toEqual(['Giardia']);
    expect(own.diseaseNamed('giardia')).toBe('Giardia');
  });

  it.each([
    ['our toddler has measles', 'Measles'],
    ['my son has measles pray for us', 'Measles'],
    ['Just got diagnosed with MERS', 'MERS'],
    ['My husband is in isolation in Kips Bay with suspected Ebola', 'Ebola'],
    ['A nurse I work with has Marburg', 'Marburg'],
    ["Took my daughter in and the doctor says it's diphtheria", 'Diphtheria'],
    ["Doctor says it's measles. Poor kid", 'Measles'],
    ['Our farmhand tested positive for anthrax', 'Anthrax'],
    ['measles confirmed in my son today', 'Measles'],
    ['I had my shots as a kid but was diagnosed with measles yesterday', 'Measles'],
    ['My uncle had botulism last week', 'Botulism'],
    ['A mi hija le diagnosticaron sarampión ayer', 'Measles'],
    ["My daughter's measles test came back positive", 'Measles'],
    ['They confirmed measles in our baby', 'Measles'],
    ['Urgent care diagnosed him with measles. My poor boy.', 'Measles'],
    ['Day 4 of measles and I feel awful', 'Measles'],
    ['my kid has measles lol what century is this', 'Measles'],
    ['My husband has inhalation anthrax', 'Anthrax'],
    ['my wife is being treated for plague', 'Plague'],
    ['Mi bebé dio positivo a sarampión', 'Measles'],
    ['Mi bebé tiene tos ferina', 'Pertussis'],
    ['my roommate has mono', 'Mononucleosis'],
    ['Negative for covid, turns out I have the flu', 'Influenza'],
    ["It wasn't measles after all, my son has roseola", 'Roseola'],
    ['Reading about Ebola while I am home with a cold', 'Common Cold'],
    ['I have a fever and a cough, where can I get a covid test?', 'COVID-19'],
  ])('%j reports %s alone', (text, disease) => {
    expect(read(text)).toMatchObject({ category: 'report', reported_diseases: [disease] });
  });

  it.each([
    'My grandfather caught smallpox in 1921',
    'I had diphtheria when I was six',
    'I had measles. That was thirty years ago.',
    'my aunt had polio',
    'Our neighbor is a polio survivor',
    'Mi abuelo tuvo polio de niño',
    'There is a history of TB in my family',
    'I got the flu last winter',
    'If my baby gets measles I will lose it',
    'The hospital ruled out Ebola for my brother',
    'We feared she had measles but it was heat',
    'We had a botulism scare',
    'My puppy was diagnosed with botulism',
    'Took the cat to the vet. She has a fever and diarrhea.',
    'Seeing Anthrax live tonight',
    'I have a smallpox scar',
    'I have ebola lol',
    'I have Lassa tires on my van',
    'My dad has Anthrax and Slayer on vinyl',
    'I have Ebola training tomorrow',
    'Suppose I have Ebola, who would take me?',
    'My son has polio and MMR boosters due',
    'My sister is a nurse and has measles patients',
    'I avoid that place like the plague',
    'Free sofa from a clean home. None of us are ill.',
    'Inside The Hospital Battling Coronavirus Every Night',
    'The senator says his mother has died of covid',
    'Record temperature for the second day in a row',
  ])('%j is no report', (text) => {
    expect(read(text).category).not.toBe('report');
  });

  it('does not report a grave disease that only stands near a person', () => {
    expect(read("Staff in the SARs and nursing homes, got masks? I've had a fever all week").reported_diseases).toEqual(
      [],
    );
  });

  it('leaves a grave disease out of a report that rules it out', () => {
    expect(read('They ruled out measles, my son just has a fever')).toMatchObject({ category: 'report', diseases: [] });
  });

  it.each([
    ['Cough: no. Diarrhea: none.', []],
    ['Rash - denied; fever - denied', []],
    ['Vomiting? No. Fever? Yes.', ['fever']],
    ['Rash and fever absent', []],
    ['Fever: No\nVomiting: Yes\nRash: No', ['vomiting']],
    ['Denies chest pain, dysuria, fever and vomiting but has a cough', ['cough']],
    ['Negative for nausea, vomiting, and diarrhea.', []],
    ['Negative for covid, fever still high', ['fever']],
    ['Paciente niega fiebre y diarrea', []],
    ['ROS: +cough, -fever, (-) rash', ['cough']],
    ['Fever [x] Cough [ ]', ['fever']],
    ['My symptoms:\n- fever\n- cough', ['fever', 'cough']],
    ['Fever: no idea how high', ['fever']],
  ])('reads the answers in %j', (text, symptoms) => {
    expect(read(text).symptoms).toEqual(symptoms);
  });
});
