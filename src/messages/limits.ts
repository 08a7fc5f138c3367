export const MIN_PASSWORD_LENGTH = 8;
export const MAX_NAME_LENGTH = 40;
export const MAX_REQUEST_BYTES = 1024 * 1024;
export const MAX_REQUEST_DEPTH = 32;
export const IDLE_MINUTES = [1, 5, 15, 30, 60] as const;
