import { currentCity } from '../../city/current.ts';
import { PRESS_MARKER } from '../../promised-names.ts';
import { joinText } from './general.ts';
import type { Shape } from './shape.ts';

/** A press release of the city's health department. */
export const pressRelease: Shape = {
  get source() {
    return currentCity().sourceNames.press;
  },

  matches: (fields) =>
    fields.string('source')?.toLowerCase() === PRESS_MARKER ||
    ['full_text', 'title', 'url'].every((name) => fields.has(name)),

  read: (fields, general) => ({
    ...general,
    ownId: fields.string('guid', 'id', 'url', 'link'),
    kind: 'article',
    text: joinText([general.text, fields.string('full_text')]),
    link: fields.url('url', 'link'),
  }),
};
