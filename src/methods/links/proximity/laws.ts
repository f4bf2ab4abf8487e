import { etas } from './etas.ts';
import { exponential } from './exponential.ts';
import { zaliapin } from './zaliapin.ts';

/** A proximity listed here works on every backend and on the command line. */
export const PROXIMITY_LAWS = { etas, zaliapin, exponential };
