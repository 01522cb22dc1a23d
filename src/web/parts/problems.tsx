import type { JSX } from 'preact';
import type { FetchState } from '../api.ts';
import { useFetched, useLive } from '../api.ts';
import { plural } from '../format.ts';
import type { Status } from '../types.ts';

/** Refetched at every other poll, because a problem can arise without any new data being stored. */
export function useStatus(): FetchState<Status> {
  const { tick, revision } = useLive();
  return useFetched<Status>('/api/status', `${revision}/${tick >> 1}`);
}

/** Says why the page may be incomplete. An empty list of alerts is good news only when this shows nothing. */
export function Problems({ status: { data, error } }: { status: FetchState<Status> }): JSX.Element {
  const problems = error ? [`The status could not be read: ${error}`] : (data?.problems ?? []);
  const warnings = data?.warnings ?? [];
  return (
    <>
      {problems.length > 0 && (
        <div class="problem" role="alert">
          <strong>Alerts and counts may be incomplete.</strong> The <a href="/pipeline">pipeline</a> reports:
          <ul>
            {problems.map((problem) => (
              <li key={problem}>{problem}</li>
            ))}
          </ul>
        </div>
      )}
      {warnings.length > 0 && (
        <details class="notice">
          <summary>{plural(warnings.length, 'warning')} about the data</summary>
          <ul>
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}
