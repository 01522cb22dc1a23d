import { readdir, readFile, writeFile } from 'node:fs/promises';
import type { Metafile } from 'esbuild';

/** The folder of every package that has code in a bundle. */
export function bundledFolders({ outputs }: Metafile): string[] {
  const inputs = Object.values(outputs).flatMap((output) => Object.keys(output.inputs));
  return [...new Set(inputs.flatMap((input) => input.match(/^(node_modules\/(@[^/]+\/)?[^/]+\/)+/)?.[0] ?? []))].sort();
}

/** Gathers the licence and notice files of those packages. */
export async function writeLicences(path: string, metafile: Metafile): Promise<void> {
  await writeFile(path, (await Promise.all(bundledFolders(metafile).map(licenceOf))).join('\n\n'));
}

async function licenceOf(folder: string): Promise<string> {
  const read = (file: string): Promise<string> => readFile(`${folder}${file}`, 'utf8');
  const { name, version, license } = JSON.parse(await read('package.json'));
  const files = await readdir(folder);
  const texts = await Promise.all(files.filter((file) => /^(licen[cs]e|notice)/i.test(file)).map(read));
  // Some packages keep their licence at the end of the README.
  if (texts.length === 0 && files.includes('README.md'))
    texts.push(/^#+ licen[cs]e.*/ims.exec(await read('README.md'))?.[0] ?? '');
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
