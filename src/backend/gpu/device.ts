import { GPU, WebGPUContext } from 'virtual:gpu.js';
import { closeWebGl2, openWebGl2 } from './adapter.ts';
import { gpuFailed } from './failures.ts';
import readOnWebGl2 from './kernels/read-webgl2.kernel.ts?functions';
import readOnWebGpu from './kernels/read-webgpu.kernel.ts?functions';
import type { CompiledProgram, Device, GpuName, KernelFunction, Program } from './types.ts';

const READERS = {
  webgpu: { functions: readOnWebGpu, tableType: 'Array' },
  webgl2: { functions: readOnWebGl2, tableType: 'Array1D(4)' },
};

const GLSL_TYPES: Record<string, string> = { Float: 'float', Integer: 'int', 'Array(4)': 'vec4' };

/** gpu.js puts a function with several callers ahead of those that it calls, which GLSL allows only with these. */
function glslPrototype({ name, argumentTypes, returnType }: KernelFunction): string {
  return `${GLSL_TYPES[returnType]} ${name}(${argumentTypes.map((type) => GLSL_TYPES[type]).join(', ')});`;
}

function compile(mode: GpuName, program: Program, context?: WebGL2RenderingContext): CompiledProgram {
  const { functions, tableType } = READERS[mode];
  const [main, ...helpers] = [...program.functions, ...functions].map((kernelFunction) => ({
    ...kernelFunction,
    source: kernelFunction.source.replaceAll('constants.', 'this.constants.'),
  }));
  const scalars = Object.entries(program.constants);
  // Validation opens a second WebGL context, and never closes it.
  GPU.disableValidation();
  const kernel = new GPU({ mode }).createKernel(main.source, {
    context,
    canvas: context?.canvas,
    functions: helpers,
    injectedNative: context && helpers.map(glslPrototype).join('\n'),
    argumentTypes: main.argumentTypes,
    returnType: main.returnType,
    constants: {
      ...Object.fromEntries(scalars.map(([name, value]) => [name, Math.fround(value)])),
      table: program.table,
    },
    constantTypes: { ...Object.fromEntries(scalars.map(([name]) => [name, 'Float'])), table: tableType },
    output: [1],
    dynamicOutput: true,
    dynamicArguments: true,
    loopMaxIterations: program.loopLimit,
    precision: 'single',
    // Otherwise a phone is asked for 16-bit floats whenever the output is small.
    tactic: 'precision',
    // Otherwise a lost WebGL2 context answers with zeros.
    asyncMode: true,
    onRequestFallback() {
      throw gpuFailed('gpu.js could not run the kernel');
    },
  });
  let threads = 1;
  return {
    run(question, inputs) {
      if (context?.isContextLost()) throw gpuFailed('the WebGL context was lost');
      if (inputs.length / 4 !== threads) kernel.setOutput([(threads = inputs.length / 4)]);
      return kernel(inputs, question);
    },
    dispose: () => kernel.destroy(true),
  };
}

/** Jobs that overlap share gpu.js's one device, so the last to end destroys it. */
let webGpuUsers = 0;

function webGpuDevice(): Device {
  let open = true;
  webGpuUsers++;
  return {
    name: 'webgpu',
    compile: (program) => compile('webgpu', program),
    close() {
      // Not awaited, since a cancelled job must not wait for a device that is still being made.
      if (open && --webGpuUsers === 0) void WebGPUContext.destroy();
      open = false;
    },
  };
}

function webGl2Device(): Device {
  const context = openWebGl2();
  if (!context) throw gpuFailed('the browser gave no WebGL2 context');
  const side = context.getParameter(context.MAX_TEXTURE_SIZE) as number;
  return {
    name: 'webgl2',
    compile(program) {
      // gpu.js folds the table into a nearly square texture.
      const fits = program.table.length / 4 <= 0.95 * side * side;
      if (!fits) throw gpuFailed('the events do not fit in its largest texture');
      return compile('webgl2', program, context);
    },
    close: () => closeWebGl2(context),
  };
}

export const openDevice = (name: GpuName): Device => (name === 'webgpu' ? webGpuDevice() : webGl2Device());
