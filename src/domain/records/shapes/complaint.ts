import { parseTime } from '../time.ts';
import { joinText, TEXT_FIELDS } from './general.ts';
import type { Shape } from './shape.ts';

/** A 311 complaint: scraped, from Socrata, or from the open data portal with its old or new headings. */
export const complaint: Shape = {
  source: 'nyc_311',

  matches: (fields) =>
    fields.string('unique_key', 'complaint_number') !== undefined ||
    fields.string('source')?.toLowerCase() === 'nyc_311' ||
    (fields.has('unique_key') && fields.has('complaint_type')),

  read(fields, general) {
    const type = fields.string('complaint_type', 'Problem (formerly Complaint Type)', 'type');
    const detail = fields.string('descriptor', 'Problem Detail (formerly Descriptor)');
    const parts = [type, detail, ...TEXT_FIELDS.map((name) => fields.string(name))];
    return {
      ...general,
      ownId: plainKey(fields.string('unique_key', 'complaint_number', 'id')),
      kind: 'complaint',
      text: joinText(parts.filter((part) => part !== 'N/A')),
      time: general.time ?? portalTime(fields.string('created_date')),
      link: null,
      complaintType: type ?? null,
    };
  },
};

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
