import { CircleAlert, CircleCheck, CircleSlash, Clock, type LucideIcon, Send } from 'lucide-preact';
import type { Entry } from '../../messages/outcomes.ts';
import type { Tone } from '../kit/status.tsx';

export const STATUSES: Record<Entry['status'], { label: string; tone: Tone; icon: LucideIcon }> = {
  pending: { label: 'Pending', tone: 'notice', icon: Clock },
  submitted: { label: 'Submitted', tone: 'notice', icon: Send },
  confirmed: { label: 'Confirmed', tone: 'good', icon: CircleCheck },
  failed: { label: 'Failed', tone: 'danger', icon: CircleAlert },
  unsent: { label: 'Not sent', tone: 'danger', icon: CircleSlash },
};

export const isUndone = ({ status }: Entry): boolean => status === 'failed' || status === 'unsent';
