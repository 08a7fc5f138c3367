// What toncenter's error replies mean.
import { WalletError } from '../../common/errors.ts';
import type { HttpReply } from '../../common/http.ts';
import { clip } from '../../common/text.ts';

const WRONG_SEQNO = 33;

/** Why a wallet contract refused a message, by the last two digits of its exit code. */
const REFUSALS: Record<number, string> = {
  0: 'the account is not deployed or cannot pay the fee',
  [WRONG_SEQNO]: 'its sequence number is already used',
  34: 'it is for another wallet',
  35: 'it has expired or its signature is wrong',
  36: 'it has expired',
};

/** The wallet contract would not run a message. */
export class Refusal extends WalletError {
  readonly isWrongSeqno: boolean;

  constructor(exitCode: number) {
    const cause = REFUSALS[exitCode % 100] ?? `the account answered with code ${exitCode}`;
    super('failed', `The network refused the transfer: ${cause}.`);
    this.isWrongSeqno = exitCode % 100 === WRONG_SEQNO;
  }
}

/** The node has accepted these very bytes before. It says so with an error. */
export class AlreadyAccepted extends WalletError {
  constructor() {
    super('failed', 'The node already has this transfer.');
  }
}

export function describeFailure({ host, status, text }: HttpReply, apiKey: string | undefined): WalletError {
  const fail = (problem: string): WalletError => new WalletError('network', `${host} ${problem}`);
  if (status === 429) return fail('is busy: too many requests. Try again shortly, or add an API key in Settings.');
  if (status === 401 || status === 403) {
    return fail(`${apiKey ? 'refused the API key' : 'wants an API key'}. Check the network in Settings.`);
  }
  const reason = readReason(text);
  if (/duplicate message/i.test(reason)) return new AlreadyAccepted();
  const exitCode = /exit_?code[=: ]+(-?\d+)/i.exec(reason)?.[1];
  if (exitCode) return new Refusal(Number(exitCode));
  const detail = clip(apiKey ? reason.replaceAll(apiKey, '…') : reason, 160).replace(/\.$/, '');
  return fail(`answered with error ${status}${detail && `: ${detail}`}.`);
}

/** The indexer gives up on any query after three seconds, and two of its endpoints report that as bad input. */
export function mayPass(reply: HttpReply): boolean {
  if (reply.status === 422) return /timeout|deadline exceeded/i.test(readReason(reply.text));
  return reply.status >= 500 && describeFailure(reply, undefined).kind === 'network';
}

/** The indexer and the emulator put the reason in `error`, the gateway in `result`, and a proxy may send bare text. */
function readReason(text: string): string {
  try {
    const { error, result } = JSON.parse(text);
    return [error, result].find((reason) => typeof reason === 'string') ?? '';
  } catch {
    return text.includes('<') ? '' : text.trim();
  }
}
