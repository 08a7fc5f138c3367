// What Tessera tells a dApp about itself. The page script loads this file, so it imports nothing.

export const PROTOCOL_VERSION = 2;

export interface Device {
  platform: 'browser';
  appName: 'tessera';
  appVersion: string;
  maxProtocolVersion: number;
  features: unknown[];
}

/** A dApp refuses on its own side whatever is not listed here, so the list is exactly what works. */
export function describeDevice(appVersion: string, maxMessages: number): Device {
  return {
    platform: 'browser',
    appName: 'tessera',
    appVersion,
    maxProtocolVersion: PROTOCOL_VERSION,
    features: [
      // The bare name is what older dApps look for.
      'SendTransaction',
      { name: 'SendTransaction', maxMessages, itemTypes: ['ton', 'jetton', 'nft'] },
      { name: 'SignData', types: ['text', 'binary', 'cell'] },
    ],
  };
}
