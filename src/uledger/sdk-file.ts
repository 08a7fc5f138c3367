import * as v from 'valibot';
import { InputError } from '../common/errors.ts';
import { assertFileSize } from '../common/files.ts';
import { parse, parseJson } from '../common/parse.ts';
import { parseNodeUrl } from '../common/urls.ts';

/** The fields of one of the SDK's JSON files, whose names Go reads in any letter case. */
export function readSdkFile(text: string, names: string[]): Record<string, unknown> {
  assertFileSize(text.length);
  const json = parseJson(text.trim(), 'The file');
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    throw new InputError('The file must hold one JSON object.');
  }
  const fields = new Map(Object.entries(json).map(([name, value]) => [name.toLowerCase(), value]));
  return Object.fromEntries(names.map((name) => [name, fields.get(name.toLowerCase())]));
}

/** The nodes that a `config.json` lists, and its chain if it names one. */
export function readConfigFile(text: string): { urls: string[]; blockchainId?: string } {
  const entries = {
    nodeEndpoints: v.pipe(v.array(v.string()), v.nonEmpty(), v.maxLength(10, 'has at most 10 addresses')),
    blockchainId: v.nullish(v.string(), ''),
  };
  const config = parse(v.object(entries), readSdkFile(text, Object.keys(entries)), 'The file');
  const urls = config.nodeEndpoints.map((endpoint, index) => {
    try {
      return parseNodeUrl(endpoint);
    } catch (error) {
      throw new InputError(`Entry ${index + 1} of nodeEndpoints: ${(error as Error).message}`, 'nodeEndpoints');
    }
  });
  return { urls: [...new Set(urls)], blockchainId: config.blockchainId.trim() || undefined };
}
