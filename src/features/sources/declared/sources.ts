// Makes a live source of each declaration in the city's `sources.yaml`.
import { currentCity } from '../../../domain/city/current.ts';
import { SOURCE_FIELD } from '../../../domain/records/shapes/general.ts';
import type { Page, Source } from '../source.ts';
import { type ComplaintsCursor, reviewComplaints } from './complaints.ts';
import { type Declaration, declaredSources } from './declarations.ts';
import { pollMetrics } from './metrics.ts';
import { pollOpen311 } from './open311.ts';
import { pollPress } from './press.ts';
import { DECLARED_SETTINGS, type DeclaredPoll } from './settings.ts';
import { pollSocrataComplaints } from './socrata-complaints.ts';
import { pollSocrataCounts, pollTable } from './tables.ts';

interface Connector {
  description: string;
  poll(url: string, poll: DeclaredPoll<never>): AsyncIterable<Page<unknown>>;
  /** Which of the city's `sourceNames` its records would get from their shape alone. */
  shape?: 'complaints' | 'press' | 'counts';
  urlSetting?: 'socrataUrl' | 'respiratoryUrl' | 'pressUrl';
}

function connectorOf(declared: Declaration): Connector {
  switch (declared.type) {
    case 'socrata':
      return declared.as === 'counts'
        ? { description: 'Counts from Socrata', poll: (url, poll) => pollSocrataCounts({ ...declared, url }, poll) }
        : {
            ...{ description: 'Complaints from Socrata', shape: 'complaints', urlSetting: 'socrataUrl' },
            poll: (url, poll) => pollSocrataComplaints({ ...declared, url }, poll),
          };
    case 'open311':
      return {
        ...{ description: 'Complaints from Open311', shape: 'complaints' },
        poll: (url, poll) => pollOpen311({ ...declared, url }, poll),
      };
    case 'table':
      return { description: 'A table of counts or cases', poll: (url, poll) => pollTable({ ...declared, url }, poll) };
    case 'metrics':
      return {
        ...{ description: 'Official counts', shape: 'counts', urlSetting: 'respiratoryUrl' },
        poll: (url, poll) => pollMetrics({ ...declared, url }, poll),
      };
    case 'press':
      return {
        ...{ description: 'Press releases', shape: 'press', urlSetting: 'pressUrl' },
        poll: (url, poll) => pollPress({ ...declared, url }, poll),
      };
  }
}

export function citySources(): Source[] {
  const all = Object.entries(declaredSources().sources).map(([name, declared]) => ({
    name,
    declared,
    ...connectorOf(declared),
  }));
  return all.map(({ name, declared, description, shape, urlSetting, poll: pollAt }): Source => {
    const isFirst = all.find((other) => other.urlSetting === urlSetting)?.name === name;
    const label = shape && currentCity().sourceNames[shape] !== name && { [SOURCE_FIELD]: name };
    return {
      name,
      description: declared.description ?? description,
      everyMinutes: declared.everyMinutes,
      settings: DECLARED_SETTINGS,
      async *poll(given) {
        const poll = given as DeclaredPoll<never>;
        const own = poll.settings.sourceUrls?.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
        const url = own || (isFirst && urlSetting && poll.settings[urlSetting]) || declared.url;
        for await (const page of pollAt(url, poll))
          yield label ? { ...page, records: page.records.map((record) => ({ ...record, ...label })) } : page;
      },
      review: shape === 'complaints' ? (cursor, now) => reviewComplaints(cursor as ComplaintsCursor, now) : undefined,
    };
  });
}
