import { expect, test } from 'vitest';
import { currentCity } from '../../../src/domain/city/current.ts';
import { ShapeIndex } from '../../../src/domain/city/polygons.ts';
import { loadAtlas, neighborhoodsOf } from '../../../src/features/analysis/atlas.ts';
import { cityMap } from '../../../src/features/analysis/city-map.ts';

const { features } = cityMap();
const areas = features.filter(({ properties }) => properties.level === 'neighborhood');
const populationOf = (name: string) =>
  features.find(({ properties }) => properties.name === name)?.properties.population;

test('every map area is drawn once, around its own point', () => {
  const { gazetteer } = loadAtlas();
  const rows = neighborhoodsOf(currentCity()).filter((row) => row.areas.length > 0);
  const shapes = areas.map(({ properties: { borough, name }, geometry }) => ({
    id: `${borough}/${name}`,
    rings: geometry.coordinates.flat().map((ring) => ring.flat()),
  }));
  expect(shapes.map(({ id }) => id)).toEqual(rows.map(({ district: borough, name }) => `${borough}/${name}`));
  const index = new ShapeIndex(shapes);
  for (const { district: borough, name, areas: codes } of rows) {
    const { latitude, longitude } = gazetteer.area(codes[0] ?? '') ?? {};
    // A point on the shore can fall just outside a simplified outline.
    const steps = [0, -0.0003, 0.0003];
    const near = steps.flatMap((north) =>
      steps.map((east) => index.idAt((latitude ?? 0) + north, (longitude ?? 0) + east)),
    );
    expect(near).toContain(`${borough}/${name}`);
  }
});

test('rings are closed, and only the exterior ones run clockwise', () => {
  for (const rings of features.flatMap(({ geometry }) => geometry.coordinates)) {
    rings.forEach((ring, index) => {
      const turn = ring.slice(1).reduce((sum, [x = 0, y = 0], i) => {
        const [lastX = 0, lastY = 0] = ring[i] ?? [];
        return sum + (x - lastX) * (y + lastY);
      }, 0);
      expect([ring.at(-1), turn > 0]).toEqual([ring[0], index === 0]);
    });
  }
  expect(JSON.stringify(features).length).toBeLessThan(300_000);
});

test('boroughs come close to the 2020 census, and a park has no population', () => {
  const census = {
    Bronx: 1_472_654,
    Brooklyn: 2_736_074,
    Manhattan: 1_694_251,
    Queens: 2_405_464,
    'Staten Island': 495_747,
  };
  for (const [name, people] of Object.entries(census)) {
    expect(Math.abs((populationOf(name) ?? 0) / people - 1), name).toBeLessThan(0.1);
  }
  expect(populationOf('Central Park')).toBeNull();
});
