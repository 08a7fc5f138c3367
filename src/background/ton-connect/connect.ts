import { hexToBytes } from '@noble/hashes/utils.js';
import { InputError } from '../../common/errors.ts';
import { byteLength, shorten } from '../../common/text.ts';
import { nowInSeconds } from '../../common/time.ts';
import { signTonProof } from '../../keyring/ton-connect.ts';
import { listWallets } from '../../keyring/wallets.ts';
import type { Choice, Review, Row } from '../../messages/approvals.ts';
import type { TonGrant } from '../../messages/ton-connect.ts';
import { formatAddress } from '../../ton/address.ts';
import { NOT_SUPPORTED } from '../../ton/connect/codes.ts';
import { assertNetwork } from '../../ton/connect/fields.ts';
import type { ConnectRequest } from '../../ton/connect/handshake.ts';
import { assertMayProve, fetchManifest, type Manifest } from '../../ton/connect/manifest.ts';
import { domainOf } from '../../ton/connect/proof.ts';
import { walletAddress } from '../../ton/contracts.ts';
import type { Done, Frozen, RequestKind } from '../approvals/kind.ts';
import { type Rule, runRules } from '../approvals/rules.ts';
import { currentNetworks } from '../networks/networks.ts';
import { saveGrant } from '../sites/grants.ts';
import { accountOf, describeConnection, requireNetworkName } from './connection.ts';

interface Content extends Pick<ConnectRequest, 'proofPayload' | 'unknownItems'> {
  origin: string;
  domain: string;
  manifest: Manifest;
  networkId: string;
  networkName: string;
  isTestnet: boolean;
}

/** An account that the site could be given. */
interface Candidate {
  grant: TonGrant;
  label: string;
  isInUse: boolean;
}

const RULES: Rule<Content & { hasAccount: boolean }>[] = [
  {
    level: 'caution',
    check: ({ manifest, domain }) =>
      manifest.host !== domain && `This page describes itself as ${manifest.host}, but it is on ${domain}.`,
  },
  {
    level: 'notice',
    check: ({ hasAccount }) => !hasAccount && 'Choose an account. One that is only watched cannot be connected.',
  },
  {
    level: 'notice',
    check: () => 'The site will see this address, and so its balance and history. It can send nothing without asking.',
  },
];

export const tonConnectKind: RequestKind<ConnectRequest, Content> = {
  name: 'tonConnect.connect',
  prepare,
  choices,
  describe,
  execute,
};

async function prepare(request: ConnectRequest, origin = ''): Promise<Content> {
  const { proofPayload, unknownItems } = request;
  const domain = domainOf(origin);
  const { id: networkId, name: networkName, isTestnet } = (await currentNetworks()).ton;
  assertNetwork(request.network, isTestnet);
  const manifest = await fetchManifest(request.manifestUrl, origin);
  if (proofPayload !== undefined) assertMayProve(manifest, origin);
  return { origin, domain, manifest, networkId, networkName, isTestnet, proofPayload, unknownItems };
}

async function listCandidates({ networkId, isTestnet }: Content): Promise<Candidate[]> {
  const { wallets, activeWalletId } = await listWallets();
  const candidates = wallets.flatMap(({ id: walletId, name, accounts, selected }) =>
    accounts.flatMap((account): Candidate[] => {
      if (account.chain !== 'ton' || account.source === 'watched') return [];
      const { id: accountId, publicKey, version } = account;
      const raw = walletAddress({ publicKey: hexToBytes(publicKey), version, isTestnet }).toRawString();
      const address = formatAddress(raw, isTestnet);
      const grant = { walletId, accountId, address, networkId, isTestnet, publicKey, version };
      const isInUse = walletId === activeWalletId && accountId === selected.ton;
      return [{ grant, label: `${name} · ${version}`, isInUse }];
    }),
  );
  return candidates.toSorted((one, other) => Number(other.isInUse) - Number(one.isInUse));
}

async function findPicked({ content, picks }: Frozen<Content>): Promise<TonGrant | undefined> {
  return (await listCandidates(content)).find(({ grant }) => grant.accountId === picks.account?.[0])?.grant;
}

async function choices({ content }: Frozen<Content>): Promise<Choice[]> {
  const candidates = await listCandidates(content);
  const options = candidates.map(({ grant, label }) => ({
    value: grant.accountId,
    label,
    detail: shorten(grant.address),
  }));
  const picked = candidates.filter(({ isInUse }) => isInUse).map(({ grant }) => grant.accountId);
  return [{ name: 'account', label: 'Account', options, picked }];
}

async function describe(request: Frozen<Content>): Promise<Review> {
  const { manifest, domain, networkName, proofPayload } = request.content;
  const grant = await findPicked(request);
  const rows: Row[] = [{ label: 'Calls itself', value: manifest.name }];
  if (grant) rows.push({ label: 'Address', value: grant.address, style: 'code' });
  if (proofPayload !== undefined) {
    rows.push({ label: 'Signs you in to', value: domain }, { label: 'Challenge', value: proofPayload, style: 'block' });
  }
  return {
    title: proofPayload === undefined ? 'Connect TON' : 'Sign in with TON',
    network: networkName,
    sections: [{ rows }],
    warnings: runRules(RULES, { ...request.content, hasAccount: grant !== undefined }),
  };
}

async function execute(request: Frozen<Content>): Promise<Done> {
  const { origin, domain, proofPayload, unknownItems } = request.content;
  const grant = await findPicked(request);
  if (!grant) throw new InputError('That account has been removed from Tessera.', 'account');
  await requireNetworkName(grant);
  const proofs = proofPayload === undefined ? [] : [await prove(grant, domain, proofPayload)];
  const error = { code: NOT_SUPPORTED, message: 'Tessera does not support this item.' };
  await saveGrant(origin, 'ton', grant);
  return {
    result: describeConnection(grant, [...proofs, ...unknownItems.map((name) => ({ name, error }))]),
    signed: proofs.length > 0 ? { signer: grant.address, summary: `TON sign-in to ${domain}` } : undefined,
  };
}

async function prove(grant: TonGrant, domain: string, payload: string): Promise<object> {
  const timestamp = nowInSeconds();
  const { address } = accountOf(grant);
  const signature = await signTonProof(grant.accountId, { address, domain, timestamp }, payload);
  const proof = { timestamp, domain: { lengthBytes: byteLength(domain), value: domain }, payload, signature };
  return { name: 'ton_proof', proof };
}
