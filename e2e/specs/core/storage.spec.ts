// What is stored stays readable: after damage, in the other browser, and in every later release.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileOf, saveWith } from '../../support/files.ts';
import { accessStores, furnish, survey } from '../../support/furnished.ts';
import { inspect } from '../../support/inspect.ts';
import { openPayments } from '../../support/payments.ts';
import { expect, PASSWORD, PHRASE, test } from '../../support/test.ts';

const FIXTURES = 'e2e/fixtures';

async function restore(wallet, content, ending = 'Your wallet is ready') {
  const tab = await wallet.tab();
  await tab.getByRole('button', { name: 'Restore a backup file' }).click();
  await tab.getByLabel('Backup file').setInputFiles(fileOf('backup.json', content));
  await tab.getByLabel('Password').fill(PASSWORD);
  await tab.getByRole('button', { name: 'Restore' }).click();
  await expect(tab.getByText(ending)).toBeVisible();
  return tab;
}

/** `FIXTURE=format-3` keeps what this release stores, with a send on its way on each chain. */
async function writeFixture(folder, { wallet, ton, uledger }, backup, expected) {
  const payments = await openPayments({ wallet, ton, uledger });
  const write = (name, text) => writeFileSync(`${folder}/${name}`, text, { flag: 'wx' });
  for (const [chain, node] of Object.entries({ ton, uledger })) {
    const id = await payments.ask(chain, 'on its way');
    node.setFaults([{ kind: 'down', match: 'POST' }]);
    await wallet.confirm(id);
  }
  const stored = { nodes: { ton: ton.url, uledger: uledger.url }, ...(await accessStores(wallet)) };
  mkdirSync(folder, { recursive: true });
  write('backup.json', backup);
  write('stored.json', JSON.stringify(stored, null, 1));
  write('expected.json', JSON.stringify({ backup: expected, stored: await survey(wallet) }, null, 1));
}

test('a backup saved in one browser restores everything in the other, and back again', async ({
  wallet,
  ton,
  uledger,
  serveSite,
  startApp,
  inNewBrowser,
  browserName,
}) => {
  await furnish({ wallet, ton, serveSite, startApp });
  const expected = await survey(wallet);
  const tab = await wallet.tab('backup');
  await tab.getByLabel('Password').fill(PASSWORD);
  await inspect(tab, 'backup');
  const { text } = await saveWith(tab.getByRole('button', { name: 'Save backup' }));
  await expect(tab.getByText('The backup is in your downloads')).toBeVisible();
  expect(text).not.toMatch(/Zoë|node\.example|abandon/);
  if (process.env.FIXTURE)
    await writeFixture(`${FIXTURES}/${process.env.FIXTURE}`, { wallet, ton, uledger }, text, expected);

  const other = await inNewBrowser({ name: browserName === 'firefox' ? 'chromium' : 'firefox' });
  await restore(other, Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'));
  expect(await survey(other)).toEqual(expected);

  const again = await other.call('wallet.exportBackup', { password: PASSWORD });
  const attempt = (file, password = PASSWORD) => wallet.call('wallet.restoreBackup', { text: file, password });
  expect(await attempt(again)).toEqual({ added: { wallets: [], accounts: 0, entries: 0 } });
  await wallet.call('wallet.reset');
  await expect(attempt(again, 'wrong')).rejects.toThrow('not right');
  await expect(attempt(again.slice(0, -20))).rejects.toThrow('damaged or cut short');
  await expect(attempt(again.replace('"revision": 1', '"revision": 2'))).rejects.toThrow('damaged');
  await expect(attempt(again.replace('"format": 2', '"format": 3'))).rejects.toThrow('newer Tessera');
  await attempt(again);
  expect(await wallet.call('wallet.list')).toEqual(expected['wallet.list']);
});

for (const format of readdirSync(FIXTURES)) {
  const read = (name) => readFileSync(`${FIXTURES}/${format}/${name}`, 'utf8');

  test(`the backup of ${format} opens whole`, async ({ emptyWallet: wallet }) => {
    await restore(wallet, read('backup.json'));
    expect(await survey(wallet)).toMatchObject(JSON.parse(read('expected.json')).backup);
  });

  test(`the stored data of ${format} opens whole, and its sends are followed to their end`, async ({
    emptyWallet: wallet,
    ton,
    uledger,
  }) => {
    const { nodes } = JSON.parse(read('stored.json'));
    const readHere = (name) =>
      JSON.parse(read(name).replaceAll(nodes.ton, ton.url).replaceAll(nodes.uledger, uledger.url));
    const stored = readHere('stored.json');

    // This has the worker make its databases.
    await wallet.home();
    await accessStores(wallet, stored);
    ton.advanceTime(600);
    await wallet.stopWorker();
    await wallet.call('wallet.unlock', { password: PASSWORD });
    expect(await survey(wallet)).toMatchObject(readHere('expected.json').stored);

    // These nodes have never heard of the accounts, so both sends end as failures.
    await expect.poll(async () => (await wallet.home()).sending).toBe(0);
    const { activity, outbox } = stored.tessera.stores;
    const entries = await wallet.call('activity.list', { count: 100 });
    expect(entries.filter(({ id }) => outbox[id]).map(({ status }) => status)).toEqual(['failed', 'failed']);
    const finished = Object.values(activity).filter(({ id }) => !outbox[id]);
    const shown = finished.map(
      ({ title, createdAt, walletId, accountId, chain, networkId, reply, payments, ...rest }) => ({
        verb: title,
        time: createdAt,
        ...rest,
      }),
    );
    expect(entries).toEqual(expect.arrayContaining(shown));
    expect(Object.values((await accessStores(wallet)).tessera.stores.activity)).toEqual(
      expect.arrayContaining(finished),
    );
  });
}

test('either copy restores the other; with both damaged, or newer, nothing is overwritten', async ({ wallet }) => {
  await wallet.call('wallet.lock');
  const intact = await accessStores(wallet);
  const { vault } = intact.local;
  const damaged = { ...vault, data: { ...vault.data, ciphertext: vault.data.ciphertext.slice(4) } };
  const withCopies = (inDatabase, inLocal) => ({
    ...intact,
    local: inLocal ? { ...intact.local, vault: inLocal } : {},
    'tessera-vault': { version: 1, stores: { vault: { ...intact.local, vault: inDatabase } } },
  });

  for (const stores of [withCopies(damaged, vault), withCopies(vault, undefined)]) {
    await accessStores(wallet, stores);
    await wallet.call('wallet.unlock', { password: PASSWORD });
    await wallet.call('wallet.lock');
    expect(await accessStores(wallet)).toEqual(intact);
  }

  for (const [copy, title] of [
    [damaged, 'Your vault cannot be read'],
    [{ format: 3 }, 'from a newer Tessera'],
  ]) {
    await accessStores(wallet, withCopies(copy, copy));
    await expect((await wallet.tab()).getByText(title)).toBeVisible();
    const popup = await wallet.popup();
    await expect(popup.getByText(title)).toBeVisible();
    await inspect(popup, `vault-format-${copy.format}`);
    const { text } = await saveWith(popup.getByRole('button', { name: 'Save the encrypted data' }));
    expect(JSON.parse(text).copies).toEqual([copy, copy]);
    await expect(wallet.call('wallet.create', { password: PASSWORD })).rejects.toThrow('already holds');
    expect(await accessStores(wallet)).toEqual(withCopies(copy, copy));
  }
});

test('copies that only seem damaged open with the password, and so does the file saved of them', async ({ wallet }) => {
  const walletId = (await wallet.home()).wallet.id;
  await wallet.call('wallet.lock');
  const stores = await accessStores(wallet);
  for (const items of [stores.local, stores['tessera-vault'].stores.vault]) items.vault.checksum = 'wrong';
  await accessStores(wallet, stores);
  const popup = await wallet.popup();
  const { text } = await saveWith(popup.getByRole('button', { name: 'Save the encrypted data' }));
  await popup.getByRole('button', { name: 'Try my password' }).click();
  await popup.getByLabel('Password').fill(PASSWORD);
  await popup.getByRole('button', { name: 'Unlock' }).click();
  await expect(popup.getByRole('heading', { name: 'Wallet 1' })).toBeVisible();

  await wallet.call('wallet.reset');
  await restore(wallet, text);
  expect((await wallet.call('wallet.revealPhrase', { walletId, password: PASSWORD })).words.join(' ')).toBe(PHRASE);
});

test('removing a wallet names its pending send, and a backup brings it back beside a newer one', async ({
  wallet,
  ton,
  uledger,
}) => {
  const id = await (await openPayments({ wallet, ton, uledger })).ask('uledger', 'on its way');
  uledger.setFaults([{ kind: 'down', match: 'POST' }]);
  await wallet.confirm(id);
  const backup = await wallet.call('wallet.exportBackup', { password: PASSWORD });
  await wallet.call('wallet.import', { phrase: `${'abandon '.repeat(11)}about` });

  const popup = await wallet.popup();
  await popup.getByRole('button', { name: 'Settings' }).click();
  await popup.getByRole('button', { name: 'Reset Tessera' }).click();
  await expect(popup.getByText('A send is still on the way')).toBeVisible();
  await inspect(popup, 'reset-pending');
  await popup.reload();
  await popup.getByRole('button', { name: 'Wallet 2' }).click();
  await popup.getByRole('button', { name: 'Edit Wallet 1' }).click();
  await popup.getByRole('button', { name: 'Remove wallet' }).click();
  await expect(popup.getByRole('status').filter({ hasText: 'A send is still on the way' })).toContainText('on its way');
  await inspect(popup, 'remove-pending');
  await popup.getByText('I have a backup of this wallet').click();
  await popup.getByLabel('Password').fill(PASSWORD);
  await popup.getByRole('button', { name: 'Remove', exact: true }).click();
  await expect.poll(async () => (await wallet.call('wallet.list')).wallets.length).toBe(1);

  await inspect(await restore(wallet, backup, 'Added from the backup'), 'backup-added');
  expect((await wallet.call('wallet.list')).wallets.map(({ name }) => name)).toEqual(['Wallet 2', 'Wallet 1']);
});
