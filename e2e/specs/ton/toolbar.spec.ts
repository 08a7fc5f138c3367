// Other specs open the popup's page in a tab. This one uses the popup that the browser itself opens.
import { toNano } from '@ton/core';
import { chromiumOnly, expect, test } from '../../support/test.ts';
import { newAddress, openTonAccount } from '../../support/ton.ts';

test(
  'TON is sent from the toolbar’s popup',
  chromiumOnly('Firefox lets a driver reach only tabs, and its popup is not one'),
  async ({ wallet, ton }) => {
    const { raw } = await openTonAccount(wallet, ton, '10');
    const to = newAddress();
    await wallet.inWorker(() => chrome.action.openPopup());
    const popup = await wallet.find('popup.html');
    const views = await wallet.control.evaluate(() => chrome.runtime.getContexts({ contextTypes: ['POPUP'] }));
    expect(views).toMatchObject([{ documentUrl: popup.url() }]);

    await expect(popup.getByText('10 GRAM', { exact: true })).toBeVisible();
    await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Send' }).click();
    await popup.getByRole('textbox', { name: 'To' }).pressSequentially(to);
    await popup.getByLabel('Amount').pressSequentially('2.5');
    await popup.getByRole('button', { name: 'Review' }).click();
    await expect(popup.getByText('Network fee')).toBeVisible();
    await popup.getByRole('button', { name: 'Approve' }).click();
    await expect(popup.getByText('Confirmed', { exact: true })).toBeVisible();
    expect(ton.ledger.transfers(raw)).toMatchObject([{ amount: toNano('2.5'), success: true }]);
    expect(ton.ledger.balance(to)).toBe(toNano('2.5'));
  },
);
