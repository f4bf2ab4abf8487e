// Both kinds of module come from scripts/vite/gpu.js.

declare module '*?functions' {
  const functions: import('./types.ts').KernelFunction[];
  export default functions;
}

/** The part of gpu.js that we use. Its own declarations lack some of it. */
declare module 'virtual:gpu.js' {
  export interface Kernel {
    (inputs: Float32Array, question: number): Promise<Float32Array[]>;
    setOutput(size: [number]): void;
    destroy(releaseCanvas: boolean): void;
  }

  export class GPU {
    static disableValidation(): void;
    constructor(settings: { mode: 'webgpu' | 'webgl2' });
    createKernel(source: string, settings: Record<string, unknown>): Kernel;
  }

  /** The one device that all WebGPU kernels share. */
  export const WebGPUContext: { destroy(): Promise<void> };
}
