// Builds the package into dist/.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, mergeConfig } from 'vite';
import demoConfig from '../demo/vite.config.js';
import { ENTRY_POINTS, fromRoot, sourceConfig } from './vite/source.js';
import { workerUrlPlugin } from './vite/worker-url.js';

const { peerDependencies } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
const isExternal = (id) => id.startsWith('node:') || id in peerDependencies;

/** What nearly every entry needs. As one chunk it costs fewer requests, and compresses better, than as ten. */
const CORE = {
  name: 'core',
  test: /src\/(catalog\/|statistics\/|random\.ts|task\.ts|methods\/(decluster|links\/threshold)\.ts)/,
};

/** Chunks lie beside their entry under its prefix, so that `worker*.js` is all that a portal must host. */
function buildEntries(prefix, entries, { external, groups = [], ...options } = {}) {
  const entry = Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, fromRoot(path)]));
  const names = { chunkFileNames: `${prefix}-[name]-[hash].js`, assetFileNames: '[name][extname]' };
  return build(
    mergeConfig(sourceConfig(), {
      root: fromRoot(''),
      base: './',
      logLevel: 'warn',
      plugins: [workerUrlPlugin()],
      define: external ? {} : { 'process.env.NODE_ENV': '"production"' },
      worker: { rolldownOptions: { output: { entryFileNames: `${prefix}-[name]-[hash].js` } } },
      build: {
        emptyOutDir: false,
        reportCompressedSize: false,
        lib: { entry, formats: ['es'] },
        license: { fileName: `licenses/${prefix}.md` },
        // A library build keeps its white space unless told otherwise.
        rolldownOptions: {
          external,
          output: { entryFileNames: '[name].js', ...names, minify: true, codeSplitting: { groups } },
        },
        ...options,
      },
    }),
  );
}

function buildTypes() {
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck'];
  const paths = ['--project', fromRoot('tsconfig.json'), '--rootDir', fromRoot(''), '--outDir', fromRoot('dist/types')];
  execFileSync(process.execPath, [fromRoot('node_modules/typescript/bin/tsc'), ...flags, ...paths], {
    stdio: 'inherit',
  });
  for (const folder of ['demo', 'src/cli']) rmSync(fromRoot(`dist/types/${folder}`), { recursive: true });
  // TypeScript checks imports that are made for their effect, so a stylesheet needs a declaration too.
  writeFileSync(fromRoot('dist/types/empty.d.ts'), 'export {};\n');
}

const library = Object.fromEntries(
  Object.entries(ENTRY_POINTS).map(([name, path]) => [name.split('/')[1] ?? 'index', path]),
);

rmSync(fromRoot('dist'), { recursive: true, force: true });
await buildEntries(
  'chunk',
  { ...library, style: 'plugin/style.css' },
  { external: isExternal, groups: [CORE], cssCodeSplit: true },
);
await buildEntries('cli', { cli: 'src/cli/main.ts' }, { external: isExternal });
await buildEntries('worker', { worker: 'plugin/worker/worker.ts' });
await buildEntries('standalone', { standalone: 'plugin/standalone.ts' });
await build(
  mergeConfig(demoConfig, {
    logLevel: 'warn',
    build: {
      outDir: fromRoot('dist/explorer'),
      emptyOutDir: false,
      reportCompressedSize: false,
      license: { fileName: 'licenses.md' },
    },
  }),
);
buildTypes();
chmodSync(fromRoot('dist/cli.js'), 0o755);
