import read from '../../../src/backend/gpu/kernels/read-webgpu.kernel.ts?functions';

/**
 * A device that runs the kernels' own text as JavaScript, with 32-bit inputs and outputs. `corrupt` may spoil a
 * thread's answer, `override` replaces constants, and `counts` tells what was asked of it.
 */
export function scriptDevice({ corrupt = (outputs) => outputs, override } = {}) {
  const counts = { compiled: 0, disposed: 0, closed: 0, measured: 0 };
  function compile({ functions, constants, table }) {
    counts.compiled++;
    const text = [...functions, ...read].map(({ source }) => source).join('\n');
    const counting = text.replace(/function measure.*\{/, '$& counts.measured++;');
    const floats = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, Math.fround(value)]));
    const main = new Function('constants', 'counts', `${counting} return main;`)(
      { ...floats, ...override, table },
      counts,
    );
    return {
      async run(question, inputs) {
        const thread = (x) => main.call({ thread: { x } }, inputs, question);
        return Array.from({ length: inputs.length / 4 }, (_, x) => Float32Array.from(corrupt(thread(x))));
      },
      dispose: () => counts.disposed++,
    };
  }
  return { name: 'webgpu', compile, close: () => counts.closed++, counts };
}
