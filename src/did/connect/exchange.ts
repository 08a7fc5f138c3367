import { WalletError } from '../../common/errors.ts';
import { fetchBounded, parseReply } from '../../common/http.ts';
import type { SignedAnswer } from './answer.ts';
import { type Ending, Envelope, readAppReply, type Step } from './reply.ts';

/** Blocklet Server's invitation, passport and admin flows serve only a wallet that calls itself this. */
const ARCBLOCK_VERSION = 'ArcWallet/5.0.0 Tessera';

export interface ExchangeOptions {
  /** Without one, the first step is fetched. */
  answer?: SignedAnswer;
  /** Whether to pass for ArcBlock's own wallet. */
  isCompatible: boolean;
}

/** One round with an app's server. It is never repeated: the server would run the app's handler again. */
export async function exchange(address: string, { answer, isCompatible }: ExchangeOptions): Promise<Step | Ending> {
  const url = new URL(address);
  // Appended as text, so that the app's own parameters stay exactly as it wrote them.
  if (isCompatible && !url.searchParams.has('user-agent')) {
    url.search += `${url.search && '&'}user-agent=${encodeURIComponent(ARCBLOCK_VERSION)}`;
  }
  const reply = await fetchBounded(url.href, { body: answer && JSON.stringify(answer) });
  if (reply.status !== 200) throw new WalletError('network', `${reply.host} answered with error ${reply.status}.`);
  return readAppReply(parseReply(Envelope, reply));
}
