const FIREFOX_ADVICE =
  'Firefox does this when it is set to "Never remember history". In its settings, under Privacy & Security, choose "Remember history". Otherwise check that the disk is not full, and restart Firefox.';

/** What to do about a store that refuses every call. */
export const STORAGE_ADVICE =
  location.protocol === 'moz-extension:'
    ? FIREFOX_ADVICE
    : 'Check that the disk is not full, and restart the browser. If that does not help, restore a backup file in a new browser profile.';
