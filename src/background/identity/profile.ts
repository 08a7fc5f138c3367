import { InputError } from '../../common/errors.ts';
import { privateRecord } from '../../keyring/records.ts';
import type { Profile } from '../../messages/identity.ts';

/** One for all wallets. A site gets only the fields that the user ticks, each time. */
export const profile = privateRecord<Profile>('profile', {});

export async function saveProfile(typed: Required<Profile>): Promise<void> {
  const { email, birthday } = typed;
  const url = typed.url && !typed.url.includes('://') ? `https://${typed.url}` : typed.url;
  if (email && !/^[^\s@]+@[^\s@]+$/.test(email)) {
    throw new InputError('Enter an email address such as ada@example.com.', 'email');
  }
  if (birthday && !isDate(birthday)) {
    throw new InputError('Enter the date as year, month and day, such as 1990-12-31.', 'birthday');
  }
  if (url && !(/^https?:\/\/\S+$/i.test(url) && URL.canParse(url))) {
    throw new InputError('Enter a web address such as https://example.com.', 'url');
  }
  await profile.update(() => Object.fromEntries(Object.entries({ ...typed, url }).filter(([, value]) => value)));
}

/** The round trip refuses a day such as 30 February, which `Date` would move into March. */
function isDate(text: string): boolean {
  return new Date(text).toJSON()?.slice(0, 10) === text;
}
