import type { Asset } from '../../messages/outcomes.ts';
import type { Tone } from '../kit/status.tsx';

/** How a token that is not on the known list is marked. */
export const TRUST: Partial<Record<Asset['trust'], { label: string; tone: Tone; advice: string }>> = {
  unknown: {
    label: 'Unverified',
    tone: 'caution',
    advice: 'Tessera does not know this token. Anyone can choose a name, so go by its address.',
  },
  suspect: {
    label: 'Suspicious',
    tone: 'danger',
    advice: 'This token imitates a well-known one, or is reported as a scam. Visit no site that its name mentions.',
  },
};
