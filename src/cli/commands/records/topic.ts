import type { Command } from 'commander';
import { wholeNumber } from '../../options.ts';
import { invocation, note, write } from '../../terminal.ts';

export function topicCommand(program: Command): void {
  program
    .command('topic')
    .description("print the messages in a topic, such as a watchlist's output, as JSON Lines")
    .argument('<name>')
    .option('--from-offset <offset>', 'start at this offset in each partition', wholeNumber, 0)
    .action(async (topic: string, { fromOffset }: { fromOffset: number }) => {
      const { settings } = invocation();
      const { withContext } = await import('../../../platform/context.ts');
      await withContext(settings, ['postgres'], note, async ({ db, log }) => {
        const { audited } = await import('../../audit.ts');
        await audited({ db }, 'topic.read', topic, { from_offset: fromOffset });
        let messages = 0;
        for (const range of await log.partitions([topic])) {
          const start = Math.min(range.end, Math.max(range.start, fromOffset));
          for await (const { partition, offset, time, key, value } of log.read({ ...range, start }, () => {})) {
            const fields = JSON.stringify({ partition, offset, time, key: key?.toString() ?? null });
            await write(`${fields.slice(0, -1)},"value":${asJson(value)}}\n`);
            messages++;
          }
        }
        if (messages === 0)
          note(`${topic} has no messages. The embedded log keeps an input message only until it is committed.`);
      });
    });
}

/** Valid JSON is passed through as written, so that ids above 2^53 are not rounded. Anything else becomes a string. */
function asJson(value: Buffer | null): string {
  const text = value?.toString() ?? 'null';
  try {
    JSON.parse(text);
    return text.replace(/[\r\n]+/g, ' ');
  } catch {
    return JSON.stringify(text);
  }
}
