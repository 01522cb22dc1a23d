import { chmod, readFile } from 'node:fs/promises';
import { build, type Plugin } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { writeLicences } from './bundled-licences.ts';

/**
 * Node takes far longer to find and load a package's many files than to run them, so whatever is imported and is not
 * among the `dependencies` is bundled. Those hold binaries or read files of their own, as `source-map` does for
 * Temporal's worker. Two are bundled all the same: zod is listed for the client's types, and the bridge for its binaries.
 */
const EXTERNAL = Object.keys(manifest.dependencies).filter(
  (name) => !['zod', '@temporalio/core-bridge'].includes(name),
);

const BANNER = [
  // The bundled CommonJS packages need a `require`, which an ES module lacks.
  "import { createRequire as requireFrom } from 'node:module';",
  'const require = requireFrom(import.meta.url);',
  // Node 20 has no `navigator`, and without one pg loads all of `fetch` to learn where it runs.
  "const navigator = { userAgent: 'Node.js' };",
].join('');

/** What bundled packages import for work that Tocsin never asks of them. */
const UNUSED = [
  // transformers.js's browser runtime.
  /^onnxruntime-web$/,
  // Temporal's workflow bundler, with webpack and swc: the workflows are bundled already.
  /^\.\/(workflow\/)?bundler\.js$/,
];

const withoutUnused: Plugin = {
  name: 'without-unused',
  setup(bundler) {
    for (const filter of UNUSED) bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: 'empty' }));
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: 'export default {}' }));
  },
};

/** Only the binaries stay outside: the bridge's JavaScript would load a second copy of Temporal's error classes. */
const temporalBinaries: Plugin = {
  name: 'temporal-binaries',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/releases\/.*\.node$/ }, ({ path }) => ({
      path: `@temporalio/core-bridge/${path.slice(2)}`,
      external: true,
    }));
  },
};

/**
 * Each process that talks to Temporal builds all of its message types as it starts. Those for administering Temporal
 * Cloud, which neither the client nor the worker uses, are left out, and the rest become JSON, which parses faster.
 */
const temporalMessages: Plugin = {
  name: 'temporal-messages',
  setup(bundler) {
    bundler.onLoad({ filter: /@temporalio.proto.protos.json-module\.js$/ }, async ({ path }) => {
      const [, before, literal, after] =
        /^(.*?\.addJSON\()(\{.*\n\})(\);.*)$/s.exec(await readFile(path, 'utf8')) ?? [];
      if (!literal) throw new Error(`${path} has a new layout: adapt this plugin, or drop it.`);
      const messages = JSON.parse(literal);
      delete messages.temporal.nested.api.nested.cloud;
      return { contents: `${before}JSON.parse(${JSON.stringify(JSON.stringify(messages))})${after}` };
    });
  },
};

export async function bundleProgram(): Promise<void> {
  const { metafile } = await build({
    entryPoints: {
      tocsin: 'src/cli/main.ts',
      client: 'src/client.ts',
      supervisor: 'src/platform/embedded/supervisor/main.ts',
      'prophet-thread': 'src/features/forecasts/prophet-thread.ts',
      'pipeline-worker': 'workers/pipeline.ts',
      'embedding-worker': 'workers/embedding.ts',
      // Temporal's worker looks for these two beside its own code.
      'chunks/workflow-worker-thread': 'node_modules/@temporalio/worker/lib/workflow/workflow-worker-thread.js',
      'chunks/workflow-log-interceptor': 'node_modules/@temporalio/worker/lib/workflow-log-interceptor.js',
    },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // Names are kept, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    banner: { js: BANNER },
    define: { __dirname: 'import.meta.dirname', __filename: 'import.meta.filename' },
    // The package's index would bring in every model and pipeline, and sharp.
    alias: { '@xenova/transformers': '@xenova/transformers/src/tokenizers.js' },
    external: EXTERNAL,
    plugins: [withoutUnused, temporalBinaries, temporalMessages],
    metafile: true,
  });
  await chmod('dist/tocsin.js', 0o755);
  await writeLicences('dist/program.LICENSE', metafile);
}
