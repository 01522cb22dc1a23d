import { divisionOf } from '../../domain/city/divisions.ts';
import type { Draft } from '../../domain/situations/draft.ts';
import { loadSubjects } from './subjects.ts';

/** A disease matches by any of a situation's signals, and a borough also matches the whole city. Names are in their standard form. */
export function matches(
  draft: Draft,
  { disease, borough }: { disease?: string | null; borough?: string | null },
): boolean {
  const subjects = loadSubjects();
  const isAbout = ({ subject }: { subject: string }): boolean =>
    [subject, subjects.canonical(subject), subjects.data.parents[subject]].some((name) => name === disease);
  return (
    (!disease || [draft, ...draft.signals].some(isAbout)) && (!borough || (divisionOf(draft) ?? borough) === borough)
  );
}
