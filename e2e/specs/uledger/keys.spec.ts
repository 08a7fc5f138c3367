import { readFileSync } from 'node:fs';
import { readKeyFile } from '../../../src/uledger/key-file.ts';
import { KEY_TYPE_NAMES, KEY_TYPES } from '../../../src/uledger/key-types.ts';
import { startUledgerNode } from '../../devnet/uledger/node.ts';
import { fileOf, saveWith } from '../../support/files.ts';
import { inspect } from '../../support/inspect.ts';
import { expect, PASSWORD, PHRASE, test } from '../../support/test.ts';
import { editUledgerNetwork, sendUledger } from '../../support/uledger.ts';
import { openUledger } from '../../support/uledger-screens.ts';
import { readVectors, vectorPath } from '../../support/vectors.ts';

function sample(name) {
  const text = readFileSync(vectorPath(`uledger/ukey/${name}.ukey`), 'utf8');
  const { passphrase } = readVectors('uledger/ukey/index.json').files.find(({ file }) => file === `${name}.ukey`);
  return { text, passphrase, ...JSON.parse(text) };
}

test('each of the four key types registers and writes data, in both dialects', async ({ wallet, uledger }) => {
  const digest = await startUledgerNode({ dialect: 'digest' });
  const popup = await wallet.popup();
  await openUledger(popup, 'Accounts');
  await expect(popup.getByText('Add Ed25519')).toBeVisible();
  await inspect(popup, 'uledger-accounts');
  for (const keyType of KEY_TYPES) {
    if (keyType !== 'secp256k1') await popup.getByRole('button', { name: `Add ${KEY_TYPE_NAMES[keyType]}` }).click();
    await expect.poll(wallet.home).toMatchObject({ uledger: { keyType } });
    const { address } = (await wallet.home()).uledger;
    for (const [dialect, node] of Object.entries({ merkle: uledger, digest })) {
      await editUledgerNetwork(wallet, { dialect, urls: [node.url] });
      expect((await sendUledger(wallet, 'DATA', { text: keyType })).status).toBe('confirmed');
      expect(node.ledger.transactions.slice(-2)).toMatchObject([
        { payloadType: 'CREATE_WALLET', keyType, to: address, output: 'SUCCESS' },
        { payload: keyType, keyType, from: address, output: 'SUCCESS' },
      ]);
    }
  }
  await popup.getByRole('button', { name: 'Details of' }).first().click();
  await expect(popup.getByRole('main')).toContainText('Status Registered', { useInnerText: true });
  await inspect(popup, 'uledger-account');
  await digest.close();
});

test('.ukey files and hex keys are imported, and a bad one changes nothing', async ({ wallet, uledger }) => {
  const tab = await wallet.tab('uledger-import');
  const guarded = sample('ed25519-mnemonic-passphrase-and-private');
  const before = await wallet.call('wallet.exportStoredCopies');
  for (const [text, words] of [
    [guarded.text.slice(0, 99), 'not valid JSON'],
    [guarded.text.replace('"ed25519"', '"rsa"'), 'keyType must be'],
    [guarded.text.replace(guarded.address, 'ab'.repeat(32)), 'address does not belong'],
    [guarded.text, 'Enter the passphrase'],
  ]) {
    await tab.getByLabel('.ukey file').setInputFiles(fileOf('wallet.ukey', text));
    await tab.getByRole('button', { name: 'Import' }).click();
    await expect(tab.getByText(words)).toBeVisible();
  }
  await tab.getByLabel('Passphrase').fill(`${guarded.passphrase} `);
  await tab.getByRole('button', { name: 'Import' }).click();
  await expect(tab.getByText('Check the passphrase')).toBeVisible();
  await inspect(tab, 'uledger-import');
  expect(await wallet.call('wallet.exportStoredCopies')).toBe(before);
  await tab.getByLabel('Passphrase').fill(guarded.passphrase);
  await tab.getByRole('button', { name: 'Import' }).click();
  await expect(tab.getByText('Account imported')).toBeVisible();
  await expect(tab.getByText(guarded.address)).toBeVisible();
  await expect(tab.getByText(guarded.parent)).toBeVisible();
  await expect(tab.getByRole('main')).toContainText('Group "wallet" may read, update', { useInnerText: true });
  await inspect(tab, 'uledger-imported');
  const request = { accountId: (await wallet.home()).uledger.id, password: PASSWORD, contents: 'phrase' };
  expect(await wallet.call('uledger.exportFile', request)).toEqual({
    text: guarded.text.trim(),
    needsPassphrase: true,
  });

  // Watched first, from pasted text; then its key joins it.
  const bls = sample('bls12377-private-only');
  await tab.getByRole('button', { name: 'Import another' }).click();
  await tab.getByLabel('Or paste').fill(bls.text.replace(bls.privateKeyHex, ''));
  // A browser saves the text of any other kind of field to disk.
  for (const label of ['Or paste', 'Passphrase'])
    await expect(tab.getByLabel(label)).toHaveAttribute('type', 'password');
  await tab.getByRole('button', { name: 'Import' }).click();
  await expect(tab.getByText('Added as watch-only')).toBeVisible();
  await expect(tab.getByText(bls.address)).toBeVisible();
  await expect(sendUledger(wallet, 'DATA')).rejects.toThrow('watch-only');
  await tab.getByRole('button', { name: 'Import another' }).click();
  await tab.getByRole('button', { name: 'Use hex keys' }).click();
  await tab.getByLabel('Private key').fill(` 0x${bls.privateKeyHex.toLowerCase()} `);
  await tab.getByRole('button', { name: 'Import' }).click();
  await expect(tab.getByText('but secp256k1 needs 64')).toBeVisible();
  await expect(tab.getByLabel('Private key')).toHaveAttribute('type', 'password');
  await inspect(tab, 'uledger-import-hex');
  await tab.getByLabel('Key type').selectOption('BLS12-377');
  await tab.getByRole('button', { name: 'Import' }).click();
  await expect(tab.getByText('Account imported')).toBeVisible();
  await expect(tab.getByText(bls.address)).toBeVisible();
  expect((await wallet.home()).wallet.accounts.filter(({ address }) => address === bls.address)).toHaveLength(1);
  await expect(wallet.call('uledger.importFile', { text: bls.text })).rejects.toThrow('already in this wallet');
  await sendUledger(wallet, 'CREATE_WALLET', { parent: '' });
  expect(uledger.ledger.wallets.has(bls.address)).toBe(true);

  const dropped = sample('mldsa87-private-only');
  await tab.getByRole('button', { name: 'Import another' }).click();
  await tab.getByRole('button', { name: 'Use a .ukey file' }).click();
  await expect(tab.getByText('drop it here')).toBeVisible();
  await tab.getByText('drop it here').drop({ files: fileOf('dropped.ukey', dropped.text) });
  await expect(tab.getByText('dropped.ukey', { exact: true })).toBeVisible();
  await tab.getByRole('button', { name: 'Import' }).click();
  await expect(tab.getByText(dropped.address)).toBeVisible();
});

test('an export needs the password, and leaves the phrase out unless asked', async ({ wallet }) => {
  const { address } = (await wallet.home()).uledger;
  const tab = await wallet.tab('uledger-export');
  await tab.getByLabel('Password').fill('not the password');
  await tab.getByRole('button', { name: 'Export' }).click();
  await expect(tab.getByText('That password is not right')).toBeVisible();
  await expect(tab.getByText('may get all four')).toBeVisible();
  await tab.getByLabel('Password').fill(PASSWORD);
  const plain = await saveWith(tab.getByRole('button', { name: 'Export' }));
  expect(plain.name).toBe(`${address}.ukey`);
  expect(JSON.parse(plain.text)).toMatchObject({ address, mnemonic: '' });
  expect((await readKeyFile(plain.text, '')).privateKey).toHaveLength(32);

  await tab.getByRole('button', { name: 'Export another' }).click();
  await tab.getByLabel('What goes in').selectOption('phrase');
  await expect(tab.getByText('also opens your TON accounts')).toBeVisible();
  await inspect(tab, 'uledger-export');
  await tab.getByLabel('Password').fill(PASSWORD);
  expect((await readKeyFile((await saveWith(tab.getByRole('button', { name: 'Export' }))).text, '')).mnemonic).toBe(
    PHRASE,
  );

  const exportFile = async (contents) =>
    wallet.call('uledger.exportFile', { accountId: (await wallet.home()).uledger.id, password: PASSWORD, contents });
  expect(JSON.parse((await exportFile('public')).text)).toMatchObject({ address, mnemonic: '', privateKeyHex: '' });
  await wallet.call('wallet.import', { phrase: 'word '.repeat(24), ignoreChecksum: true });
  await expect(exportFile('phrase')).rejects.toThrow('not BIP-39');
});
