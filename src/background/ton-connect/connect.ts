import { InputError } from '../../common/errors.ts';
import { byteLength } from '../../common/text.ts';
import { signTonProof } from '../../keyring/ton-connect.ts';
import type { Review } from '../../messages/approvals.ts';
import type { Row } from '../../messages/outcomes.ts';
import type { Place } from '../../messages/sites.ts';
import type { TonGrant } from '../../messages/ton-connect.ts';
import { NOT_SUPPORTED } from '../../ton/connect/codes.ts';
import { assertNetwork } from '../../ton/connect/fields.ts';
import type { ConnectRequest } from '../../ton/connect/handshake.ts';
import { assertMayProve, fetchManifest, type Manifest } from '../../ton/connect/manifest.ts';
import { domainOf } from '../../ton/connect/proof.ts';
import { type Rule, runRules } from '../core/approvals/rules.ts';
import { checkClock, fetchTime } from '../core/clock.ts';
import type { Done, Frozen, RequestKind, Task } from '../core/features/kind.ts';
import { currentNetworks } from '../core/networks/networks.ts';
import { saveGrant } from '../core/sites/grants.ts';
import { accountChoice, findPickedGrant } from './account-choice.ts';
import { accountOf, describeConnection, requireNetworkName } from './connection.ts';

interface Content extends Pick<ConnectRequest, 'proofPayload' | 'unknownItems'> {
  site: Place;
  domain: string;
  manifest: Manifest;
  networkId: string;
  networkName: string;
  isTestnet: boolean;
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
  choices: async ({ content }) => [await accountChoice(content)],
  describe,
  execute,
};

async function prepare(request: ConnectRequest, site: Place = { origin: '' }): Promise<Content> {
  const { origin } = site;
  const { proofPayload, unknownItems } = request;
  const domain = domainOf(origin);
  const { id: networkId, name: networkName, isTestnet } = (await currentNetworks()).ton;
  assertNetwork(request.network, isTestnet);
  const manifest = await fetchManifest(request.manifestUrl, origin);
  if (proofPayload !== undefined) {
    assertMayProve(manifest, origin);
    await checkClock();
  }
  return { site, domain, manifest, networkId, networkName, isTestnet, proofPayload, unknownItems };
}

async function describe(request: Frozen<Content>): Promise<Review> {
  const { manifest, domain, networkName, proofPayload } = request.content;
  const grant = await findPickedGrant(request);
  const rows: Row[] = [{ label: 'Calls itself', value: manifest.name }];
  if (grant) rows.push({ label: 'Address', value: grant.address, style: 'code' });
  if (proofPayload !== undefined) {
    rows.push({ label: 'Signs you in to', value: domain }, { label: 'Challenge', value: proofPayload, style: 'block' });
  }
  return {
    verb: proofPayload === undefined ? 'Connect TON' : 'Sign in with TON',
    network: networkName,
    sections: [{ rows }],
    warnings: [
      ...runRules(RULES, { ...request.content, hasAccount: grant !== undefined }),
      ...(proofPayload === undefined ? [] : await checkClock()),
    ],
  };
}

async function execute(request: Frozen<Content>, { signal }: Task): Promise<Done> {
  const { site, domain, proofPayload, unknownItems } = request.content;
  const grant = await findPickedGrant(request);
  if (!grant) throw new InputError('That account has been removed from Tessera.', 'account');
  await requireNetworkName(grant);
  const timestamp = proofPayload === undefined ? 0 : await fetchTime();
  signal.throwIfAborted();
  // Whatever can fail comes before the signature.
  await saveGrant(site, 'ton', grant);
  const proofs = proofPayload === undefined ? [] : [await prove(grant, domain, proofPayload, timestamp)];
  const error = { code: NOT_SUPPORTED, message: 'Tessera does not support this item.' };
  return {
    result: describeConnection(grant, [...proofs, ...unknownItems.map((name) => ({ name, error }))]),
    signed: proofs.length > 0 ? { signer: grant.address, summary: `TON sign-in to ${domain}` } : undefined,
  };
}

async function prove(grant: TonGrant, domain: string, payload: string, timestamp: number): Promise<object> {
  const { address } = accountOf(grant);
  const signature = await signTonProof(grant.accountId, { address, domain, timestamp }, payload);
  const proof = { timestamp, domain: { lengthBytes: byteLength(domain), value: domain }, payload, signature };
  return { name: 'ton_proof', proof };
}
