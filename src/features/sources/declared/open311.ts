// Open311's GeoReport v2. A query spans at most 90 days, and its answer is cut off without a word, usually at 1,000
// requests. Paging is an extension that only some servers have, and the order of the requests is not specified.
import { isObject, type JsonObject } from '../../../domain/records/json.ts';
import { cityDay, parseTime, startOfCityDay } from '../../../domain/records/time.ts';
import { parseHttpUrl, redactedUrl, requestJson, SourceError } from '../../../platform/http/request.ts';
import type { Page } from '../source.ts';
import { type ComplaintsCursor, pollComplaints } from './complaints.ts';
import type { Open311 } from './declarations.ts';
import type { DeclaredPoll } from './settings.ts';

const WINDOW_MS = 7 * 86_400_000;
const SHORTEST_WINDOW_MS = 60_000;
const PAGE_SIZE = 500;
const SHOWN_TYPES = 30;
/** Servers cut an answer off at a multiple of this. */
const ROUND_SIZE = 50;

type Poll = DeclaredPoll<ComplaintsCursor>;
type Window = [start: number, end: number];

export function pollOpen311(declared: Open311, poll: Poll): AsyncIterable<Page<ComplaintsCursor>> {
  const types = poll.settings.complaintTypes ?? declared.types;
  const isWanted = ({ complaint_type }: JsonObject): boolean =>
    types?.some((type) => type.toUpperCase() === String(complaint_type).toUpperCase()) ?? true;

  async function* pagesFrom(day: string): AsyncGenerator<JsonObject[]> {
    // Both ends of a window are inclusive, so a request on the boundary comes twice.
    let earlier = new Map<string, JsonObject>();
    const seen = new Map<unknown, boolean>();
    for (let start = +startOfCityDay(day); start < +poll.now; start += WINDOW_MS) {
      const requests = await requestsIn([start, Math.min(start + WINDOW_MS, +poll.now)], declared, poll);
      const fresh = [...requests].flatMap(([id, request]) => (earlier.has(id) ? [] : [complaintOf(request)]));
      yield fresh.filter(isWanted).sort((a, b) => String(a.created_date).localeCompare(String(b.created_date)));
      earlier = requests;
      for (const complaint of fresh) seen.set(complaint.complaint_type, isWanted(complaint));
    }
    if (seen.size > 0 && ![...seen.values()].includes(true)) {
      const names = [...seen.keys()].sort().slice(0, SHOWN_TYPES).join(', ');
      await poll.warn(
        `${redactedUrl(declared.url)} has no request of the types ${types?.join(', ')}. Its types include: ${names}.`,
      );
    }
  }
  return pollComplaints({ ...declared, types }, pagesFrom, poll);
}

/** By id. Follows the pages, or where the server has none, halves a window whose answer may have been cut off. */
async function requestsIn(window: Window, declared: Open311, poll: Poll): Promise<Map<string, JsonObject>> {
  const found = new Map<string, JsonObject>();
  for (let page = 1; ; page++) {
    const requests = await fetchPage(window, page, declared, poll);
    const before = found.size;
    // A request that is still being registered has no id yet. A later poll gets it.
    for (const request of requests)
      if (request.service_request_id) found.set(String(request.service_request_id), request);
    if (found.size > before) continue;
    if (requests.length === 0 || requests.length % ROUND_SIZE !== 0) return found;
    break;
  }
  const [start, end] = window;
  if (end - start <= SHORTEST_WINDOW_MS) {
    await poll.warn(
      `${redactedUrl(declared.url)} has more requests in one minute of ${cityDay(new Date(start))} than it lists. Some may be missing.`,
    );
    return found;
  }
  const middle = start + Math.round((end - start) / 2000) * 1000;
  const first = await requestsIn([start, middle], declared, poll);
  return new Map([...first, ...(await requestsIn([middle, end], declared, poll))]);
}

async function fetchPage(
  window: Window,
  page: number,
  { url: endpoint, jurisdiction, serviceCodes }: Open311,
  { settings, signal, userAgent }: Poll,
): Promise<JsonObject[]> {
  const url = parseHttpUrl(endpoint);
  url.pathname = `${url.pathname.replace(/\/(?:requests(?:\.\w+)?)?$/, '')}/requests.json`;
  const [start_date, end_date] = window.map((time) => new Date(time).toISOString().replace(/\.\d+Z$/, 'Z'));
  const query = {
    ...{ start_date, end_date, jurisdiction_id: jurisdiction, service_code: serviceCodes?.join(',') },
    ...{ page: String(page), page_size: String(PAGE_SIZE), api_key: settings.open311Key },
  };
  for (const [name, value] of Object.entries(query)) if (value) url.searchParams.set(name, value);
  const explain = (body: string): string | undefined =>
    /jurisdiction/i.test(body) ? 'it needs the right `jurisdiction` in sources.yaml' : undefined;
  const answer = await requestJson(url, { signal, userAgent, explain });
  // Some servers wrap the list, as the XML form does.
  const requests = isObject(answer) ? answer.service_requests : answer;
  const fault = (finding: string): SourceError =>
    new SourceError(`${redactedUrl(url)} ${finding}. Check that it is an Open311 GeoReport v2 endpoint.`);
  if (!Array.isArray(requests) || !requests.every(isObject)) throw fault('did not return a list of service requests');
  const times = requests.map(({ requested_datetime }) => parseTime(requested_datetime));
  if (times.includes(null)) throw fault('returned a request without a readable "requested_datetime"');
  // With leeway, since some servers compare only dates, or ignore the time zone.
  if (times.length > 0 && times.every((time) => Math.abs(Number(time) - (window[0] + window[1]) / 2) > WINDOW_MS))
    throw fault('ignores start_date and end_date');
  return requests;
}

/** The address, and who made the request, are left out. */
function complaintOf(request: JsonObject): JsonObject {
  const fields = {
    unique_key: request.service_request_id,
    created_date: request.requested_datetime,
    complaint_type: request.service_name ?? request.service_code,
    descriptor: request.description,
    incident_zip: request.zipcode,
    latitude: request.lat,
    longitude: request.long,
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined && value !== null));
}
