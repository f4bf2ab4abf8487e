const read = `function read(record, part) {
  const at = record * 12 + part * 4;
  return [table[at], table[at + 1], table[at + 2], table[at + 3]];
}`;

/**
 * A device that runs the kernels' own text as JavaScript, with 32-bit inputs and outputs.
 * `corrupt(outputs, question)` may spoil a thread's answer, and `counts` tells what was asked of it.
 */
export function scriptDevice({ corrupt = (outputs) => outputs } = {}) {
  const counts = { compiled: 0, disposed: 0, closed: 0, threads: [0, 0, 0], largestDispatch: 0, measured: 0 };
  function compile({ functions, constants, table }) {
    counts.compiled++;
    const text = functions.map(({ source }) => source.replace(/^function measure.*\{/, '$& counts.measured++;'));
    const floats = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, Math.fround(value)]));
    const main = new Function('constants', 'table', 'counts', [...text, read, 'return main'].join('\n'))(
      floats,
      table,
      counts,
    );
    return {
      async run(question, inputs) {
        const length = inputs.length / 4;
        counts.threads[question] += length;
        counts.largestDispatch = Math.max(counts.largestDispatch, length);
        const thread = (x) => main.call({ thread: { x } }, inputs, question);
        return Array.from({ length }, (_, x) => Float32Array.from(corrupt(thread(x), question)));
      },
      dispose: () => counts.disposed++,
    };
  }
  return { name: 'webgpu', compile, close: () => counts.closed++, counts };
}
