// Which action types a caller gets. A newer type hides the transfers that it is made of; an older set shows those.
const V1 = new Set(
  `call_contract contract_deploy ton_transfer extra_currency_transfer tick_tock jetton_transfer jetton_burn jetton_mint
  jetton_swap dex_deposit_liquidity dex_withdraw_liquidity stake_deposit stake_withdrawal stake_withdrawal_request
  nft_transfer nft_mint auction_bid change_dns delete_dns renew_dns subscribe unsubscribe election_deposit
  election_recover`.split(/\s+/),
);

/** With no version asked for, toncenter gives its newest types. */
export function inVersion(actions, version: string | null | undefined) {
  const isShown = ({ type, ancestor_type }) => (version === 'v1' ? V1.has(type) : !ancestor_type);
  return actions.filter(isShown).map(({ ancestor_type: _, ...action }) => action);
}
