import { WalletError } from '../../common/errors.ts';
import { askNext } from '../core/approvals/ask.ts';
import type { Done, RequestKind } from '../core/features/kind.ts';
import { answerStep, declineStep, type Progress } from './answer.ts';
import { offerChoices } from './choices.ts';
import { describeDetour, describeRefusal, describeStep } from './describe.ts';
import { beginFlow, type Stop, takeDetour } from './flow.ts';

/** Its input is a link, or the stop that an earlier approval led to. Every stop takes an approval of its own. */
export const didConnectKind: RequestKind<string | Stop, Stop> = {
  name: 'didConnect',

  prepare: async (input, site) => (typeof input === 'string' ? beginFlow(input, site?.origin) : input),

  expiresAt(stop) {
    const step = stop.at === 'refusal' ? undefined : stop.step;
    return step?.expiresAt && step.expiresAt * 1000 - step.clockOffset;
  },

  async choices({ content, picks }) {
    return content.at === 'step' ? (await offerChoices(content, picks)).choices : [];
  },

  async describe({ content, picks, caller }) {
    if (content.at === 'refusal') return describeRefusal(content.reason);
    if (content.at === 'detour') return describeDetour(content);
    const { refusal } = await offerChoices(content, picks);
    return refusal ? describeRefusal(refusal) : describeStep(content, picks, caller === undefined);
  },

  async execute(request, { signal }): Promise<Done> {
    const { content, caller } = request;
    if (content.at === 'refusal') throw new WalletError('unsupported', content.reason);
    const { next, message }: Progress =
      content.at === 'detour' ? { next: await takeDetour(content) } : await answerStep(content, request, signal);
    if (!next) return { message: message || (caller ? undefined : 'The app has accepted your answer.') };
    signal.throwIfAborted();
    return { nextId: await askNext(didConnectKind, next, request) };
  },

  async decline({ content }) {
    const stop = content.at === 'refusal' ? content.declined : content;
    if (stop?.at === 'step') await declineStep(stop);
  },
};
