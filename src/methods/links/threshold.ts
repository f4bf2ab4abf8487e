import type { Catalog } from '../../catalog/types.ts';
import { invalidOption } from '../../options.ts';
import { checkDetection } from '../fingerprint.ts';
import type { LinkDetection } from '../types.ts';
import { cutForest } from './forest.ts';
import { checkThreshold, chooseSplit, findSplit, splitWarnings } from './split.ts';

export function checkLinkDetection(catalog: Catalog, detection: LinkDetection): void {
  checkDetection(catalog, detection);
  if (detection.method !== 'links') throw invalidOption('detection.method', '"links"', detection.method);
}

/** Cuts a `links` result at another threshold, or with `'auto'` at n1* again, in linear time. */
export function withThreshold(catalog: Catalog, detection: LinkDetection, threshold: number | 'auto'): LinkDetection {
  checkLinkDetection(catalog, detection);
  const { curves, parameters, warnings } = detection;
  const cut = chooseSplit(checkThreshold(threshold), findSplit(curves, catalog.length), parameters.proximity);
  return {
    ...detection,
    ...cutForest(catalog, detection, cut.threshold),
    split: cut.split,
    parameters: { ...parameters, threshold: cut.threshold },
    warnings: [...warnings.filter(({ code }) => code !== 'no-split'), ...splitWarnings(cut)],
  };
}
