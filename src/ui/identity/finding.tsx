import type { VNode } from 'preact';
import type { Finding } from '../../messages/identity.ts';
import { Rows } from '../kit/lists.tsx';
import { Screen } from '../kit/screen.tsx';
import { Notice } from '../kit/status.tsx';

/** A screen of its own, so that a verdict never stands beside input that has changed since. */
export function FindingScreen({ title, finding }: { title: string; finding: Finding }): VNode {
  return (
    <Screen title={title}>
      <Notice tone={finding.isDoubtful ? 'caution' : 'good'}>{finding.verdict}</Notice>
      <Rows rows={finding.rows} />
    </Screen>
  );
}
