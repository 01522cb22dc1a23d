// The URL holds the view and its filters, so that a view can be sent to a colleague.
import { useEffect, useState } from 'preact/hooks';

export type Query = Record<string, string | number | null | undefined>;

export function buildUrl(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => (value ?? '') !== '');
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return search ? `${path}?${search}` : path;
}

export function currentQuery(): Record<string, string> {
  return Object.fromEntries([...new URLSearchParams(location.search)].filter(([, value]) => value));
}

export function pick(query: Query, names: readonly string[]): Query {
  return Object.fromEntries(names.map((name) => [name, query[name]]));
}

export function navigate(to: string): void {
  history.pushState(null, '', to);
  dispatchEvent(new PopStateEvent('popstate'));
}

export function changeQuery(changes: Query): void {
  navigate(buildUrl(location.pathname, { ...currentQuery(), ...changes }));
}

/** Changing a filter changes the list, so it also returns to the first page. */
export function changeFilters(changes: Query): void {
  changeQuery({ ...changes, page: null });
}

function followLink(event: MouseEvent): void {
  const link = event.target instanceof Element ? event.target.closest('a') : null;
  const href = link?.getAttribute('href');
  if (!href?.startsWith('/') || href.startsWith('/api/')) return;
  if (event.button !== 0 || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  navigate(href);
  scrollTo(0, 0);
  document.querySelector('main')?.focus({ preventScroll: true });
}

/** Re-renders whenever the URL changes, and follows the dashboard's internal links without a reload. */
export function usePath(): string {
  const [, setHref] = useState(location.href);
  useEffect(() => {
    const moved = (): void => setHref(location.href);
    addEventListener('popstate', moved);
    addEventListener('click', followLink);
    return () => {
      removeEventListener('popstate', moved);
      removeEventListener('click', followLink);
    };
  }, []);
  return location.pathname;
}
