// Checks TON Connect signatures from the protocol's own description, with node:crypto and no code of the wallet's.
import { createHash, createPublicKey, verify } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { Address, beginCell, Cell, contractAddress, loadStateInit } from '@ton/core';

const sha256 = (...parts) =>
  createHash('sha256')
    .update(Buffer.concat(parts.map((part) => Buffer.from(part))))
    .digest();

function written(size, method, value) {
  const bytes = Buffer.alloc(size);
  bytes[method](value);
  return bytes;
}

/** A gzip stream ends with the CRC-32 of its content, and then its length. */
const crc32 = (text) => gzipSync(text).subarray(-8).readUInt32LE();

/** Whether the account's state init gives its address and holds its key, and that key signed the digest. */
function isSignedBy(account, digest, signature) {
  const init = loadStateInit(Cell.fromBase64(account.walletStateInit).beginParse());
  const key = Buffer.from(account.publicKey, 'hex');
  const holdsKey = [64, 65].some((offset) => {
    const data = init.data.beginParse().skip(offset);
    return data.remainingBits >= 256 && data.loadBuffer(32).equals(key);
  });
  const publicKey = createPublicKey({
    format: 'jwk',
    key: { kty: 'OKP', crv: 'Ed25519', x: key.toString('base64url') },
  });
  const isOwnAddress = contractAddress(0, init).equals(Address.parse(account.address));
  return holdsKey && isOwnAddress && verify(null, digest, publicKey, Buffer.from(signature, 'base64'));
}

export function isValidProof(account, proof, domain) {
  const { workChain, hash } = Address.parse(account.address);
  const message = sha256(
    'ton-proof-item-v2/',
    written(4, 'writeInt32BE', workChain),
    hash,
    written(4, 'writeUInt32LE', Buffer.byteLength(domain)),
    domain,
    written(8, 'writeBigUInt64LE', BigInt(proof.timestamp)),
    proof.payload,
  );
  return isSignedBy(account, sha256([0xff, 0xff], 'ton-connect', message), proof.signature);
}

export function isValidSignedData(account, { payload, timestamp, signature }, domain) {
  const address = Address.parse(account.address);
  if (payload.type === 'cell') {
    const name = domain.split('.').reduce((rest, label) => `${label}\0${rest}`, '');
    const cell = beginCell().storeUint(0x75569022, 32).storeUint(crc32(payload.schema), 32).storeUint(timestamp, 64);
    cell.storeAddress(address).storeRef(beginCell().storeStringTail(name)).storeRef(Cell.fromBase64(payload.cell));
    return isSignedBy(account, cell.endCell().hash(), signature);
  }
  const data = payload.type === 'text' ? Buffer.from(payload.text) : Buffer.from(payload.bytes, 'base64');
  const digest = sha256(
    [0xff, 0xff],
    'ton-connect/sign-data/',
    written(4, 'writeInt32BE', address.workChain),
    address.hash,
    written(4, 'writeUInt32BE', Buffer.byteLength(domain)),
    domain,
    written(8, 'writeBigUInt64BE', BigInt(timestamp)),
    payload.type === 'text' ? 'txt' : 'bin',
    written(4, 'writeUInt32BE', data.length),
    data,
  );
  return isSignedBy(account, digest, signature);
}
