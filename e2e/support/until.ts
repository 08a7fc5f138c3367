import { setTimeout as sleep } from 'node:timers/promises';

/** Tries `attempt` until it gives something truthy. If time runs out, `describe` says what was wanted. */
export async function until<Value>(
  attempt: () => Value | Promise<Value>,
  describe: string | (() => Promise<string>),
  timeout = 45_000,
): Promise<NonNullable<Value>> {
  // Made here, so that its stack names the line that waited.
  const error = new Error();
  const deadline = performance.now() + timeout;
  while (performance.now() < deadline) {
    try {
      const value = await attempt();
      if (value) return value;
    } catch (cause) {
      error.cause = cause;
    }
    await sleep(50);
  }
  error.message = `Timed out waiting for ${typeof describe === 'string' ? describe : await describe()}`;
  throw error;
}
