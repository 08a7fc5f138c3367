import * as v from 'valibot';
import { parse } from '../../common/parse.ts';
import { askForSite } from '../approvals/ask.ts';
import type { PageMethods } from '../pages/caller.ts';
import { didConnectKind } from './kind.ts';

const Params = v.object({ url: v.string() });

export const didConnectMethods: PageMethods = {
  abt_open: async (params, caller) => askForSite(didConnectKind, parse(Params, params, 'params').url, caller),
};
