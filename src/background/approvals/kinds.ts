import { WalletError } from '../../common/errors.ts';
import { didConnectKind } from '../did-connect/kind.ts';
import { didConnectionKind, didSignInKind } from '../identity/connect-kinds.ts';
import { didMessageKind } from '../identity/message-kind.ts';
import { tonTransfer } from '../ton/transfer.ts';
import { tonConnectKind } from '../ton-connect/connect.ts';
import { tonSignDataKind } from '../ton-connect/sign-data.ts';
import { uledgerConnect } from '../uledger/connect.ts';
import { uledgerTransaction } from '../uledger/transaction.ts';
import type { RequestKind } from './kind.ts';

const KINDS: RequestKind<never, unknown>[] = [
  tonTransfer,
  tonConnectKind,
  tonSignDataKind,
  uledgerConnect,
  uledgerTransaction,
  didConnectionKind,
  didSignInKind,
  didMessageKind,
  didConnectKind,
];

export function kindOf({ kind }: { kind: string }): RequestKind<never, unknown> {
  const found = KINDS.find(({ name }) => name === kind);
  if (!found) throw new WalletError('unsupported', 'Tessera does not know this kind of request.');
  return found;
}
