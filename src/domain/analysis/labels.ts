// The values of a record's labels. This file imports nothing, so that the command line and the dashboard can list them.

export const CATEGORIES = ['report', 'event', 'topic', 'none'] as const;
/** What a text is: a first-hand report of illness, news of cases, something else about disease, or none of these. */
export type Category = (typeof CATEGORIES)[number];

export const SCOPES = ['local', 'elsewhere', 'unknown'] as const;
/** Whether a record is about the city. */
export type Scope = (typeof SCOPES)[number];
