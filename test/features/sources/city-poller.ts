/** Polls as the schedule does: each page's cursor is saved, as JSON, and the next poll starts from it. */
export function newPoller(source, settings) {
  const poller = {
    cursor: undefined,
    async poll(more = {}) {
      const records = [];
      const { signal } = new AbortController();
      try {
        const now = new Date('2026-03-10T17:00:00Z');
        for await (const page of source.poll({ settings, cursor: poller.cursor, now, signal, ...more })) {
          records.push(...page.records);
          poller.cursor = JSON.parse(JSON.stringify(page.cursor));
        }
        return { records };
      } catch (error) {
        return { records, error };
      }
    },
  };
  return poller;
}
