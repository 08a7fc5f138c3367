import type { KeyType } from '../../uledger/key-types.ts';
import { KEY_TYPE_NAMES } from '../../uledger/key-types.ts';

export const KEY_TYPE_OPTIONS = Object.entries(KEY_TYPE_NAMES).map(([value, label]) => ({
  value: value as KeyType,
  label,
}));
