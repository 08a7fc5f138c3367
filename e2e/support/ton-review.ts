// The review of any messages on mainnet, from a chain that the test describes. It asks no node.
import { Address } from '@ton/core';
import { vi } from 'vitest';
import { runRules } from '../../src/background/core/approvals/rules.ts';
import { MESSAGE_RULES } from '../../src/background/ton/review/message-rules.ts';
import { outcomeOf } from '../../src/background/ton/review/outcome.ts';
import { RECIPIENT_RULES } from '../../src/background/ton/review/recipient-rules.ts';
import { sectionsOf } from '../../src/background/ton/review/rows.ts';
import { formatAddress } from '../../src/ton/address.ts';
import { PROXY_COINS } from '../../src/ton/known-tokens.ts';
import { partsOf } from '../../src/ton/survey.ts';
import { identifyJetton } from '../../src/ton/tokens.ts';
import { formatSigned } from '../../src/ui/outcome/figures.ts';

vi.mock('webextension-polyfill', () => ({ default: {} }));

export const raw = (byte: string): string => `0:${byte.repeat(32)}`;
export const rawOf = (address): string => Address.parse(String(address)).toRawString();
export const shown = (address: string, isBounceable = false): string => formatAddress(address, false, isBounceable);

export const [ME, EVE, MY_WALLET, MY_NFT] = ['a1', 'e7', '77', '88'].map(raw);
export const jetton = (master: string, metadata = {}) => identifyJetton(master, metadata, false);
export const TETHER = jetton('0:b113a994b5024a16719f69139328eb759596c38a25f59028b146fecdc3621dfe');
export const NOTCOIN = jetton('0:2f956143c461769579baef2e32cc2d7bc18283f40d20bb03e432cd603ac33ffc');
export const PROXY_COIN = jetton(PROXY_COINS[1]);

export const contract = (role?: object) => ({ status: 'active', isContract: true, role });
export const jettonWallet = (owner: string, held) => contract({ type: 'jettonWallet', owner, jetton: held });

/** Takes messages as the protocols' libraries give them: `{ to, value, body }`. By default the sender holds USD₮ and an NFT. */
export function review(
  given,
  { held = TETHER, wallet = MY_WALLET, own = [], recipients = [], facts = {}, ...chain } = {},
) {
  const messages = [given].flat().map(({ to, value, body, bounce = true }) => ({
    to: rawOf(to),
    amount: String(value),
    bounce,
    payload: body?.toBoc().toString('base64'),
  }));
  const jettons = [{ jetton: held, wallet, balance: '1000000000' }];
  const nfts = [{ address: MY_NFT, name: 'alice.ton', isSuspect: false }];
  const transfer = {
    messages,
    from: ME,
    isTestnet: false,
    isDeployed: true,
    jettons,
    nfts,
    accounts: {},
    pools: {},
    sender: {},
    ...chain,
  };
  const parts = partsOf(transfer);
  const book = {
    isTestnet: false,
    contacts: [],
    recipients,
    own: own.map((each) => ({ raw: each, name: 'Savings' })),
  };
  const { verb, party, changes } = outcomeOf(transfer, parts);
  const warnings = runRules([...MESSAGE_RULES, ...RECIPIENT_RULES], { transfer, parts, book, ...facts });
  const said = (wanted: string) => warnings.flatMap(({ level, text }) => (level === wanted ? text : []));
  return {
    verb,
    party,
    parts,
    transfer,
    changes: changes.map(({ asset, amount, basis, receiver }) =>
      [
        basis !== 'exact' && basis,
        amount ? formatSigned(asset, amount) : asset.symbol,
        receiver && `for ${receiver.address}`,
      ]
        .filter(Boolean)
        .join(' '),
    ),
    rows: Object.fromEntries(
      sectionsOf(transfer, parts).flatMap(({ rows }) => rows.map(({ label, value }) => [label, value])),
    ),
    dangers: said('danger'),
    cautions: said('caution'),
    notices: said('notice'),
  };
}
