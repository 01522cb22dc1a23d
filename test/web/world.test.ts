import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import world from '../../data/world/map.json' with { type: 'json' };
import { spread } from '../../src/web/parts/maps/world-marks.ts';

test('every country and US state that a record can name has a point on the map', () => {
  const named = new Set(
    readFileSync('data/world/places.tsv', 'utf8').match(/(?<=[\t ,;])(US-)?[A-Z]{2}(?=[-\t ,;\n])/g),
  );
  expect(named.size).toBeGreaterThan(290);
  expect([...named].filter((code) => !(code in world.points))).toEqual([]);
  const outside = Object.entries(world.points).filter(
    ([, [x, y]]) => !(x >= 0 && x <= world.width && y >= 0 && y <= world.height),
  );
  expect(outside).toEqual([]);
});

test('marks that share a place move apart, and the first stays', () => {
  const marks = spread([9, 5, 5, 7, 5].map((radius) => ({ x: 100, y: 50, radius }))).map(({ at }) => at);
  expect(marks[0]).toEqual({ x: 100, y: 50, radius: 9 });
  for (const [index, { x, y, radius }] of marks.entries()) {
    expect(Math.hypot(x - 100, y - 50)).toBeLessThan(20);
    for (const other of marks.slice(0, index))
      expect(Math.hypot(x - other.x, y - other.y)).toBeGreaterThanOrEqual(radius + other.radius);
  }
});
