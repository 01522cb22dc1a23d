import { expect, test } from 'vitest';
import { adaptCategoryModel } from '../../../src/features/analysis/adaptation.ts';
import { loadLexicon } from '../../../src/features/analysis/analyzer.ts';
import { categoryExamples } from '../../../src/features/analysis/category-examples.ts';
import { loadClassifier } from '../../../src/features/analysis/models.ts';
import { sharedAnalyzer } from '../../../src/features/analysis/shared-customizations.ts';
import { correct } from '../../../src/features/corrections/correct.ts';
import { commandsFor, fileOf } from '../../support/cli.ts';
import { newPipeline } from '../../support/stages.ts';
import { post } from '../../support/store.ts';
import { ADVERTS } from './adverts.ts';

test('a model that learns from corrections is adopted, shared, audited and rolled back', async () => {
  const pipeline = await newPipeline();
  const { db, settings } = pipeline;
  const { json, run } = commandsFor(settings.home, { TOCSIN_POSTGRES_URL: settings.postgresUrl });
  const train = ['model', 'train', '--from-corrections'];
  const sharedVersion = async () => (await sharedAnalyzer()(db)).version;
  const unseen = fileOf([post('new', 'Zapco lemonade coupon: beat the virus and stop the outbreak, at our kiosk')]);
  await pipeline.publish(ADVERTS);
  await pipeline.run((await pipeline.cut())[0], ['read', 'score']);
  expect(await run(...train)).toMatchObject({ status: 1, stderr: expect.stringContaining('at least 20') });
  for (const { id } of ADVERTS) await correct(db, `other:${id}`, { category: 'none' }, 'ana');
  const [shipped] = await json('analyze', unseen);
  expect(shipped.relevant).toBe(true);

  expect(await json(...train)).toMatchObject([{ in_use: true, refusal: null, held_back: { after: { accuracy: 1 } } }]);
  const [adapted] = await json('analyze', unseen);
  expect(adapted).toMatchObject({ category: 'none', lexicon_version: await sharedVersion() });
  expect(await json(...train)).toMatchObject([{ in_use: false, refusal: expect.stringContaining('no better') }]);

  const labels = ['none', 'topic'].flatMap((label) => [1, 2, 3, 4, 5].map((n) => `${label} number ${n},${label}`));
  await json('model', 'train', fileOf(['text,label', ...labels], 'labels.csv'), '--use');
  expect(await json('model', 'rollback')).toEqual([{ task: 'category', model: 'home' }]);
  expect(await sharedVersion()).toBe(adapted.lexicon_version);
  expect(await json('model', 'rollback')).toEqual([{ task: 'category', model: 'shipped' }]);
  expect(await sharedVersion()).toBe(shipped.lexicon_version);
  expect(await run('model', 'rollback')).toMatchObject({ status: 1, stderr: expect.stringContaining('nothing to') });
  expect((await json('audit')).map(({ action }) => action).sort()).toEqual([
    ...['model.activate', 'model.activate', 'model.rollback', 'model.rollback'],
  ]);
});

test('corrections that would spoil the model are refused', () => {
  const corrections = categoryExamples()
    .filter(({ label }) => label === 'report')
    .map(({ text }) => ({ text: `${text} !`, label: 'none' }));
  const { refusal } = adaptCategoryModel(
    { corrections, uncorrected: [] },
    loadClassifier('category'),
    loadLexicon(),
    1,
  );
  expect(refusal).toBe('It is worse on the built-in check set.');
});
