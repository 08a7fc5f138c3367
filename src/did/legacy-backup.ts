import { keccak_256 } from '@noble/hashes/sha3.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { entropyToMnemonic } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english.js';

/** The BIP-39 phrase behind an older ArcBlock backup, which was a secret code and a recovery code. */
export function phraseFromLegacyBackup(secretCode: string, recoveryCode: string): string {
  const hash = (text: string): string => bytesToHex(keccak_256(utf8ToBytes(text))).toUpperCase();
  return entropyToMnemonic(utf8ToBytes(hash(hash(secretCode) + recoveryCode).slice(0, 32)), wordlist);
}
