const IN_SOURCE = "new URL('./worker.ts', import.meta.url)";
const PLACEHOLDER = '__EPICLUSTER_WORKER_URL__';

/**
 * Points the package at its one `worker.js`, in the form that users' bundlers recognise. Left alone, Vite would build
 * a second worker here, and refer to it in a form that they do not.
 */
export const workerUrlPlugin = () => ({
  name: 'epicluster:worker-url',
  enforce: 'pre',
  transform: {
    filter: { id: /plugin\/worker\/spawn\.ts$/ },
    handler(code) {
      if (!code.includes(IN_SOURCE)) this.error(`Expected to find ${IN_SOURCE}.`);
      return code.replace(IN_SOURCE, PLACEHOLDER);
    },
  },
  renderChunk: (code) => code.replace(PLACEHOLDER, "new URL('./worker.js', import.meta.url)"),
});
