import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { useLoad } from '../kit/hooks.ts';
import { goBack } from '../kit/navigation.tsx';
import { Loaded } from '../kit/status.tsx';

export function EditProfile(): VNode {
  const profile = useLoad('identity.profile', {});

  async function save(read: ReadField): Promise<void> {
    // Until the fields are filled in, saving would empty the profile.
    if (!profile.data) return;
    await call('identity.saveProfile', {
      fullName: read('fullName'),
      email: read('email'),
      phone: read('phone'),
      birthday: read('birthday'),
      url: read('url'),
      signature: read('signature'),
    });
    goBack();
  }

  return (
    <FormScreen title="Profile" action="Save" onSubmit={save}>
      <p class="muted">All optional, and kept encrypted. An app gets only the fields you tick when it asks.</p>
      <Loaded of={profile}>
        {({ fullName, email, phone, birthday, url, signature }) => (
          <>
            <Field name="fullName" label="Full name" initial={fullName} />
            <Field name="email" label="Email" initial={email} />
            <Field name="phone" label="Phone" initial={phone} />
            <Field name="birthday" label="Birthday" initial={birthday} placeholder="YYYY-MM-DD" />
            <Field name="url" label="Website" initial={url} />
            <Field name="signature" label="About you" initial={signature} />
          </>
        )}
      </Loaded>
    </FormScreen>
  );
}
