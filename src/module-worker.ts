export interface RunningWorker {
  worker: Worker;
  stop: () => void;
}

/** Starts a browser's module worker from source text or from an address on any origin. */
export function startModuleWorker(script: { source: string } | { url: string | URL }): RunningWorker {
  if ('url' in script) {
    const url = new URL(script.url, location.href);
    // A worker's script must be on the page's origin, but what it imports need not be.
    if (url.origin !== location.origin) return startModuleWorker({ source: `import ${JSON.stringify(url.href)};` });
    const worker = new Worker(url, { type: 'module' });
    return { worker, stop: () => worker.terminate() };
  }
  const url = URL.createObjectURL(new Blob([script.source], { type: 'text/javascript' }));
  const worker = new Worker(url, { type: 'module' });
  return {
    worker,
    stop() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}
