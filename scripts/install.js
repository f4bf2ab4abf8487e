// Installs what a fresh clone lacks. With --chromium, that includes a browser for the tests.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('../', import.meta.url);
const run = (command) => execSync(command, { cwd: fileURLToPath(root), stdio: 'inherit' });

function packagesIn(lockFile) {
  const url = new URL(lockFile, root);
  return existsSync(url) ? JSON.parse(readFileSync(url, 'utf8')).packages : {};
}

function installPackages() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const isMissing = ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version;
  if (Object.entries(packagesIn('package-lock.json')).some(isMissing)) run('npm ci --ignore-scripts --include=dev');
}

async function installChromium() {
  const { findChromium } = await import('./find-chromium.js');
  if (findChromium()) return;
  const canUseApt = existsSync('/etc/debian_version') && process.getuid?.() === 0;
  // Ubuntu's package is only a pointer to a snap.
  if (canUseApt && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))) {
    run(
      'apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium fonts-liberation',
    );
  } else {
    run(`npx playwright-core install --no-shell ${canUseApt ? '--with-deps ' : ''}chromium`);
  }
}

try {
  installPackages();
  if (process.argv.includes('--chromium')) await installChromium();
} catch (error) {
  console.error(`Set-up failed. ${error.message}\nTo use a Chromium of your own, set CHROMIUM_PATH.`);
  process.exitCode = 1;
}
