export { simulateClutter, type ClutterSimulationOptions, type Scenario } from './clutter.ts';
export { simulateEpidemic, type EpidemicOptions } from './epidemic.ts';
export { simulateEtas, type EtasOptions } from './etas.ts';
export { score, type Partition, type Score } from './score.ts';
export type { Simulation, Truth } from './simulation.ts';
