import { toFailure } from '../../common/errors.ts';
import type { NodeReport } from '../../messages/uledger.ts';
import { fetchHealth } from '../../uledger/node.ts';
import { currentNetworks } from '../core/networks/networks.ts';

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
