// Writes clinics.csv and posts.csv for docs/tutorial.md into the working folder. Every figure and post is made up.
// The files end yesterday, because only a current situation can be acknowledged and reach today's brief.
import { writeFileSync } from 'node:fs';

const DAYS = 56;
const USUAL_VISITS = { Bronx: 9, Brooklyn: 14, Manhattan: 8, Queens: 12, 'Staten Island': 3 };
const NOISE = [0, 1, -1, 2, 0, -2, 1, 0, -1, 1, -1];
/** By how many days ago they were. */
const EXTRA_VISITS_IN_QUEENS = { 4: 9, 3: 16, 2: 24, 1: 33 };

const CHATTER = [
  'The N train is delayed again',
  'Where is the best slice in Bushwick?',
  'So sick of this traffic on the bridge',
  'Looking for a dentist in Harlem who is open on Saturdays',
  'Lost a blue scarf in Prospect Park',
];
const OUTBREAK = {
  4: ['My son has norovirus and so does half his class in Astoria', 'I caught norovirus, home in Astoria all day'],
  3: [
    'Both my kids have the stomach flu. They go to the day care in Astoria',
    'My wife has norovirus, she teaches in Astoria',
    'I have a stomach bug and could not open the shop in Astoria today',
  ],
  2: [
    'Took my daughter to urgent care in Astoria, she has norovirus',
    'My roommate and I both have the stomach flu here in Astoria',
    'Our toddler got norovirus at day care in Astoria, and now I have it',
    'My husband has a stomach bug, we are in Sunnyside',
  ],
  1: [
    'I was diagnosed with norovirus this morning in Astoria',
    'My mom has norovirus after minding the kids in Astoria',
    'Day two of the stomach flu for me. Who delivers soup in Astoria?',
    'My twins have norovirus and their school in Astoria sent a letter home',
    'I have norovirus, so no soccer in Woodside for me tonight',
  ],
};

const today = new Intl.DateTimeFormat('en-CA', { timeZone: 'America/New_York' }).format(new Date());
const visits = ['date,borough,visits'];
const posts = ['id,created_at,author,text'];
for (let ago = DAYS; ago >= 1; ago--) {
  const date = new Date(Date.parse(today) - ago * 86_400_000).toISOString().slice(0, 10);
  for (const [index, [borough, usual]] of Object.entries(USUAL_VISITS).entries()) {
    const extra = borough === 'Queens' ? (EXTRA_VISITS_IN_QUEENS[ago] ?? 0) : 0;
    visits.push(`${date},${borough},${usual + NOISE[(ago + 3 * index) % NOISE.length] + extra}`);
  }
  for (const [index, text] of [CHATTER[ago % CHATTER.length], ...(OUTBREAK[ago] ?? [])].entries()) {
    posts.push(`${posts.length},${date} ${10 + index}:00,user${posts.length},"${text}"`);
  }
}

for (const [name, lines] of Object.entries({ 'clinics.csv': visits, 'posts.csv': posts })) {
  writeFileSync(name, `${lines.join('\n')}\n`);
  console.log(`Wrote ${name}, with ${lines.length - 1} rows.`);
}
