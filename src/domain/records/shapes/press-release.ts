import { joinText } from './general.ts';
import type { Shape } from './shape.ts';

/** A press release of NYC Health. */
export const pressRelease: Shape = {
  source: 'nyc_press',

  matches: (fields) =>
    fields.string('source')?.toLowerCase() === 'nyc_doh_press_release' ||
    ['full_text', 'title', 'url'].every((name) => fields.has(name)),

  read: (fields, general) => ({
    ...general,
    ownId: fields.string('guid', 'id', 'url', 'link'),
    kind: 'article',
    text: joinText([general.text, fields.string('full_text')]),
    link: fields.url('url', 'link'),
  }),
};
