import { execFile } from 'node:child_process';
import { chmod, copyFile, readFile, rm, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { bundleWorkflowCode, DefaultLogger } from '@temporalio/worker';
import { build, type Plugin } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };

/**
 * transformers.js is bundled, not depended on: it pulls in `sharp`, whose install script downloads a binary.
 * Tocsin uses neither its images nor its browser runtime, so both become empty modules.
 */
const withoutImagesOrBrowser: Plugin = {
  name: 'without-images-or-browser',
  setup(bundler) {
    bundler.onResolve({ filter: /^(sharp|onnxruntime-web)$/ }, ({ path }) => ({ path, namespace: 'empty' }));
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: 'export default {}' }));
  },
};

async function bundleProgram(): Promise<void> {
  await build({
    entryPoints: {
      tocsin: 'src/cli/main.ts',
      client: 'src/client.ts',
      supervisor: 'src/runtime/supervisor/main.ts',
      'prophet-thread': 'src/pipeline/prophet-thread.ts',
      'pipeline-worker': 'workers/pipeline.ts',
      'embedding-worker': 'workers/embedding.ts',
    },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(manifest.dependencies),
    plugins: [withoutImagesOrBrowser],
  });
  await chmod('dist/tocsin.js', 0o755);
  await copyFile('node_modules/@xenova/transformers/LICENSE', 'dist/transformers.js.LICENSE');
  await copyFile('node_modules/@huggingface/jinja/LICENSE', 'dist/jinja.LICENSE');
}

async function bundleWorkflows(): Promise<void> {
  const logger = new DefaultLogger('WARN');
  const { code } = await bundleWorkflowCode({ workflowsPath: resolve('workflows/index.ts'), logger });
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
  const inputs = Object.keys(metafile.outputs['dist/web/dashboard.js']?.inputs ?? {});
  const packages = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const licences = [...packages].map(async (folder) => {
    return `${folder.split('node_modules/').at(-1)}\n\n${await readFile(`${folder}/LICENSE`, 'utf8')}`;
  });
  await writeFile('dist/dashboard.LICENSE', (await Promise.all(licences)).join('\n\n'));
}

async function declareTypes(): Promise<void> {
  await promisify(execFile)(resolve('node_modules/.bin/tsc'), ['--project', 'tsconfig.types.json']);
}

await rm('dist', { recursive: true, force: true });
await bundleProgram();
await Promise.all([bundleWorkflows(), bundleDashboard(), declareTypes()]);
