import { randomUUID } from 'node:crypto';
import { inject, onTestFinished } from 'vitest';
import { openContext } from '../../src/platform/context.ts';
import { loadSettings } from '../../src/settings.ts';
import { query, tempFolder } from './fixtures.ts';

export function uniqueName() {
  return `t${randomUUID().replaceAll('-', '')}`;
}

/** The address of a new database on the shared Postgres. It has the tables, unless `isEmpty`. */
export async function newDatabase({ isEmpty = false } = {}) {
  const url = new URL(inject('servers').postgres);
  const name = uniqueName();
  await query(url.href, `create database ${name} template ${isEmpty ? 'template0' : 'migrated'}`);
  url.pathname = name;
  return url.href;
}

/** Variables for a database and a collection of the test's own, so that its commands need not start those servers. */
export async function ownStores() {
  return {
    TOCSIN_POSTGRES_URL: await newDatabase(),
    TOCSIN_CHROMA_URL: inject('servers').chroma,
    TOCSIN_COLLECTION: uniqueName(),
  };
}

/** A context with a database and a collection of its own. A Temporal, if asked for, is its own too. */
export async function newContext(overrides = {}, services = []) {
  const settings = await loadSettings({
    home: tempFolder(),
    postgresUrl: await newDatabase(),
    chromaUrl: inject('servers').chroma,
    collection: uniqueName(),
    ...overrides,
  });
  const reports = [];
  const context = await openContext(settings, services, (line) => reports.push(line));
  onTestFinished(() => context.close());
  return { ...context, reports };
}

export function post(id, text, more = {}) {
  return { id, text, author: `author-${id}`, created_at: '2026-02-01T12:00:00Z', ...more };
}

export function message(record, more = {}) {
  const value = typeof record === 'string' ? record : JSON.stringify(record);
  return { topic: 'other.health', value: record === null ? null : Buffer.from(value), ...more };
}
