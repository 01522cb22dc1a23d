import { createContext } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import type { Failure, Meta } from './types.ts';

export async function request<Body>(url: string, method = 'GET', body?: object): Promise<Body> {
  const json = body && { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
  const response = await fetch(url, { method, ...json }).catch(() => {
    throw new Error('Tocsin is not answering. Check that “tocsin up” is running.');
  });
  if (response.status === 401) {
    throw new Error('This dashboard needs its token. Open it once as /?token=… with the token that Tocsin was given.');
  }
  if (response.ok) return response.json();
  const failure: Partial<Failure> = await response.json().catch(() => ({}));
  throw new Error(failure.error?.message ?? `Tocsin answered with status ${response.status}.`);
}

export interface Live {
  meta: Meta;
  /** Changes with new data, and after this page has written something. */
  revision: string;
  /** Changes at each poll. */
  tick: number;
  refresh(): void;
}

export const LiveContext = createContext<Live | null>(null);

export function useLive(): Live {
  const live = useContext(LiveContext);
  if (!live) throw new Error('A view must be inside LiveContext.');
  return live;
}

export interface Answer<Body> {
  data?: Body;
  error?: string;
  /** The data is that of an earlier address, and stays until the new one answers. */
  stale: boolean;
}

/** Fetches again when `revision` changes. One request is out at a time, so a slow server gets no pile of them. */
export function useFetched<Body>(url: string, revision: string | number): Answer<Body> {
  const [answer, setAnswer] = useState<{ url?: string; revision?: string | number; data?: Body; error?: string }>({});
  const asking = useRef<string | null>(null);
  useEffect(() => {
    if (asking.current === url) return;
    asking.current = null;
    if (answer.url === url && answer.revision === revision) return;
    asking.current = url;
    const settle = (result: { data?: Body; error?: string }): void => {
      if (asking.current !== url) return;
      asking.current = null;
      setAnswer((last) => ({ url, revision, data: last.url === url ? last.data : undefined, ...result }));
    };
    request<Body>(url).then(
      (data) => settle({ data }),
      (error: Error) => settle({ error: error.message }),
    );
  }, [url, revision, answer]);
  return { data: answer.data, error: answer.error, stale: answer.url !== url };
}

export function useApi<Body>(url: string): Answer<Body> {
  return useFetched<Body>(url, useLive().revision);
}

export interface Action {
  busy: boolean;
  error?: string;
  run(work: () => Promise<unknown>): Promise<void>;
}

/** Runs what a button asks for, keeps its error, and then refreshes the page's data. */
export function useAction(): Action {
  const { refresh } = useLive();
  const [state, setState] = useState<{ busy: boolean; error?: string }>({ busy: false });
  async function run(work: () => Promise<unknown>): Promise<void> {
    if (state.busy) return;
    setState({ busy: true });
    await work().then(
      () => setState({ busy: false }),
      (error: Error) => setState({ busy: false, error: error.message }),
    );
    refresh();
  }
  return { ...state, run };
}
