import type { CurrentNetworks, Network } from '../../../messages/networks.ts';

export const DEFAULTS: CurrentNetworks = {
  ton: { id: 'ton-mainnet', chain: 'ton', name: 'Mainnet', urls: ['https://toncenter.com'], isTestnet: false },
  // The node that the examples of ULedger's Go SDK name.
  uledger: {
    id: 'uledger-testnet',
    chain: 'uledger',
    name: 'Testnet',
    urls: ['https://node.testnet.uledger.com'],
    dialect: 'merkle',
  },
};

export const BUILT_IN: Network[] = [
  DEFAULTS.ton,
  { id: 'ton-testnet', chain: 'ton', name: 'Testnet', urls: ['https://testnet.toncenter.com'], isTestnet: true },
  // The local node's key. Without one it allows a request a second, as toncenter does.
  { id: 'ton-local', chain: 'ton', name: 'Local', urls: ['http://127.0.0.1:8731'], isTestnet: true, apiKey: 'local' },
  DEFAULTS.uledger,
  { id: 'uledger-local', chain: 'uledger', name: 'Local', urls: ['http://127.0.0.1:8732'], dialect: 'merkle' },
];
