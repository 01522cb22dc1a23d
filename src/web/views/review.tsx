import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useFetched, useRole } from '../api.ts';
import { buildUrl } from '../location.ts';
import { Paged } from '../parts/paged.tsx';
import { Heading, Loaded, Panel } from '../parts/panel.tsx';
import { recordList } from '../parts/records.tsx';
import { ReviewQueue } from '../parts/review-queue.tsx';
import type { Page, ReviewItem, StoredRecord } from '../types.ts';

/** Fetched once, so that the record on screen can't change just before a key is pressed. */
function Round({ offset, onMore }: { offset: number; onMore(skipped: number): void }): JSX.Element {
  const fetched = useFetched<Page<ReviewItem>>(buildUrl('/api/review', { limit: 50, offset }), 0);
  return (
    <Loaded fetched={fetched}>
      {({ items, next_offset }) => <ReviewQueue items={items} onMore={next_offset === null ? undefined : onMore} />}
    </Loaded>
  );
}

export function ReviewView(): JSX.Element {
  // Skipped records stay at the head of the queue, so the next round starts after them.
  const [{ round, offset }, setRound] = useState({ round: 0, offset: 0 });
  return (
    <>
      <Heading title="Review" note="The records that matter most, and that the model is least sure of." />
      {useRole('analyst') && (
        <Panel title="To review">
          <Round
            key={round}
            offset={offset}
            onMore={(skipped) => setRound({ round: round + 1, offset: offset + skipped })}
          />
        </Panel>
      )}
      <Paged<StoredRecord> title="Corrections" path="/api/corrections" empty="No record has been corrected yet.">
        {recordList}
      </Paged>
    </>
  );
}
