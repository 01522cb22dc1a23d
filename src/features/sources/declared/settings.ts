import type { Poll, SourceSettings } from '../source.ts';

/** The settings of the sources that a city declares. `socrataUrl` and its like apply to the first source of their kind. */
export const DECLARED_SETTINGS = {
  sourceUrls: {
    help: "other addresses for the sources in the city's sources.yaml, such as NAME=https://mirror.example.org/data, separated by commas",
    schema: ({ list, text }) =>
      list(text.regex(/^[\w-]+=https?:\/\/\S+$/, 'must look like NAME=https://example.org')).optional(),
  },
  socrataUrl: {
    help: "the Socrata data set of complaints (default: the city's)",
    schema: ({ url }) => url.optional(),
  },
  socrataToken: {
    help: 'a Socrata app token, for a higher rate limit',
    schema: ({ secret }) => secret.optional(),
    secret: true,
  },
  complaintTypes: {
    help: "the complaint types to fetch, separated by commas (default: those in the city's sources.yaml)",
    schema: ({ list, text }) => list(text).optional(),
  },
  open311Key: {
    help: 'an API key, for an Open311 endpoint that asks for one',
    schema: ({ secret }) => secret.optional(),
    secret: true,
  },
  respiratoryUrl: {
    help: "the folder of official counts (default: the city's)",
    schema: ({ url }) => url.optional(),
  },
  pressUrl: {
    help: "the index of press releases (default: the city's)",
    schema: ({ url }) => url.optional(),
  },
} satisfies SourceSettings;

export type DeclaredPoll<Cursor> = Poll<Cursor, typeof DECLARED_SETTINGS>;
