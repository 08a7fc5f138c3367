// The three shapes that carry what the user sees of money. Features make them; screens draw them for any chain.

export interface Row {
  label: string;
  value: string;
  /** `code` for addresses and hashes, `block` for text that is signed or sent word for word. */
  style?: 'code' | 'block';
}

export interface Asset {
  chain: 'ton' | 'uledger';
  /** Unique on its chain. The coin's is empty. */
  id: string;
  name: string;
  symbol: string;
  /** Absent while they are not known. Amounts are then shown in base units. */
  decimals?: number;
  /** `suspect` imitates a known asset, or is reported as a scam. An `unidentified` one has only a description. */
  trust: 'known' | 'unknown' | 'suspect' | 'unidentified';
  isCollectible?: boolean;
}

export interface Party {
  address: string;
  /** What the user or Tessera knows it as. Never its own word. */
  name?: string;
}

export interface Change {
  asset: Asset;
  /** Base units, negative for what leaves. Absent if nothing fixes it in advance. */
  amount?: string;
  /**
   * `least` and `most` are bounds that the signed bytes set. `asked` is a least that no contract known to Tessera
   * stands behind.
   */
  basis: 'exact' | 'least' | 'most' | 'asked' | 'simulated';
  /** Set if it goes to another account than the one that signs. */
  receiver?: Party;
}

export interface Outcome {
  /** Such as "Swap on STON.fi". */
  verb: string;
  party?: Party & { label: string };
  changes?: Change[];
}

/** Something that has happened, or is happening. */
export interface Entry extends Outcome {
  id: string;
  /** In milliseconds. */
  time: number;
  /**
   * `submitted` is final too: the node took it and offers no way to learn more. An `unsent` one was approved, and
   * never left the wallet.
   */
  status: 'pending' | 'confirmed' | 'submitted' | 'failed' | 'unsent';
  /** A sentence on its status, or on what is not known of it. */
  note?: string;
  /** A few words under the verb, such as the recipient. */
  summary: string;
  /** The site that asked for it. */
  origin?: string;
  networkName: string;
  rows: Row[];
  isIncoming?: boolean;
  /** Why it should not be trusted. */
  warning?: string;
  /** A stranger sent it only to be seen, so it is folded away. */
  isJunk?: boolean;
  /** The chain's id for it. */
  transactionId?: string;
  explorerUrl?: string;
}
