import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from 'd3-array';
import { fromRoot } from '../../scripts/vite/source.js';

const PEERS = {
  // Debian's packages serve the system's Python, which need not be the first on the path.
  cKDTree: { commands: ['python3', '/usr/bin/python3'], probe: ['-c', 'import scipy'], script: 'ckdtree.py' },
  nnclean: { commands: ['Rscript'], probe: ['-e', 'library(spatstat)'], script: 'nnclean.R' },
};

/** A peer's own timing on columns of coordinates, with a `result` to check, or undefined if it is not installed. */
export function timePeer(name, columns, k) {
  const { commands, probe, script } = PEERS[name];
  const command = commands.find((candidate) => spawnSync(candidate, probe).status === 0);
  if (!command) return void console.error(`${name} is not installed, so its rows are left out.`);

  const folder = mkdtempSync(join(tmpdir(), 'epicluster-peer-'));
  try {
    const file = join(folder, 'points.f64');
    const width = columns.length;
    writeFileSync(
      file,
      new Float64Array(width * columns[0].length).map((_, i) => columns[i % width][Math.floor(i / width)]),
    );
    const once = () =>
      String(execFileSync(command, [fromRoot(`bench/peers/${script}`), file, String(k)]))
        .trim()
        .split(/\s+/)
        .map(Number);
    const runs = [once(), once(), once()];
    return { name, ms: median(runs, ([ms]) => ms), result: runs[0][1] };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
