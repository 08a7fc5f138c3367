import { CircleAlert, CircleCheck, Clock, type LucideIcon, Send } from 'lucide-preact';
import type { Activity } from '../../messages/activity.ts';
import type { Tone } from '../kit/status.tsx';

export const STATUSES: Record<Activity['status'], { label: string; tone: Tone; icon: LucideIcon }> = {
  pending: { label: 'Pending', tone: 'notice', icon: Clock },
  submitted: { label: 'Submitted', tone: 'notice', icon: Send },
  confirmed: { label: 'Confirmed', tone: 'good', icon: CircleCheck },
  failed: { label: 'Failed', tone: 'danger', icon: CircleAlert },
};
