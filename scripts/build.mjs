// Bundles the command line, the language server and the VS Code client, for Node and for a browser, into dist/.
// With --debug, the bundles are not minified and get source maps.
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { bundledLicenses } from './bundled-licenses.mjs';
import { writeManual } from './shipped-pages.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const DIST = join(ROOT, 'dist');
const IS_DEBUG = process.argv.includes('--debug');

const WASM_FILES = [
  'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'node_modules/tree-sitter-python/tree-sitter-python.wasm',
];

/** A run needs few modules of the table, so each stays JSON text until it is read. */
const tableAsJson = {
  name: 'table-as-json',
  setup(builder) {
    builder.onLoad({ filter: /standard-classes\.json$/ }, ({ path }) => {
      const { modules, ...rest } = JSON.parse(readFileSync(path, 'utf8'));
      const quoted = JSON.stringify;
      const getters = Object.entries(modules).map(
        ([name, module]) => `get ${quoted(name)}() { return JSON.parse(${quoted(quoted(module))}); }`,
      );
      return { contents: `export default { ...${quoted(rest)}, modules: { ${getters.join()} } };` };
    });
  },
};

const FOR_NODE = {
  plugins: [tableAsJson],
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // jsonc-parser's `main` hides its imports from bundlers.
  mainFields: ['module', 'main'],
  supported: { 'dynamic-import': false },
  // Its ES module build needs import.meta.url, which CommonJS lacks.
  alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
};

const FOR_BROWSER = { platform: 'browser', format: 'iife', target: 'es2022' };

const BUNDLES = {
  cli: { ...FOR_NODE, entry: 'server/src/cli/main.ts' },
  'parse-worker': { ...FOR_NODE, entry: 'server/src/workspace/platform/node/parse-worker.ts' },
  'legacy-codecs': { ...FOR_NODE, entry: 'server/src/workspace/platform/node/legacy-codecs.ts' },
  extension: { ...FOR_NODE, entry: 'client/src/extension.ts', external: ['vscode'] },
  'browser-extension': {
    ...FOR_BROWSER,
    format: 'cjs',
    entry: 'client/src/browser-extension.ts',
    external: ['vscode'],
  },
  'browser-server': {
    ...FOR_BROWSER,
    entry: 'server/src/lsp/browser-server.ts',
    plugins: [tableAsJson],
    alias: { ...FOR_NODE.alias, 'web-tree-sitter/web-tree-sitter.wasm': `./${WASM_FILES[0]}` },
    // Not every host of extensions lets a worker fetch the files beside it.
    loader: { '.wasm': 'binary' },
  },
  diagram: { ...FOR_BROWSER, entry: 'client/src/diagram/webview/main.ts' },
};

/** Returns the files that went into the bundle. */
async function bundle(name, { entry, ...options }) {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile: join(DIST, `${name}.js`),
    bundle: true,
    // Names stay, so that the stack trace in a bug report can be read.
    minifySyntax: !IS_DEBUG,
    minifyWhitespace: !IS_DEBUG,
    sourcemap: IS_DEBUG,
    lineLimit: 200,
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
  return Object.keys(metafile.inputs);
}

// A bundle that an earlier version left behind would be shipped.
rmSync(DIST, { recursive: true, force: true });
mkdirSync(DIST);
for (const file of WASM_FILES) copyFileSync(join(ROOT, file), join(DIST, basename(file)));

const results = await Promise.allSettled(
  Object.entries(BUNDLES).map(([name, options]) => bundle(name, options)),
);
const failure = results.find(({ status }) => status === 'rejected');
if (failure) {
  // esbuild has printed its own errors.
  if (!failure.reason.errors) console.error(failure.reason);
  process.exit(1);
}

const inputs = [...WASM_FILES, ...results.flatMap(({ value }) => value)];
writeFileSync(join(DIST, 'THIRD-PARTY-LICENSES.txt'), bundledLicenses(ROOT, inputs));
writeManual(join(ROOT, 'docs'), join(DIST, 'manual'));
chmodSync(join(DIST, 'cli.js'), 0o755);
