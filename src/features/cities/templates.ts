// The text of a new city's YAML files, with comments that say how to improve them.
import { stringify } from 'yaml';

const NOTES: Record<string, string> = {
  id: 'A home remembers the id, the time zone and the country, so these must not change once it has data.',
  words: 'What people here call the parts of the city, and their complaints.',
  districts:
    'Each district may have `names` (found in text), `needsHint` and `needsPreposition` (found in text, with more\n' +
    'evidence), `codes` (accepted only in a field or a flag) and `subreddits`.',
  names: 'What ties a text to the city without placing it: its nicknames, its people, its transit system.',
  subreddits: 'A post in one of these is from the city. The Reddit source reads them.',
  ordinaryWords: 'Names that are ordinary words too.',
  givenNames: 'Names that people have too.',
  notPlaces: "Phrases that hold a place's name and are not that place, such as a team or a newspaper.",
  state: 'The state that holds the city. An outbreak in one of the `nearby` states is ranked as near.',
  outlets: 'News from these sites is about the city unless it says otherwise: example.org, or example.org/metro.',
};

export function profileText(profile: Record<string, unknown>): string {
  const entries = Object.entries(profile).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const note = NOTES[key] ? `\n${NOTES[key].replace(/^/gm, '# ')}\n` : '';
    const isList = Array.isArray(value);
    return (
      note +
      (isList
        ? `${key}: ${stringify(value, { collectionStyle: 'flow', flowCollectionPadding: false, lineWidth: 0 })}`
        : stringify({ [key]: value }))
    );
  });
  return `# Tocsin's docs/cities.md describes every key of this file. After a change, run "tocsin city check".\n${entries.join('')}`;
}

export function sourcesText(id: string, feeds: string[]): string {
  return `# Tocsin's docs/sources.md describes every key of this file.

# RSS and Atom feeds of local news.
${stringify({ feeds })}
# A Bluesky post about health is kept if it names the city or a place in it, or has one of these words or hashtags.
blueskyWords: []

sources:
#  ${id}_complaints:
#    type: open311
#    url: https://311.example.org/open311/v2
#    types: [Rodent, Food Poisoning]
#  ${id}_flu:
#    type: table
#    url: https://example.org/flu.csv
#    disease: Influenza
`;
}
