import type { JSX } from 'preact';
import { useApi, useLive } from '../api.ts';
import { hasDistricts } from '../city.ts';
import { buildUrl, changeFilters, currentQuery, pick } from '../location.ts';
import { Choice, PeriodFilter, RECORD_CHOICES, useField } from '../parts/filters.tsx';
import { Paged } from '../parts/paged.tsx';
import { Heading, NoRecords } from '../parts/panel.tsx';
import { recordList } from '../parts/records.tsx';
import type { Places, Status } from '../types.ts';

const FILTERS = [
  'since',
  'until',
  'disease',
  'borough',
  'neighborhood',
  'source',
  'in_city',
  ...Object.keys(RECORD_CHOICES),
];

function Results(): JSX.Element {
  const query = currentQuery();
  const { text, like, duplicate_of } = query;
  const filters = pick(query, FILTERS);
  const id = duplicate_of ?? like;
  const list = duplicate_of
    ? { title: 'Duplicates', path: '/api/records', query: { ...filters, duplicate_of } }
    : like || text
      ? {
          title: 'Results',
          note: 'most similar first',
          path: '/api/search',
          query: { ...filters, ...(like ? { like } : { text }) },
        }
      : { title: 'Latest records', path: '/api/records', query: filters };
  return (
    <>
      {id && (
        <Paged
          title={duplicate_of ? 'Original record' : 'More like this'}
          path="/api/records"
          query={{ id }}
          parameter={null}
          empty="This record is no longer stored."
        >
          {recordList}
        </Paged>
      )}
      <Paged key={list.title} {...list} empty="No record matches. Try fewer filters, or a longer period.">
        {recordList}
      </Paged>
    </>
  );
}

function Form(): JSX.Element {
  const { meta } = useLive();
  const query = currentQuery();
  const field = useField(query.text ?? '');
  const sources = useApi<Status>('/api/status').data?.sources ?? [];
  const areas = useApi<Places>(buildUrl('/api/places', { borough: query.borough })).data?.neighborhoods ?? [];
  const submit = (event: Event): void => {
    event.preventDefault();
    changeFilters({ text: field.current?.value.trim(), like: null, duplicate_of: null });
  };
  return (
    <form class="panel" onSubmit={submit}>
      <div class="query">
        <input
          type="search"
          aria-label="Search text"
          placeholder="stomach bug going around a school"
          maxLength={2000}
          ref={field}
        />
        <button type="submit" class="primary">
          Search
        </button>
      </div>
      <div class="filters">
        <Choice name="disease" any="Any" options={[...meta.subjects, ...meta.syndromes, ...meta.diseases]} />
        <Choice name="borough" any="Any" options={meta.city.divisions} />
        {hasDistricts() && <Choice name="neighborhood" any="Any" options={areas.map((area) => area.name).sort()} />}
        <Choice name="source" any="Any" options={sources.map((each) => each.source)} />
        {Object.entries(RECORD_CHOICES).map(([name, options]) => (
          <Choice key={name} name={name} any="Any" options={options} />
        ))}
        <PeriodFilter since={query.since} until={query.until} />
        {FILTERS.some((name) => query[name]) && (
          <a href={buildUrl('/search', pick(query, ['text', 'like', 'duplicate_of']))}>Clear filters</a>
        )}
      </div>
    </form>
  );
}

export function SearchView(): JSX.Element {
  const { meta } = useLive();
  return (
    <>
      <Heading title="Search" note="Finds records by meaning, so they do not have to contain your exact words." />
      <Form />
      {meta.period ? <Results /> : <NoRecords />}
    </>
  );
}
