export type { Level } from './notices.ts';
export { addWarning, listNotices, replaceNotices, trackFailure } from './notices.ts';
