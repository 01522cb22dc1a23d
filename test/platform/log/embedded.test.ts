import { describe } from 'vitest';
import { EmbeddedLog } from '../../../src/platform/log/embedded.ts';
import { newContext } from '../../support/store.ts';
import { behavesAsALog } from './contract.ts';

describe('the embedded log', () => {
  behavesAsALog(
    async () => new EmbeddedLog((await newContext()).db),
    (log, topic, offset) => log.mirror([{ topic, partition: 0, offset }]),
  );
});
