import { setting } from '../core/storage/database.ts';

export const sendsArcBlockVersion = setting('sendsArcBlockVersion', false);
