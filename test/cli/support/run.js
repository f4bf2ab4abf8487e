import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { bundleSource } from '../../../scripts/import-source.js';

let bundle;

/** Starts the real command in a process of its own. */
export async function start(args, { env, cwd } = {}) {
  bundle ??= bundleSource('src/cli/main.ts');
  return spawn(process.execPath, [await bundle, ...args], { cwd, env: { ...process.env, ...env } });
}

/** Runs it to its end: `{ code, stdout, stderr }`. */
export async function run(args, { input, ...options } = {}) {
  const child = await start(args, options);
  child.stdin.on('error', () => {}).end(input);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { code, stdout, stderr };
}
