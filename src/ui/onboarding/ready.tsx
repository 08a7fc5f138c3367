import { CircleCheck } from 'lucide-preact';
import { goHome } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message, Notice } from '../kit/status.tsx';

export function showReady(isBip39 = true, note?: string): void {
  // Firefox asks for this before it promises not to evict the vault. Chromium says no, and goes by the manifest.
  void navigator.storage.persist();
  goHome(
    <Screen title="All set" onBack={null}>
      <Message icon={CircleCheck} tone="good" title="Your wallet is ready">
        Open Tessera from the extensions button (the puzzle piece) in your toolbar, and pin it there. You can close this
        tab.
      </Message>
      {!isBip39 && (
        <Notice>
          This is not a BIP-39 phrase, so its ULedger account and identities restore only in Tessera. The ULedger SDK
          will not take the phrase, but it will take an exported key.
        </Notice>
      )}
      {note && <Notice>{note}</Notice>}
    </Screen>,
  );
}
