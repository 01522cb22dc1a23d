import { decodeHTMLStrict } from 'entities/decode';
import { stripMarkup } from '../markup.ts';
import { joinText } from './general.ts';
import type { Shape } from './shape.ts';

/** An item of an RSS or Atom feed. */
export const feedItem: Shape = {
  source: 'rss',

  matches: (fields) =>
    (fields.has('link') || fields.has('guid')) && ['published', 'pub_date', 'summary'].some((name) => fields.has(name)),

  read(fields, general) {
    const title = decodeHTMLStrict(fields.string('title') ?? '');
    const bodies = ['summary', 'description', 'content', 'text', 'body'].map((name) => fields.string(name));
    const link = fields.url('link', 'url', 'guid');
    return {
      ...general,
      ownId: fields.string('guid', 'id', 'link'),
      kind: 'article',
      text: joinText([title, ...bodies.map((html) => html && stripMarkup(html))]),
      url: link,
      link,
    };
  },
};
