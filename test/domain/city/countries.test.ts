import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clockOf } from '../../../src/domain/city/clock.ts';
import { postalCodeIn } from '../../../src/domain/city/countries.ts';
import { cityDay, parseTime } from '../../../src/domain/records/time.ts';
import { readPeriod } from '../../../src/domain/tables/cells/periods.ts';
import { customCity } from '../../../src/platform/city/folder.ts';
import { inCity } from '../../../src/platform/city/scope.ts';
import { recordOf, SEEDED } from '../../support/reading.ts';

const cityIn = (country, timeZone) =>
  customCity('', { 'city.yaml': JSON.stringify({ id: 'port', name: 'Port', country, timeZone }) });

test.each([
  ['US', 'America/Denver', '2025-03-04T17:00:00.000Z', '2025-01-26', '2025-07-01'],
  ['GB', 'Europe/London', '2025-04-03T09:00:00.000Z', '2025-01-27', '2025-07-02'],
  ['BR', 'America/Sao_Paulo', '2025-04-03T13:00:00.000Z', '2025-01-26', '2025-07-02'],
  ['IN', 'Asia/Kolkata', '2025-04-03T04:30:00.000Z', '2025-01-27', '2025-07-02'],
])(
  '%s decides the order of a date and the start of a week, and the zone decides the day',
  (country, zone, time, week, day) => {
    inCity(cityIn(country, zone), () => {
      expect(parseTime('03/04/2025 10:00').toISOString()).toBe(time);
      expect(readPeriod('2025 week 5').day).toBe(week);
      expect(cityDay(new Date('2025-07-02T04:30:00Z'))).toBe(day);
      expect(readPeriod('03/04/2025', { order: 'mdy' }).day).toBe('2025-03-04');
      expect(parseTime('2025-07-01 10:00 ET').toISOString()).toBe('2025-07-01T14:00:00.000Z');
    });
  },
);

test('a wall-clock time converts back to its instant, or to the earlier of two', () => {
  const zones = fc.constantFrom('Europe/London', 'America/St_Johns', 'Australia/Lord_Howe', 'America/Santiago');
  fc.assert(
    fc.property(zones, fc.integer({ min: 0, max: 400 * 96 }), (zone, quarters) => {
      const [clock, instant] = [clockOf(zone), Date.UTC(2025, 0) + quarters * 900_000];
      const back = clock.instant(clock.wallTime(instant));
      expect(clock.wallTime(back)).toBe(clock.wallTime(instant));
      expect(back).toBeLessThanOrEqual(instant);
    }),
    SEEDED,
  );
});

test.each([
  ['US', '60614-1234', '60614'],
  ['US', 'E8 1EA', undefined],
  ['GB', 'e81ea', 'E8 1EA'],
  ['GB', 'SW1A', 'SW1A'],
  ['GB', '10025', undefined],
  ['CA', 'm5v2t6', 'M5V 2T6'],
  ['AU', '2000.0', '2000'],
  ['DE', 'unknown', undefined],
])('in %s, "%s" is the postal code %s', (country, text, code) => {
  expect(postalCodeIn(country, text)).toBe(code);
});

test("complaints and counts have the city's own source names, and Open311's form is read", () => {
  inCity(cityIn('US', 'America/Denver'), () => {
    const request = {
      service_request_id: '25-1',
      service_name: 'Rodent',
      description: 'By the bins',
      lat: 39.7,
      long: -105,
    };
    expect(recordOf({ ...request, requested_datetime: '2025-03-04T10:00:00-07:00', zipcode: '80202' })).toMatchObject({
      ...{ id: 'port_complaints:25-1', kind: 'complaint', text: 'Rodent\nBy the bins' },
      time: new Date('2025-03-04T17:00:00Z'),
      hints: { latitude: 39.7, longitude: -105, zip: '80202' },
    });
    expect(recordOf({ date: '2025-03-04', metric: 'Flu cases', value: 3 }).source).toBe('port_counts');
  });
});
