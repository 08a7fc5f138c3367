import type { approvalCalls } from '../../../messages/approvals.ts';
import type { Handlers } from '../../../messages/call.ts';
import { listWaiting, signings } from '../queue.ts';
import { approve, reject, rejectAll } from './decide.ts';
import { signingLog } from './log.ts';
import { choose, previewRequest, showRequest, slowPreviews } from './review.ts';
import { closeApprovalWindow, openApprovalWindow } from './window.ts';

export const approvalHandlers: Handlers<typeof approvalCalls> = {
  'approvals.waiting': listWaiting,
  'approvals.show': ({ id }) => showRequest(id),
  'approvals.preview': ({ id }) => previewRequest(id),
  'approvals.isPreviewSlow': async ({ id }) => slowPreviews.has(id),
  'approvals.choose': ({ id, name, picked }) => choose(id, name, picked),
  'approvals.approve': ({ id, revision }) => approve(id, revision),
  'approvals.progress': async ({ id }) => signings.get(id)?.progress,
  'approvals.reject': ({ id }) => reject(id),
  'approvals.rejectAll': rejectAll,
  'approvals.openWindow': openApprovalWindow,
  'approvals.closeWindow': closeApprovalWindow,
  'approvals.log': signingLog.read,
};
