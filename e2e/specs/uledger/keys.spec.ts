import { readFileSync } from 'node:fs';
import { readKeyFile } from '../../../src/uledger/key-file.ts';
import { KEY_TYPE_NAMES, KEY_TYPES } from '../../../src/uledger/key-types.ts';
import { startUledgerNode } from '../../devnet/uledger/node.ts';
import { expect, PASSWORD, PHRASE, test, until } from '../../support/test.ts';
import { editUledgerNetwork, openUledger, sendUledger } from '../../support/uledger.ts';
import { readVectors, vectorPath } from '../../support/vectors.ts';

function sample(name) {
  const text = readFileSync(vectorPath(`uledger/ukey/${name}.ukey`), 'utf8');
  const { passphrase } = readVectors('uledger/ukey/index.json').files.find(({ file }) => file === `${name}.ukey`);
  return { text, passphrase, ...JSON.parse(text) };
}

const fieldTypes = (view, ...names) =>
  view.page.evaluate((all) => all.map((name) => document.getElementsByName(name)[0].type), names);

test('each of the four key types registers and writes data, in both dialects', async ({ wallet, uledger }) => {
  const digest = await startUledgerNode({ dialect: 'digest' });
  const popup = await wallet.popup();
  await openUledger(popup, 'Accounts');
  await popup.see('Add Ed25519');
  await popup.inspect('uledger-accounts');
  for (const keyType of KEY_TYPES) {
    if (keyType !== 'secp256k1') await popup.click(`Add ${KEY_TYPE_NAMES[keyType]}`);
    const { address } = await until(
      async () => [(await wallet.home()).uledger].find((each) => each.keyType === keyType),
      keyType,
    );
    for (const [dialect, node] of Object.entries({ merkle: uledger, digest })) {
      await editUledgerNetwork(wallet, { dialect, urls: [node.url] });
      expect((await sendUledger(wallet, 'DATA', { text: keyType })).status).toBe('confirmed');
      expect(node.ledger.transactions.slice(-2)).toMatchObject([
        { payloadType: 'CREATE_WALLET', keyType, to: address, output: 'SUCCESS' },
        { payload: keyType, keyType, from: address, output: 'SUCCESS' },
      ]);
    }
  }
  await popup.click('Details of');
  await popup.see('Status Registered');
  await popup.inspect('uledger-account');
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
    await tab.upload('wallet.ukey', text);
    await tab.click('Import');
    await tab.see(words);
  }
  await tab.fill('Passphrase', `${guarded.passphrase} `);
  await tab.click('Import');
  await tab.see('Check the passphrase');
  await tab.inspect('uledger-import');
  expect(await wallet.call('wallet.exportStoredCopies')).toBe(before);
  await tab.fill('Passphrase', guarded.passphrase);
  await tab.click('Import');
  await tab.see('Account imported', guarded.address, guarded.parent, 'Group "wallet" may read, update');
  await tab.inspect('uledger-imported');
  const request = { accountId: (await wallet.home()).uledger.id, password: PASSWORD, contents: 'phrase' };
  expect(await wallet.call('uledger.exportFile', request)).toEqual({
    text: guarded.text.trim(),
    needsPassphrase: true,
  });

  // Watched first, from pasted text; then its key joins it.
  const bls = sample('bls12377-private-only');
  await tab.click('Import another');
  await tab.fill('Or paste', bls.text.replace(bls.privateKeyHex, ''));
  // A browser saves the text of any other kind of field to disk.
  expect(await fieldTypes(tab, 'text', 'passphrase')).toEqual(['password', 'password']);
  await tab.click('Import');
  await tab.see('Added as watch-only', bls.address);
  await expect(sendUledger(wallet, 'DATA')).rejects.toThrow('watch-only');
  await tab.click('Import another');
  await tab.click('Use hex keys');
  await tab.fill('Private key', ` 0x${bls.privateKeyHex.toLowerCase()} `);
  await tab.click('Import');
  await tab.see('but secp256k1 needs 64');
  expect(await fieldTypes(tab, 'privateKeyHex')).toEqual(['password']);
  await tab.inspect('uledger-import-hex');
  await tab.fill('Key type', 'BLS12-377');
  await tab.click('Import');
  await tab.see('Account imported', bls.address);
  expect((await wallet.home()).wallet.accounts.filter(({ address }) => address === bls.address)).toHaveLength(1);
  await expect(wallet.call('uledger.importFile', { text: bls.text })).rejects.toThrow('already in this wallet');
  await sendUledger(wallet, 'CREATE_WALLET', { parent: '' });
  expect(uledger.ledger.wallets.has(bls.address)).toBe(true);

  const dropped = sample('mldsa87-private-only');
  await tab.click('Import another');
  await tab.click('Use a .ukey file');
  await tab.see('drop it here');
  await tab.page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'dropped.ukey'));
    document.querySelector('.file-drop').dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, dropped.text);
  await tab.see('dropped.ukey');
  await tab.click('Import');
  await tab.see(dropped.address);
});

test('an export needs the password, and leaves the phrase out unless asked', async ({ wallet }) => {
  const { address } = (await wallet.home()).uledger;
  const tab = await wallet.tab('uledger-export');
  await tab.fill('Password', 'not the password');
  await tab.click('Export');
  await tab.see('That password is not right', 'may get all four');
  await tab.fill('Password', PASSWORD);
  const plain = await tab.download('Export');
  expect(plain.name).toBe(`${address}.ukey`);
  expect(JSON.parse(plain.text)).toMatchObject({ address, mnemonic: '' });
  expect((await readKeyFile(plain.text, '')).privateKey).toHaveLength(32);

  await tab.click('Export another');
  await tab.fill('What goes in', 'phrase');
  await tab.see('also opens your TON accounts');
  await tab.inspect('uledger-export');
  await tab.fill('Password', PASSWORD);
  expect((await readKeyFile((await tab.download('Export')).text, '')).mnemonic).toBe(PHRASE);

  const exportFile = async (contents) =>
    wallet.call('uledger.exportFile', { accountId: (await wallet.home()).uledger.id, password: PASSWORD, contents });
  expect(JSON.parse((await exportFile('public')).text)).toMatchObject({ address, mnemonic: '', privateKeyHex: '' });
  await wallet.call('wallet.import', { phrase: 'word '.repeat(24), ignoreChecksum: true });
  await expect(exportFile('phrase')).rejects.toThrow('not BIP-39');
});
