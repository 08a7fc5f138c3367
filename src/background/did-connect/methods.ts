import * as v from 'valibot';
import { parse } from '../../common/parse.ts';
import { askForSite } from '../core/approvals/ask.ts';
import type { PageMethods } from '../core/callers.ts';
import { didConnectKind } from './kind.ts';

const Params = v.object({ url: v.string() });

export const didConnectMethods: PageMethods = {
  abt_open: async (params, caller) => askForSite(didConnectKind, parse(Params, params, 'params').url, caller),
};
