import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { build, parseSync, transformWithOxc } from 'vite';

const LIBRARY = 'virtual:gpu.js';
const LIBRARY_ID = `\0${LIBRARY}`;
const KERNEL_QUERY = '?functions';

/** The parts of gpu.js that we never run. They hold all of its uses of `new Function`, and of Node's modules. */
const UNUSED_PARTS = /^gpu-mock\.js$|\/(cpu|headless-gl|web-assembly)\/kernel$|\/kernel-string$|\/pipeline$/;

/** gpu.js's names for the types that a kernel function may take and return. */
const KERNEL_TYPES = { number: 'Float', Int: 'Integer', Vec4: 'Array(4)', Float32Array: 'Array' };

const gpuFile = (path) => createRequire(import.meta.url).resolve(`gpu.js/${path}`);

/** gpu.js's own browser build replaces `window.GPU`, so this one is made from its source. */
async function bundleLibrary() {
  const modules = {
    '\0entry': `export { GPU } from ${JSON.stringify(gpuFile('src/gpu.js'))};
      export { WebGPUContext } from ${JSON.stringify(gpuFile('src/backend/web-gpu/context.js'))};`,
    '\0unused': 'export const getActiveTrace = () => null;',
  };
  const trim = {
    name: 'trim',
    enforce: 'pre',
    resolveId: (id) => (id in modules ? id : UNUSED_PARTS.test(id) ? '\0unused' : null),
    load: (id) => modules[id],
  };
  const rolldownOptions = { input: '\0entry', preserveEntrySignatures: 'strict', output: { comments: false } };
  const { output } = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    plugins: [trim],
    build: { write: false, minify: false, modulePreload: false, rolldownOptions },
  });
  return output[0].code;
}

async function licenceNotice() {
  const acorn = createRequire(gpuFile('package.json')).resolve('acorn/package.json').replace('package.json', 'LICENSE');
  const [own, parser] = await Promise.all([gpuFile('LICENSE'), acorn].map((path) => readFile(path, 'utf8')));
  return `/*! This file includes gpu.js and acorn.\n\n@license gpu.js\n${own.trim()}\n\n@license acorn\n${parser.trim()}\n*/`;
}

let library;

/** Gives `virtual:gpu.js`: the WebGPU and WebGL2 halves of gpu.js, as an ES module that sets no global. */
const libraryPlugin = () => ({
  name: 'epicluster:gpu-library',
  resolveId: { filter: { id: /^virtual:gpu\.js$/ }, handler: () => LIBRARY_ID },
  load: { filter: { id: /virtual:gpu\.js$/ }, handler: () => (library ??= bundleLibrary()) },
  // Added after the minifier, which drops comments.
  outputOptions: ({ postBanner = '', ...options }) => ({
    ...options,
    async postBanner(chunk) {
      const given = typeof postBanner === 'function' ? await postBanner(chunk) : postBanner;
      return chunk.moduleIds.includes(LIBRARY_ID) ? `${given}\n${await licenceNotice()}`.trim() : given;
    },
  }),
});

async function kernelFunctions(path) {
  const text = await readFile(path, 'utf8');
  const typeOf = ({ typeAnnotation: { start, end } }) => KERNEL_TYPES[text.slice(start, end)];
  const declarations = parseSync(path, text)
    .program.body.map((statement) => statement.declaration ?? statement)
    .filter(({ type }) => type === 'FunctionDeclaration');
  return Promise.all(
    declarations.map(async ({ id, params, returnType, start, end }) => {
      const { code } = await transformWithOxc(text.slice(start, end), path, { sourcemap: false });
      return {
        name: id.name,
        source: code.replace(/^\s*\/\/.*\n/gm, '').trim(),
        argumentTypes: params.filter(({ name }) => name !== 'this').map((param) => typeOf(param.typeAnnotation)),
        returnType: typeOf(returnType),
      };
    }),
  );
}

/** Gives `NAME.kernel.ts?functions`: the file's functions as text, which no later minifier will touch. */
const kernelPlugin = () => ({
  name: 'epicluster:gpu-kernels',
  enforce: 'pre',
  load: {
    filter: { id: /\.kernel\.ts\?functions$/ },
    async handler(id) {
      const path = id.slice(0, -KERNEL_QUERY.length);
      this.addWatchFile(path);
      return `export default ${JSON.stringify(await kernelFunctions(path))};`;
    },
  },
});

export const gpuPlugins = () => [libraryPlugin(), kernelPlugin()];
