import type { BackendName } from '../types.ts';
import type { Table } from './table.ts';

export type GpuName = Exclude<BackendName, 'cpu'>;

/** A function of a `*.kernel.ts` file, as gpu.js takes it. */
export interface KernelFunction {
  name: string;
  source: string;
  argumentTypes: string[];
  returnType: string;
}

/** A kernel with the data that it keeps on the GPU. */
export interface Program {
  /** The kernel, then the functions that it calls. */
  functions: KernelFunction[];
  constants: Record<string, number>;
  table: Float32Array;
  /** No loop runs longer. */
  loopLimit: number;
}

export interface CompiledProgram {
  /** One dispatch. Each thread takes four of the inputs, and returns four numbers. */
  run(question: number, inputs: Float32Array): Promise<ArrayLike<number>[]>;
  dispose(): void;
}

export interface Device {
  name: GpuName;
  compile(program: Program): CompiledProgram;
  close(): void;
}

/** What makes one event a better partner than another: a stronger link, or a shorter distance. Higher is better. */
export interface Scoring {
  table: Table;
  /** Defines `measure`, which reads `constants`. */
  functions: KernelFunction[];
  constants: Record<string, number>;
  /** The most scores that one pass of `rank` must keep: 4 or 40. */
  slots: number;
  /** A kernel's score s is within `absoluteError + RELATIVE_ERROR · |s|` of the exact one. It may be Infinity. */
  absoluteError: number;
  /** The float64 score, or −Infinity if `other` cannot be a partner of `event`. */
  exact(event: number, other: number): number;
  /** Builds the CPU's search for an event's K best partners. Events must be asked for in rising order. */
  searchOnCpu(k: number): (event: number) => Int32Array;
}
