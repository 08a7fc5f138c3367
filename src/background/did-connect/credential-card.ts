import { clip } from '../../common/text.ts';
import { isExpired } from '../../did/connect/credential.ts';
import type { CredentialCard } from '../../messages/did-connect.ts';
import type { Row } from '../../messages/outcomes.ts';
import type { HeldCredential } from './credentials.ts';

export function titleOf(types: string[]): string {
  const telling = new Set(types.filter((type) => type !== 'VerifiableCredential'));
  return clip([...telling].join(', '), 100) || 'Credential';
}

export function toCard(credential: HeldCredential, now: number): CredentialCard {
  const { key, json, types, issuer, subject, issuedAt, expiresAt } = credential;
  const { id: _, ...contents } = JSON.parse(json).credentialSubject;
  const rows: Row[] = [
    { label: 'Issuer', value: issuer, style: 'code' },
    { label: 'Issued to', value: subject, style: 'code' },
    { label: 'Valid', value: `${toDay(issuedAt)} ${expiresAt ? `to ${toDay(expiresAt)}` : 'onwards'}` },
  ];
  if (Object.keys(contents).length > 0) {
    rows.push({ label: 'It states', value: JSON.stringify(contents, undefined, 2), style: 'block' });
  }
  const issuerName = clip(credential.issuerName, 80) || issuer;
  return { key, title: titleOf(types), issuerName, isExpired: isExpired(credential, now), rows, json };
}

function toDay(milliseconds: number): string {
  return new Date(milliseconds).toLocaleDateString(undefined, { dateStyle: 'medium' });
}
