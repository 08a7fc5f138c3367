import { toFailure } from '../../common/errors.ts';
import type { NodeReport } from '../../messages/uledger.ts';
import { fetchHealth } from '../../uledger/node.ts';
import { readConfigFile } from '../../uledger/sdk-file.ts';
import type { DialectName } from '../../uledger/transaction.ts';
import { currentNetworks, saveNetwork, selectNetwork } from '../networks/networks.ts';

export async function reportNodes(): Promise<NodeReport[]> {
  const { urls, apiKey } = (await currentNetworks()).uledger;
  return Promise.all(
    urls.map((url) =>
      fetchHealth({ url, apiKey }).then(
        ({ version, chains }) => ({ url, version, chains }),
        (error) => ({ url, problem: toFailure(error).message }),
      ),
    ),
  );
}

export async function importConfig(text: string, name: string, dialect: DialectName): Promise<void> {
  const id = crypto.randomUUID();
  await saveNetwork({ id, chain: 'uledger', name, dialect, ...readConfigFile(text) });
  await selectNetwork(id);
}
