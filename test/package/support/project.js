import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { fromRoot } from '../../../scripts/vite/source.js';

// A user's shell has neither npm's settings for this repository nor Vitest's NODE_ENV.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cafile|cache))|NODE_ENV|VITEST)/i.test(name),
  ),
);

export const USER_ENV = env;

/** Runs a command and gives its output. A failure's message holds all that it printed. */
export async function run(cwd, command, ...parameters) {
  try {
    return (await promisify(execFile)(command, parameters, { cwd, env, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** An empty project outside the checkout. */
export function createProject(parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, 'epicluster-project-'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  return folder;
}

/** Installs Epicluster from `source`. Its one dependency comes from the checkout, to spare the network. */
export function installInto(project, source) {
  const flags = ['--prefer-offline', '--install-links', '--no-audit', '--no-fund'];
  return run(project, 'npm', 'install', ...flags, source, fromRoot('node_modules/@types/geojson'));
}

/** Lends a project some of the checkout's packages, as if its owner had installed them. */
export function lendPackages(project, names) {
  for (const name of names) {
    const path = join(project, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(fromRoot(`node_modules/${name}`), path, 'junction');
  }
}
