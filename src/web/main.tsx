import { type JSX, render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { hasRole, type UserRole } from '../domain/roles.ts';
import { LiveContext, request, useFetched } from './api.ts';
import { rememberCity } from './city.ts';
import { buildUrl, currentQuery, pick, usePath } from './location.ts';
import { Empty, ErrorMessage, Heading } from './parts/panel.tsx';
import type { Meta } from './types.ts';
import { AlertView } from './views/alert.tsx';
import { AlertsView } from './views/alerts.tsx';
import { DiseaseView } from './views/disease.tsx';
import { EmailView } from './views/email.tsx';
import { Overview } from './views/overview.tsx';
import { PipelineView } from './views/pipeline.tsx';
import { ReviewView } from './views/review.tsx';
import { SearchView } from './views/search.tsx';
import { SignInView } from './views/sign-in.tsx';
import { SituationView } from './views/situation.tsx';
import { TablesView } from './views/tables.tsx';
import { TeamView } from './views/team.tsx';
import { WatchlistsView } from './views/watchlists.tsx';

const POLL_MS = 3000;
const PLACE_AND_PERIOD = ['since', 'until', 'borough'];

/** Each tab, with the filters that it keeps from the previous view. */
const TABS: { section: string; label: string; keeps: string[]; role?: UserRole }[] = [
  { section: '', label: 'Overview', keeps: PLACE_AND_PERIOD },
  { section: 'alerts', label: 'Alerts', keeps: PLACE_AND_PERIOD },
  { section: 'disease', label: 'Disease', keeps: [...PLACE_AND_PERIOD, 'disease'] },
  { section: 'search', label: 'Search', keeps: [...PLACE_AND_PERIOD, 'disease'] },
  { section: 'review', label: 'Review', keeps: [], role: 'analyst' },
  { section: 'tables', label: 'Tables', keeps: [] },
  { section: 'watchlists', label: 'Watchlists', keeps: [] },
  { section: 'pipeline', label: 'Pipeline', keeps: [] },
  { section: 'email', label: 'Email', keeps: [] },
  { section: 'team', label: 'Team', keeps: [], role: 'admin' },
];

function View({ section, name }: { section: string; name?: string }): JSX.Element {
  if (section === '') return <Overview />;
  if (section === 'alerts' && name) return <AlertView key={name} id={name} />;
  if (section === 'alerts') return <AlertsView />;
  if (section === 'situations' && name) return <SituationView key={name} id={name} />;
  if (section === 'situations') return <Overview />;
  if (section === 'disease') return <DiseaseView />;
  if (section === 'search') return <SearchView />;
  if (section === 'review') return <ReviewView />;
  if (section === 'tables') return <TablesView />;
  if (section === 'watchlists') return <WatchlistsView name={name} />;
  if (section === 'team' || section === 'audit') return <TeamView />;
  if (section === 'email') return <EmailView />;
  if (section === 'pipeline') return <PipelineView />;
  return (
    <>
      <Heading title="No such page" />
      <Empty>
        Check the address, or go to the <a href="/">overview</a>.
      </Empty>
    </>
  );
}

function Dashboard(): JSX.Element {
  const [, section = '', name] = usePath().split('/');
  const [tick, setTick] = useState(0);
  const [refreshes, setRefreshes] = useState(0);
  const { data, error, isSignedOut } = useFetched<Meta>('/api/meta', tick);
  const meta = isSignedOut ? undefined : data;
  if (meta) rememberCity(meta);
  const tabs = TABS.filter(({ role = 'viewer' }) => meta && hasRole(meta.user.role, role));
  const poll = (): void => setTick((count) => count + 1);
  const refresh = (): void => setRefreshes((count) => count + 1);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || poll(), POLL_MS);
    return () => clearInterval(timer);
  }, []);
  // Requests that failed while the server was unreachable are repeated once it responds again.
  const revision = `${meta?.stamp}/${refreshes}/${Boolean(error)}`;
  return (
    <>
      <a class="skip" href="#main">
        Skip to the content
      </a>
      <header class="top">
        <a class="brand" href="/">
          <img src="/icon.svg" alt="" width="24" height="24" />
          Tocsin
        </a>
        <nav aria-label="Views">
          {tabs.map((tab) => (
            <a
              key={tab.label}
              href={buildUrl(`/${tab.section}`, pick(currentQuery(), tab.keeps))}
              aria-current={tab.section === section ? 'page' : undefined}
            >
              {tab.label}
            </a>
          ))}
        </nav>
        {meta?.made_up && <span class="tag synthetic">Demo: synthetic data</span>}
        {meta && meta.user.signed_in_by !== 'none' && (
          <p class="account">
            {meta.user.name} <span class="tag">{meta.user.role}</span>{' '}
            {meta.user.signed_in_by === 'token' && (
              <button type="button" class="plain" onClick={() => request('/api/session', 'DELETE').then(poll, poll)}>
                Sign out
              </button>
            )}
          </p>
        )}
      </header>
      <main id="main" tabIndex={-1}>
        {isSignedOut ? <SignInView onSignedIn={poll} /> : <ErrorMessage message={error} />}
        {meta && (
          <LiveContext.Provider value={{ meta, revision, tick, refresh }}>
            <View section={section} name={name || undefined} />
          </LiveContext.Provider>
        )}
      </main>
      <footer>
        Tocsin {meta?.version} · {meta && `Dates and times are in ${meta.city.name} time · `}{' '}
        <a href="/api/openapi.json">API</a>
      </footer>
    </>
  );
}

render(<Dashboard />, document.body);
