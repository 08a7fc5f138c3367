import type { Methods } from './methods.ts';

export const ErrorCode = {
  rejected: 4001,
  notConnected: 4100,
  unknownMethod: 4200,
  badParams: -32602,
  overLimit: -32005,
  failed: -32603,
} as const;

export type ErrorCode = (typeof ErrorCode)[keyof typeof ErrorCode];

/** A request that the user or the wallet refused. Branch on `code`; the message is fit to show. */
export class ProviderError extends Error {
  override name = 'ProviderError';
  readonly code: ErrorCode;
  /** Present if the request was approved and may have taken effect. Do not retry it. */
  declare readonly data?: { outcome: 'unknown' };

  constructor(code: ErrorCode, message: string, options?: ErrorOptions & Pick<ProviderError, 'data'>) {
    super(message, options);
    this.code = code;
    if (options?.data) this.data = options.data;
  }
}

/** `window.tessera`, as the extension injects it. */
interface Provider {
  request(request: { method: string; params?: unknown }): Promise<unknown>;
  on(event: 'disconnect', listener: () => void): void;
  off(event: 'disconnect', listener: () => void): void;
}

export interface Tessera {
  /** Calls a provider method. A failure is always a `ProviderError`. */
  request<Name extends keyof Methods>(
    method: Name,
    ...params: Parameters<Methods[Name]>
  ): Promise<ReturnType<Methods[Name]>>;
  /** Calls `listener` when the site is disconnected, and returns the function that stops listening. */
  onDisconnect(listener: () => void): () => void;
}

/**
 * The wallet, or undefined where it is not installed, in a frame, on plain HTTP and on a server.
 * It is injected before the page's first script, so there is nothing to wait for.
 *
 * @example
 * const account = await findTessera()?.request('did_connect');
 */
export function findTessera(): Tessera | undefined {
  const { tessera: provider } = globalThis as { tessera?: Provider };
  // An element with the id "tessera" is a global of that name too.
  if (typeof provider?.request !== 'function') return undefined;
  return {
    async request<Name extends keyof Methods>(method: Name, ...[params]: unknown[]) {
      try {
        return (await provider.request({ method, params })) as ReturnType<Methods[Name]>;
      } catch (cause) {
        throw toProviderError(cause);
      }
    },
    onDisconnect(listener) {
      provider.on('disconnect', listener);
      return () => provider.off('disconnect', listener);
    },
  };
}

function toProviderError(cause: unknown): ProviderError {
  const { code, message = 'The wallet failed.', data }: Partial<ProviderError> = Object(cause);
  const known = Object.values(ErrorCode).find((candidate) => candidate === code);
  return new ProviderError(known ?? ErrorCode.failed, message, {
    cause,
    data: data?.outcome === 'unknown' ? data : undefined,
  });
}
