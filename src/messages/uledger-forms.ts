// The descriptions that ULedger's forms are drawn from. They are apart from the calls, whose schemas no page needs.
export { PAYLOAD_TYPES, PAYLOADS, PERMISSIONS, VM_TYPES } from '../uledger/payloads.ts';
export { payloadLimit } from '../uledger/transaction.ts';
