// The jettons that Tessera can vouch for by name, on mainnet.

interface KnownJetton {
  name: string;
  symbol: string;
  decimals: number;
  /** Its wallets share their code as a library, so a transfer takes a third of the usual gas. */
  isCheap?: boolean;
}

export const STAKED_COIN = '0:bdf3fa8098d129b54b4f73b5bac5d1e1fd91eb054169c3916dfc8ccd536d1000';

export const KNOWN_JETTONS: Record<string, KnownJetton> = {
  '0:b113a994b5024a16719f69139328eb759596c38a25f59028b146fecdc3621dfe': {
    name: 'Tether USD',
    symbol: 'USD₮',
    decimals: 6,
    isCheap: true,
  },
  '0:2f956143c461769579baef2e32cc2d7bc18283f40d20bb03e432cd603ac33ffc': {
    name: 'Notcoin',
    symbol: 'NOT',
    decimals: 9,
    isCheap: true,
  },
  '0:afc49cb8786f21c87045b19ede78fc6b46c51048513f8e9a6d44060199c1bf0c': {
    name: 'Dogs',
    symbol: 'DOGS',
    decimals: 9,
    isCheap: true,
  },
  [STAKED_COIN]: { name: 'Tonstakers TON', symbol: 'tsTON', decimals: 9 },
  '0:3690254dc15b2297610cda60744a45f2b710aa4234b89adb630e99d79b01bd4f': { name: 'STON', symbol: 'STON', decimals: 9 },
  '0:89ec04b13a423a5ace4187c27be1765b457f3ceb58c5813653e360d7bfbd7e50': {
    name: 'Telegram USD',
    symbol: 'tgUSD',
    decimals: 6,
  },
  '0:086fa2a675f74347b08dd4606a549b8fdb98829cb282bc1949d3b12fbaed9dcc': {
    name: 'Ethena USDe',
    symbol: 'USDe',
    decimals: 6,
  },
  '0:d0e545323c7acb7102653c073377f7e3c67f122eb94d430a250739f109d4a57d': {
    name: 'Ethena tsUSDe',
    symbol: 'tsUSDe',
    decimals: 6,
  },
  '0:09f2e59dec406ab26a5259a45d7ff23ef11f3e5c7c21de0b0d2a1cbe52b76b3d': {
    name: 'Hamster Kombat',
    symbol: 'HMSTR',
    decimals: 9,
  },
  '0:65aac9b5e380eae928db3c8e238d9bc0d61a9320fdc2bc7a2f6c87d6fedf9208': { name: 'DeDust', symbol: 'DUST', decimals: 9 },
  '0:729c13b6df2c07cbf0a06ab63d34af454f3d320ec1bcd8fb5c6d24d0806a17c2': { name: 'jUSDT', symbol: 'jUSDT', decimals: 6 },
  '0:7e30fc2b7751ba58a3642f3fd59d5e96a810ddd78d8a310bfe8353bef10500df': { name: 'jUSDC', symbol: 'jUSDC', decimals: 6 },
  '0:6ca2c99c66b0fa1478a303ba9618bc39c28fda1fc50de37e618bddf98c9fd24c': { name: 'STORM', symbol: 'STORM', decimals: 9 },
  // It was Gram before the coin was, so it is no imitation. GRM is its symbol on the public token list.
  '0:b8ef4f77a17e5785bd31ba4da50abd91852f2b8febee97ad6ee16d941f939198': {
    name: 'Gram token (not the coin)',
    symbol: 'GRM',
    decimals: 9,
  },
};

/** Exchanges' stand-ins for the coin: STON.fi's two and Tonco's. Whoever is sent one receives coins. */
export const PROXY_COINS = [
  '0:8cdc1d7640ad5ee326527fc1ad0514f468b30dc84b0173f0e155f451b4e11f7c',
  '0:671963027f7f85659ab55b821671688601cdcf1ee674fc7fbbb1a776a18d34a3',
  '0:949c4c66760c002800e2fa3d8a3ca4e1c90a9373b53ae7472033483bf14cd95e',
];
