export const MINUTE = 60_000;

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export function nowInSeconds(): number {
  return Math.floor(Date.now() / 1000);
}
