import { parseMessage } from '../../../src/domain/records/parse.ts';
import { DEFAULT_TOPIC, inputTopics } from '../../../src/domain/records/topics.ts';
import type { WebRequest } from '../../support/web.ts';
import { SHAPES } from '../home/synthetic.ts';
import { exactly, type Fact } from './facts.ts';
import { sampleFacts } from './shapes.ts';

const DELETE_EVENTS = {
  Tocsin: { deleted_id: 'reddit:made-up' },
  Jetstream: {
    did: 'did:plc:madeup',
    time_us: 1_770_900_000_000_000,
    kind: 'commit',
    commit: { operation: 'delete', collection: 'app.bsky.feed.post', rkey: 'a' },
  },
  Twitter: { delete: { status: { id_str: '1' } } },
};

const parsed = (message: object) => parseMessage(Buffer.from(JSON.stringify(message)), DEFAULT_TOPIC);

/** A producer relies on the id that its message gets, to edit or delete it later. */
export function inputFacts(): Fact[] {
  return [
    exactly('the log', 'input topic', ...inputTopics()),
    ...Object.entries(SHAPES).flatMap(([shape, message]) => {
      const { id, time } = parsed(message).record;
      return [exactly(`an input, ${shape},`, 'id', id), exactly(`an input, ${shape},`, 'time', time)];
    }),
    ...Object.entries(DELETE_EVENTS).map(([from, event]) =>
      exactly(`a delete event of ${from}`, 'id', parsed(event).deletes),
    ),
  ];
}

/** Facts from the output of `tocsin topic`. A key is described by the fields that it is built from: `alert/{id}`. */
export function outputFacts(owner: string, lines): Fact[] {
  const keys = lines.map(({ key, value }) => {
    const fieldOf = (part: string) => Object.keys(value).find((name) => String(value[name]) === part);
    return (fieldOf(key) ? [key] : key.split('/'))
      .map((part) => (fieldOf(part) ? `{${fieldOf(part)}}` : part))
      .join('/');
  });
  const values = lines.map(({ value }) => value);
  return [exactly(owner, 'its key', ...keys), ...sampleFacts(owner, values)];
}

export function webhookFacts({ headers, body }: WebRequest): Fact[] {
  const own = Object.keys(headers).filter((name) => name.startsWith('webhook-'));
  return [exactly('a webhook', 'header', ...own), ...sampleFacts('a webhook', [JSON.parse(body)])];
}
