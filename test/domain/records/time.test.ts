import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { cityDay, parseTime, startOfCityDay } from '../../../src/domain/records/time.ts';
import { SEEDED } from '../../support/reading.ts';

const instants = fc.date({ min: new Date('1901-01-01Z'), max: new Date('2199-12-31Z'), noInvalidDate: true });
const cityClock = new Intl.DateTimeFormat('sv-SE', {
  timeZone: 'America/New_York',
  dateStyle: 'short',
  timeStyle: 'medium',
});

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['2025-01-15T10:00:00.123456', '2025-01-15T15:00:00.123Z'],
  ['2025-07-15 10:00', '2025-07-15T14:00:00.000Z'],
  ['2025-07-15', '2025-07-15T04:00:00.000Z'],
  ['20250715', '2025-07-15T04:00:00.000Z'],
  ['2025-07-15T10:00:00+05:30', '2025-07-15T04:30:00.000Z'],
  ['2025-07-15 10:00:00 UTC', '2025-07-15T10:00:00.000Z'],
  ['Tue, 15 Jul 2025 10:00:00 -0700', '2025-07-15T17:00:00.000Z'],
  ['15 Jul 25 10:00 EST', '2025-07-15T15:00:00.000Z'],
  ['Tue Jul 15 10:00:00 +0000 2025', '2025-07-15T10:00:00.000Z'],
  ['July 15, 2025 at 3 p.m.', '2025-07-15T19:00:00.000Z'],
  ['07/15/2025 12:00:03 AM', '2025-07-15T04:00:03.000Z'],
  ['7/5/2025 12:30 PM', '2025-07-05T16:30:00.000Z'],
  [1752573600, '2025-07-15T10:00:00.000Z'],
  ['1752573600.5', '2025-07-15T10:00:00.500Z'],
  ['1752573600000', '2025-07-15T10:00:00.000Z'],
  ['2025-03-09 01:59', '2025-03-09T06:59:00.000Z'],
  ['2025-03-09 02:30', '2025-03-09T07:30:00.000Z'],
  ['2025-03-09 03:00', '2025-03-09T07:00:00.000Z'],
  ['2025-11-02 01:30', '2025-11-02T05:30:00.000Z'],
  ['2025-11-02 02:00', '2025-11-02T07:00:00.000Z'],
])('reads %s, whatever the zone of the machine', (value, expected) => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  expect(parseTime(value)?.toISOString()).toBe(expected);
});

test.each([
  ...['2025-02-30', '2025-02-29', '2025-13-01', '2025-00-10', '2025-01-01T25:00', '1/1/2025 13:00 PM', '1899-12-31'],
  ...['2201-01-01', '0001-01-01', '1 Foo 2025', '2025-01-01 10:00 XYZ', 'yesterday', '', 0, -1, 2025, 1e18, null, true],
])('gives no time for %j', (value) => {
  expect(parseTime(value)).toBeNull();
});

test('treats a time with no zone as UTC when asked, and never overrides an explicit zone', () => {
  expect(parseTime('2025-01-15T10:00:00', 'utc')).toEqual(new Date('2025-01-15T10:00:00Z'));
  expect(parseTime('2025-01-15T10:00:00-05:00', 'utc')).toEqual(new Date('2025-01-15T15:00:00Z'));
});

test('the days on which the clocks change have 23 and 25 hours', () => {
  const hours = (day: string, next: string): number => (+startOfCityDay(next) - +startOfCityDay(day)) / 3_600_000;
  expect([hours('2025-03-09', '2025-03-10'), hours('2025-11-02', '2025-11-03')]).toEqual([23, 25]);
});

test('agrees with Intl on any instant', () => {
  fc.assert(
    fc.property(instants, (date) => {
      const reading = cityClock.format(date);
      expect(parseTime(date.toISOString())).toEqual(date);
      expect(cityClock.format(parseTime(reading) ?? 0)).toBe(reading);
      expect(cityDay(date)).toBe(reading.slice(0, 10));
      expect(cityClock.format(startOfCityDay(cityDay(date)))).toBe(`${cityDay(date)} 00:00:00`);
    }),
    SEEDED,
  );
});
