import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import { LISTED_KEYS, type ListedKey } from '../../messages/listed-keys.ts';
import { Check } from '../kit/form.tsx';
import { useAction, useLive } from '../kit/hooks.ts';
import { Screen } from '../kit/screen.tsx';
import { Loaded, Problem } from '../kit/status.tsx';

/** Both have been renamed on the list, and dApps show either name. */
const NAMES: Record<ListedKey, string> = {
  tonkeeper: 'Tonkeeper (Keeper)',
  mytonwallet: 'MyTonWallet (My Wallet)',
};

export function Compatibility(): VNode {
  const listed = useLive('tonConnect.listedKey', {});
  const sendsVersion = useLive('didConnect.sendsVersion', {});
  const [ton, arcBlock] = [useAction(), useAction()];
  return (
    <Screen title="Compatibility mode">
      <Problem failure={ton.failure ?? arcBlock.failure ?? sendsVersion.failure} />
      <Loaded of={listed}>
        {({ key: listedKey }) => (
          <>
            <h2>TON apps</h2>
            <p class="muted">
              Most TON apps offer only the wallets on a public list, and Tessera is not on it. Choose one that you have
              not installed, reload the app and pick that wallet there: Tessera opens instead.
            </p>
            <div class="panel" role="radiogroup" aria-label="TON apps">
              {[undefined, ...LISTED_KEYS].map((key) => (
                <Check
                  key={key}
                  name="listedKey"
                  value={key ?? 'off'}
                  isItem
                  isOn={key === listedKey}
                  onChange={() => ton.run(() => call('tonConnect.setListedKey', { key }))}
                >
                  {key ? `Answer for ${NAMES[key]}` : 'Off'}
                </Check>
              ))}
            </div>
            <p class="hint">
              The app may show the other wallet's name, but Tessera always reports its own and never replaces an
              installed wallet. Any site can see this choice, and browser sync copies it to your other computers.
            </p>
            <h2>ArcBlock apps</h2>
            <div class="panel">
              <Check
                name="arcBlockVersion"
                isItem
                isOn={sendsVersion.data === true}
                onChange={(isSent) => arcBlock.run(() => call('didConnect.setSendsVersion', { isSent }))}
              >
                Send an ArcBlock wallet version
              </Check>
            </div>
            <p class="hint">
              Some apps turn away a wallet that gives no version of ArcBlock's own. Tessera then sends one beside its
              own name.
            </p>
          </>
        )}
      </Loaded>
    </Screen>
  );
}
