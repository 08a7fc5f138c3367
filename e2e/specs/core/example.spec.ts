import { expectedIdentity } from '../../support/identity.ts';
import { expect, testBoth } from '../../support/test.ts';

testBoth(
  'the example dApp uses every provider method and verifies what it gets',
  async ({ wallet, uledger, example }) => {
    const site = await wallet.site(example.url);
    const { did } = expectedIdentity(site);
    await site.page.setViewport({ width: 1100, height: 1100 });
    await site.see('Tessera is installed. Not connected.');
    await site.inspect('example-new');
    await site.click('Sign message');
    await site.see('Connect first. (4100)');
    await site.click('Connect DID');
    await wallet.reject();
    await site.see('The user rejected the request. (4001)');

    await site.click('Connect DID');
    expect(await wallet.approve()).toContain(did);
    await site.see(`The public key gives ${did}`, `Connected as ${did}`);
    await site.click('Sign message');
    expect(await wallet.approve()).toContain('I agree to the terms of this example.');
    await site.see(`Signature verified: signed by ${did}`);
    await site.click('Sign in with Tessera');
    await wallet.approve();
    await site.see(`The server verified your sign-in as ${did}`);

    await site.click('Connect ULedger');
    await wallet.approve();
    await site.see(`The public key gives the address ${(await wallet.home()).uledger.address}`);
    await site.click('Write data');
    await wallet.approve();
    await site.see('The node took transaction');
    await site.see(uledger.ledger.transactions.at(-1).transactionId);
    await site.click('Read connection');
    await site.see('Shared with this site: did and uledger.');
    await site.inspect('example-used');

    await site.click('Disconnect', 'Connection');
    await site.see('the wallet shares nothing now', 'Not connected.');

    const ethereum = expectedIdentity({ origin: site.origin, type: 'eth' }).did;
    await site.fill('Key type', 'Ethereum');
    await site.click('Connect DID');
    await wallet.approve();
    await site.see(`Connected as ${ethereum}`);
    await site.fill('Message', '0x00ff');
    await site.fill('Encoding', 'hex');
    await site.click('Sign message');
    await wallet.approve();
    await site.see(`Signature verified: signed by ${ethereum}`);
    await site.page.setViewport({ width: 360, height: 800 });
    await site.inspect('example-narrow');

    // The page hears of a disconnection made in the wallet.
    await wallet.call('sites.revoke', { origin: site.origin });
    await site.see('Not connected.');
  },
);
