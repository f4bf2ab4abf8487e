/** Calls a listener. What it throws is reported as uncaught, and stops neither the caller nor other listeners. */
export function notify<T>(listener: (value: T) => void, value: T): void {
  try {
    listener(value);
  } catch (error) {
    queueMicrotask(() => {
      throw error;
    });
  }
}
