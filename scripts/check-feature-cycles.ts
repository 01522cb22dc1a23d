// Biome finds cycles between files. Two features can depend on each other without one, through different files.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';

const folder = process.argv[2] ?? 'src/features';

/** For each feature, the others that it imports, each with one file that does so. */
const imports = new Map<string, Map<string, string>>();
for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'))) {
  const [feature = ''] = file.split(sep);
  for (const [, path = ''] of readFileSync(join(folder, file), 'utf8').matchAll(
    /(?:from |import[ (]\s*)'(\.[^']+)'/g,
  )) {
    const [other = ''] = join(dirname(file), path).split(sep);
    if (other !== '..' && other !== feature) imports.set(feature, (imports.get(feature) ?? new Map()).set(other, file));
  }
}

const checked = new Set<string>();
function check(feature: string, path: string[]): void {
  if (path.includes(feature)) {
    const cycle = path.slice(path.indexOf(feature));
    const steps = cycle.map((from, index) => {
      const to = cycle[index + 1] ?? feature;
      return `  ${imports.get(from)?.get(to)} imports ${to}`;
    });
    console.error(`Features must not import each other in a cycle:\n${steps.join('\n')}`);
    process.exit(1);
  }
  if (checked.has(feature)) return;
  for (const other of imports.get(feature)?.keys() ?? []) check(other, [...path, feature]);
  checked.add(feature);
}
for (const feature of imports.keys()) check(feature, []);
