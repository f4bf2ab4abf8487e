const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });

/** Calls one of the worker's functions. */
window.inWorker = (name, input) =>
  new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage({ name, input }, [port2]);
  });
