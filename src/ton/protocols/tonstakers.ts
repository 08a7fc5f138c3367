export const TONSTAKERS = 'Tonstakers';

const POOLS = {
  mainnet: '0:a45b17f28409229b78360e3290420f13e4fe20f90d7e2bf8c4ac6703259e22fa',
  testnet: '0:0d16c632627f86499e286a350999ba03511654fae74c1dff49c733b8bd833f84',
};

export function isTonstakersPool(raw: string, isTestnet: boolean): boolean {
  return raw === (isTestnet ? POOLS.testnet : POOLS.mainnet);
}
