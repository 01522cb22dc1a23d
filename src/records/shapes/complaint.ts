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
    return {
      ...general,
      ownId: fields.string('unique_key', 'complaint_number', 'id'),
      kind: 'complaint',
      text: joinText([type, detail, ...TEXT_FIELDS.map((name) => fields.string(name))]),
      link: null,
      complaintType: type ?? null,
    };
  },
};
