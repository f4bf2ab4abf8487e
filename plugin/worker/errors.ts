import { EpiclusterError } from '../../src/errors.ts';

/** Cloning an error keeps its message and drops the rest. */
export type SentError = Pick<EpiclusterError, 'code' | 'message' | 'details' | 'stack'>;

export function toSentError(error: unknown): SentError {
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  if (error instanceof EpiclusterError) return { code: error.code, message, details: error.details, stack };
  return { code: 'worker-failed', message: `The worker failed: ${message}`, details: {}, stack };
}

export function fromSentError({ code, message, details, stack }: SentError): EpiclusterError {
  return Object.assign(new EpiclusterError(code, message, details), stack && { stack });
}
