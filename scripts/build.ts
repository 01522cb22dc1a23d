import { execFile } from 'node:child_process';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { bundleWorkflowCode, DefaultLogger } from '@temporalio/worker';
import { build } from 'esbuild';
import { type Format, PARSERS, parsedCopyOf } from '../src/platform/files/bundled/data-formats.ts';
import { bundleProgram } from './bundle-program.ts';
import { writeLicences } from './bundled-licences.ts';

async function bundleWorkflows(): Promise<void> {
  const logger = new DefaultLogger('WARN');
  const { code } = await bundleWorkflowCode({
    workflowsPath: resolve('workflows/index.ts'),
    logger,
    // Stack traces need only the positions, and the sources' text is half of what the worker would load.
    webpackConfigHook: (config) => ({ ...config, devtool: 'inline-nosources-source-map' }),
  });
  await writeFile('dist/workflows.js', code);
}

async function bundleDashboard(): Promise<void> {
  const { metafile } = await build({
    entryPoints: [
      { in: 'src/web/main.tsx', out: 'dashboard' },
      { in: 'src/web/styles/index.css', out: 'dashboard' },
      { in: 'src/web/index.html', out: 'index' },
      { in: 'src/web/icon.svg', out: 'icon' },
    ],
    outdir: 'dist/web',
    loader: { '.html': 'copy', '.svg': 'copy' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: ['chrome123', 'firefox120', 'safari17.5'],
    metafile: true,
  });
  await writeLicences('dist/dashboard.LICENSE', metafile);
}

async function parseDataFiles(): Promise<void> {
  await mkdir('dist/parsed');
  const files = await readdir('data', { recursive: true });
  for (const format of Object.keys(PARSERS) as Format[]) {
    for (const file of files.filter((name) => name.endsWith(`.${format}`))) {
      const text = await readFile(`data/${file}`, 'utf8');
      try {
        await writeFile(parsedCopyOf(text, format), JSON.stringify(PARSERS[format](text)));
      } catch (cause) {
        throw new Error(`Can't parse data/${file}: correct it.`, { cause });
      }
    }
  }
}

async function declareTypes(): Promise<void> {
  await promisify(execFile)(resolve('node_modules/.bin/tsc'), ['--project', 'tsconfig.types.json']);
}

await rm('dist', { recursive: true, force: true });
await bundleProgram();
await Promise.all([bundleWorkflows(), bundleDashboard(), parseDataFiles(), declareTypes()]);
