import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../../domain/errors.ts';
import { binaryOf } from '../downloads/binaries.ts';
import { DEFAULT_MODEL, DEFAULT_MODEL_ENTRY } from '../downloads/model.ts';
import { readState } from '../home.ts';
import { claimPort } from '../ports.ts';
import { isRunning } from '../processes.ts';
import { type Service, USUAL_PORTS } from '../service.ts';
import { requirePostgresUser } from './postgres-user.ts';
import {
  requirePip,
  requirePlatform,
  requirePython,
  requireSpace,
  requireTool,
  requireWritable,
} from './requirements.ts';
import { UnmetRequirement } from './unmet-requirement.ts';

export interface Check {
  name: string;
  ok: boolean;
  detail: string;
  cure?: string;
}

export interface CheckOptions {
  home: string;
  cache: string;
  services: Service[];
}

const MIN_NODE = '20.19';

/** Checks the requirements of the given embedded servers, without fetching, starting or writing anything. */
export async function runChecks({ home, cache, services }: CheckOptions): Promise<Check[]> {
  const checks: (Check | Promise<Check>)[] = [check('node', checkNode), check('home', () => checkHome(home))];
  const platform = await check('platform', requirePlatform);
  const embedded = platform.ok ? services : [];
  const missing = embedded.filter((service) => !existsSync(join(cache, binaryOf(service).name)));
  const hasModel = existsSync(join(cache, DEFAULT_MODEL_ENTRY));
  if (services.length > 0) checks.push(platform);
  checks.push(check('cache', () => checkCache(cache, missing.length === 0 && hasModel)));

  // A tool that is used only for downloading is not needed once the download is cached.
  const needsPip = missing.some((service) => service !== 'postgres');
  if (needsPip || embedded.includes('chroma')) checks.push(check('python', () => checkPython(needsPip)));
  if (missing.includes('postgres')) {
    for (const tool of ['npm', 'tar'] as const) checks.push(check(tool, () => requireTool(tool)));
  }
  if (embedded.includes('postgres')) {
    checks.push(check('postgres user', async () => (await requirePostgresUser(home, cache)).description));
  }
  for (const service of embedded) {
    const cacheStatus = cacheNote(binaryOf(service).title, !missing.includes(service));
    checks.push(check(service, async () => `${cacheStatus}; ${await checkPorts(home, service)}`));
  }
  checks.push(check('model', () => cacheNote(DEFAULT_MODEL, hasModel)));
  return Promise.all(checks);
}

async function check(name: string, run: () => string | Promise<string>): Promise<Check> {
  try {
    return { name, ok: true, detail: await run() };
  } catch (error) {
    if (error instanceof UnmetRequirement) return { name, ok: false, detail: error.detail, cure: error.fix };
    return { name, ok: false, detail: messageOf(error) };
  }
}

function cacheNote(title: string, isCached: boolean): string {
  return `${title} ${isCached ? 'is cached' : 'will be fetched on first use'}`;
}

function checkNode(): string {
  const version = process.versions.node;
  if (version.localeCompare(MIN_NODE, 'en', { numeric: true }) >= 0) return version;
  throw new UnmetRequirement(`Node ${version} is too old`, `Install Node ${MIN_NODE} or later.`);
}

function checkHome(home: string): string {
  requireWritable('home', home);
  return `${home}, ${(requireSpace('home', home) / 1000).toFixed(1)} GB free`;
}

function checkCache(cache: string, isComplete: boolean): string {
  if (isComplete) return `${cache}, nothing to fetch`;
  requireWritable('cache', cache);
  return `${cache}, ${(requireSpace('cache', cache) / 1000).toFixed(1)} GB free`;
}

async function checkPython(withPip: boolean): Promise<string> {
  const { path, version } = await requirePython();
  return withPip ? `${version} with pip ${await requirePip(path)}` : version;
}

async function checkPorts(home: string, service: Service): Promise<string> {
  const server = readState(home)?.servers[service];
  if (server && isRunning(server)) return `running on port ${server.ports.join(' and ')}`;
  const notes: string[] = [];
  for (const usual of USUAL_PORTS[service]) {
    const claim = await claimPort(usual);
    claim.release();
    notes.push(`port ${usual} ${claim.port === usual ? 'is free' : 'is taken, so another will be used'}`);
  }
  return notes.join('; ');
}
