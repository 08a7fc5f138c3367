// A channel and not a runtime message: it carries nothing, wakes nothing, and needs no listener to be there.
const CHANNEL = 'changes';

let channel: BroadcastChannel | undefined;

/** Tells every open page of ours that stored state has changed. */
export function announceChange(): void {
  channel ??= new BroadcastChannel(CHANNEL);
  channel.postMessage(null);
}

export function onChange(listener: () => void): () => void {
  const own = new BroadcastChannel(CHANNEL);
  own.onmessage = listener;
  return () => own.close();
}
