import { createContext } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import { hasRole, type UserRole } from '../domain/roles.ts';
import type { Failure, Meta } from './types.ts';

export async function request<Body>(url: string, method = 'GET', body?: object): Promise<Body> {
  const content =
    body instanceof Blob
      ? { body, headers: { 'content-type': 'application/octet-stream' } }
      : body && { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
  const response = await fetch(url, { method, ...content }).catch(() => {
    throw new Error('Tocsin is not responding. Check that “tocsin up” is running.');
  });
  if (response.ok) return response.json();
  const failure: Partial<Failure> = await response.json().catch(() => ({}));
  throw new Error(failure.error?.message ?? `Tocsin responded with status ${response.status}.`, {
    cause: response.status,
  });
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

/** Whether the user may do what needs this role. The server checks again. */
export function useRole(needed: UserRole): boolean {
  return hasRole(useLive().meta.user.role, needed);
}

export interface FetchState<Body> {
  data?: Body;
  error?: string;
  /** The error is that nobody is signed in. */
  isSignedOut?: boolean;
  /** True while `data` is from a previous URL. It is kept until the response for the new URL arrives. */
  stale: boolean;
}

/** Fetches again when `revision` changes. Sends one request at a time, so that none pile up on a slow server. */
export function useFetched<Body>(url: string, revision: string | number): FetchState<Body> {
  const [fetched, setFetched] = useState<{
    url?: string;
    revision?: string | number;
    data?: Body;
    error?: string;
    isSignedOut?: boolean;
  }>({});
  const pendingUrl = useRef<string | null>(null);
  useEffect(() => {
    if (pendingUrl.current === url) return;
    pendingUrl.current = null;
    if (fetched.url === url && fetched.revision === revision) return;
    pendingUrl.current = url;
    const settle = (result: Omit<FetchState<Body>, 'stale'>): void => {
      if (pendingUrl.current !== url) return;
      pendingUrl.current = null;
      setFetched((last) => ({ url, revision, data: last.url === url ? last.data : undefined, ...result }));
    };
    request<Body>(url).then(
      (data) => settle({ data }),
      (error: Error) => settle({ error: error.message, isSignedOut: error.cause === 401 }),
    );
  }, [url, revision, fetched]);
  return { data: fetched.data, error: fetched.error, isSignedOut: fetched.isSignedOut, stale: fetched.url !== url };
}

export function useApi<Body>(url: string): FetchState<Body> {
  return useFetched<Body>(url, useLive().revision);
}

export interface Action {
  busy: boolean;
  error?: string;
  run(work: () => Promise<unknown>): Promise<void>;
}

/** Runs a button's action, stores any error, and then refreshes the page's data. */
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
