// The one script of all three pages. Only the popup is in a hurry, so the other two are loaded on demand.
import { mount } from './kit/mount.tsx';
import { lazy } from './kit/navigation.tsx';
import { Popup } from './popup.tsx';

const PAGES = {
  popup: Popup,
  approval: lazy(async () => (await import('./approval.tsx')).ApprovalWindow),
  tab: lazy(async () => (await import('./tab.tsx')).Tab),
};

const Page = PAGES[document.documentElement.className as keyof typeof PAGES];

mount(<Page />);
