import { chmod } from 'node:fs/promises';
import { build, type Plugin } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { bundledFolders, writeLicences } from './bundled-licences.ts';

/**
 * The only packages that are bundled: transformers.js's tokenizer, and what it imports. As a dependency, transformers.js
 * would bring in `sharp`, whose install script downloads a binary from GitHub.
 */
const BUNDLED = ['node_modules/@xenova/transformers/', 'node_modules/@huggingface/jinja/'];

/** transformers.js imports its browser runtime even in Node. */
const withoutBrowserRuntime: Plugin = {
  name: 'without-browser-runtime',
  setup(bundler) {
    bundler.onResolve({ filter: /^onnxruntime-web$/ }, ({ path }) => ({ path, namespace: 'empty' }));
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: 'export default {}' }));
  },
};

/** Compiles Tocsin's own code. Each `import()` becomes a chunk, so a command loads only the packages that it uses. */
export async function bundleProgram(): Promise<void> {
  const { metafile } = await build({
    entryPoints: {
      tocsin: 'src/cli/main.ts',
      client: 'src/client.ts',
      supervisor: 'src/platform/embedded/supervisor/main.ts',
      'prophet-thread': 'src/features/forecasts/prophet-thread.ts',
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
    // The package's index would bring in every model and pipeline, and sharp.
    alias: { '@xenova/transformers': '@xenova/transformers/src/tokenizers.js' },
    external: Object.keys(manifest.dependencies),
    plugins: [withoutBrowserRuntime],
    metafile: true,
  });
  const unlisted = bundledFolders(metafile).filter((folder) => !BUNDLED.includes(folder));
  if (unlisted.length > 0) {
    throw new Error(
      `The program imports ${unlisted.join(', ')}. List what it runs under "dependencies" in package.json.`,
    );
  }
  await chmod('dist/tocsin.js', 0o755);
  await writeLicences('dist/program.LICENSE', metafile);
}
