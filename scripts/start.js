import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildDemo } from './build-demo.js';
import { importSource } from './import-source.js';

const USAGE = 'Usage: npm start -- [FILE|URL] [--port N] [--no-open]';

async function start() {
  const options = { port: { type: 'string' }, 'no-open': { type: 'boolean' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [given, ...extra] = positionals;
  if (extra.length > 0) throw new Error(`Only one catalogue can be shown at a time. ${USAGE}`);
  // npm runs scripts in the package's folder, and keeps the one where the command was typed in INIT_CWD.
  const source = !given || /^https?:\/\//i.test(given) ? given : resolve(process.env.INIT_CWD ?? '', given);

  const [folder, { view }] = await Promise.all([buildDemo(), importSource('src/cli/view.ts')]);
  const open = !values['no-open'] && Boolean(process.stdout.isTTY);
  const { url } = await view({ source, port: Number(values.port ?? 0), open, folder });
  console.log(`Epicluster is at ${url}\nPress Ctrl+C to stop.`);
}

// Exiting by ourselves lets the temporary build be removed.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit());

await start().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
