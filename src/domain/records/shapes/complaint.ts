import { currentCity } from '../../city/current.ts';
import { COMPLAINT_MARKER } from '../../promised-names.ts';
import { Fields } from '../fields.ts';
import type { PlaceHints } from '../record.ts';
import { parseTime } from '../time.ts';
import { joinText, TEXT_FIELDS } from './general.ts';
import { readHints } from './hints.ts';
import type { Shape } from './shape.ts';

/** A complaint: scraped, from Socrata or Open311, or from an open data portal with its old or new headings. */
export const complaint: Shape = {
  get source() {
    return currentCity().sourceNames.complaints;
  },

  matches: (fields) =>
    fields.string('unique_key', 'complaint_number') !== undefined ||
    fields.string('source')?.toLowerCase() === COMPLAINT_MARKER ||
    isOpen311(fields) ||
    (fields.has('unique_key') && fields.has('complaint_type')),

  read(fields, general) {
    const type = fields.string('complaint_type', 'Problem (formerly Complaint Type)', 'service_name', 'type');
    const detail = fields.string('descriptor', 'Problem Detail (formerly Descriptor)');
    const parts = [type, detail, ...TEXT_FIELDS.map((name) => fields.string(name))];
    return {
      ...general,
      ownId: plainKey(fields.string('unique_key', 'complaint_number', 'service_request_id', 'id')),
      kind: 'complaint',
      text: joinText(parts.filter((part) => part !== 'N/A')),
      time: fields.time('requested_datetime') ?? general.time ?? portalTime(fields.string('created_date')),
      hints: isOpen311(fields) ? open311Hints(fields) : general.hints,
      link: null,
      complaintType: type ?? null,
    };
  },
};

function isOpen311(fields: Fields): boolean {
  return fields.has('service_request_id') && (fields.has('service_name') || fields.has('service_code'));
}

function open311Hints(fields: Fields): PlaceHints {
  const zip = fields.string('zipcode') ?? fields.nested('extended_attributes')?.string('zip');
  return readHints(
    new Fields({ ...fields.object, longitude: fields.string('long', 'longitude') ?? null, zip: zip ?? null }),
  );
}

/** Newer exports of the portal write `2026 Mar 09 09:05:00 PM`. */
function portalTime(text: string | undefined): Date | null {
  return parseTime(text?.replace(/^(\d{4}) ([a-z]{3} \d\d?)\b/i, '$2 $1'));
}

/**
 * Undoes spreadsheet formatting such as `54,049,402` and `54049402.0`. A rounded `5.4E+07` is not unique, so is
 * dropped.
 */
function plainKey(key: string | undefined): string | undefined {
  if (!key || /^\d([.,]\d+)?e\+\d+$/i.test(key)) return undefined;
  return /^\d{1,3}([,. ]\d{3})+$/.test(key) ? key.replace(/\D/g, '') : key.replace(/^(\d+)[.,]0+$/, '$1');
}
