import browser from 'webextension-polyfill';

/** Opens set-up, unless a vault is here already. */
export async function greetNewUser(): Promise<void> {
  const { allowFreshStart } = await import('../../../keyring/erase.ts');
  if (await allowFreshStart()) await browser.tabs.create({ url: '/src/ui/tab.html' });
}
