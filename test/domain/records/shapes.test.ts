import { describe, expect, test } from 'vitest';
import { recordOf } from '../../support/reading.ts';

describe('Reddit', () => {
  const post = { post_id: 'p1', subreddit: 'Queens', title: 'Flu &amp; RSV', created_utc: '2025-01-15T10:00:00' };

  test('a scraped post and a table row are the same record, on any topic', () => {
    const row = { id: 'p1', subreddit: 'Queens', title: 'Flu & RSV', selftext: '[removed]', created_utc: '1736935200' };
    expect(recordOf(row, 'rss.health')).toEqual(recordOf(post));
    expect(recordOf(post)).toMatchObject({ id: 'reddit:p1', text: 'Flu & RSV', hints: { subreddit: 'Queens' } });
  });

  test('a comment has its own id', () => {
    expect(recordOf({ comment_id: 'c1', post_id: 'p1', author: '[deleted]', text: 'me too' })).toMatchObject({
      id: 'reddit:c1',
      author: null,
      url: 'https://www.reddit.com/comments/p1/_/c1/',
    });
  });

  test('a post has a link only when it shares an article without comment', () => {
    const url = 'https://example.org/flu';
    const posts = [{ url }, { url, text: 'I have it too' }, { url: 'https://i.redd.it/a.png' }];
    expect(posts.map((extra) => recordOf({ ...post, ...extra }).link)).toEqual([url, null, null]);
  });
});

test('a Bluesky post is identified by its URI', () => {
  const uri = 'at://did:plc:abc/app.bsky.feed.post/3k';
  expect(recordOf({ platform: 'bluesky', post_id: uri, text: 'flu' })).toMatchObject({
    id: `bluesky:${uri}`,
    url: 'https://bsky.app/profile/did:plc:abc/post/3k',
  });
});

test('a feed item is stripped of markup, and is identified by its guid or else its link', () => {
  const summary = '<p>Cases <b>ris</b>e&nbsp;if age < 5</p><script>x()</script><p>Again</p>';
  const item = { title: 'Flu&#8217;s back', link: 'https://example.org/a', summary };
  expect(recordOf(item)).toMatchObject({ id: `rss:${item.link}`, text: 'Flu’s back\nCases rise if age < 5 Again' });
  expect(recordOf({ ...item, guid: 'g1' }).id).toBe('rss:g1');
});

test('a press release keeps its id when its text arrives', () => {
  const release = { source: 'nyc_doh_press_release', title: 'Measles', url: 'https://example.org/m', full_text: null };
  expect(recordOf({ ...release, full_text: 'Two cases.' })).toMatchObject({
    id: recordOf(release).id,
    source: 'nyc_press',
    text: 'Measles\nTwo cases.',
  });
});

test.each([
  {
    source: 'NYC_311',
    id: '7',
    timestamp: '2025-01-15T10:00',
    type: 'Mold',
    description: 'Wall',
    location: { zip: 11101 },
  },
  {
    unique_key: 7,
    created_date: '2025-01-15T10:00',
    complaint_type: 'Mold',
    descriptor: 'Wall',
    incident_zip: '11101',
  },
  {
    'Unique Key': '7',
    'Created Date': '01/15/2025 10:00:00 AM',
    'Problem (formerly Complaint Type)': 'Mold',
    'Problem Detail (formerly Descriptor)': 'Wall',
    'Incident Zip': '11101-1234',
    Borough: 'Unspecified',
    Latitude: '',
    Longitude: '',
  },
])('a 311 complaint reads the same in form %#', (row) => {
  const record = recordOf(row);
  expect(record).toMatchObject({ id: 'nyc_311:7', kind: 'complaint', complaintType: 'Mold', text: 'Mold\nWall' });
  expect([record.time, record.hints]).toEqual([new Date('2025-01-15T15:00Z'), { zip: '11101' }]);
});

describe('an observation', () => {
  const row = { date: '2025-01-18 00:00:00', metric: 'RSV cases', submetric: 'Total', value: 0, display: 'Number' };

  test('is identified by its series and date, not by its value or date format', () => {
    expect(recordOf(row).observation).toMatchObject({ metric: 'RSV cases', value: 0, unit: 'Number' });
    expect(recordOf({ ...row, date: '01/18/2025', value: '215' }).id).toBe(recordOf(row).id);
  });

  test.each([{ display: 'Percent' }, { submetric: 'Bronx' }, { borough: 'Bronx' }, { date: '2025-01-25' }])(
    'with %j has a different id',
    (change) => expect(recordOf({ ...row, ...change }).id).not.toBe(recordOf(row).id),
  );

  test.each(['', ' ', null, 'NA', false, []])(
    'with the value %j is a general record, so it overwrites no observation',
    (value) => {
      expect(recordOf({ ...row, value })).toMatchObject({ source: 'other', observation: null });
    },
  );
});

describe('a general record', () => {
  test('is read using common field names, however they are spelled', () => {
    const object = {
      ID: 0,
      Title: 'Flu',
      Body: 'All week',
      created_at: '2025-02-30',
      eventTimestamp: '2025-01-15',
      user: { screen_name: 'ana' },
      url: 'https://example.org/a',
      location: { lat: '40,75', lng: -73.9, borough: 'Queens' },
    };
    expect(recordOf(object, 'tips.health')).toMatchObject({
      id: 'tips:0',
      text: 'Flu\nAll week',
      time: new Date('2025-01-15T05:00Z'),
      author: 'ana',
      link: 'https://example.org/a',
      hints: { latitude: 40.75, longitude: -73.9, borough: 'Queens' },
    });
  });

  test('may have no text, no time and no usable address', () => {
    expect(recordOf({ url: 'javascript:void(0)' })).toMatchObject({ text: '', time: null, url: null });
  });
});
