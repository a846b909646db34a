// Where Git converts a file, its blob and its working file differ on purpose, and each needs its own policy.
import type { Attributes } from '../git/attributes';
import { gitKindOf, normalisingOf, withoutCrBeforeLf } from '../git/conversions';
import type { Policy } from '../rules/policy';
import { bytesOf } from '../text/blocks';
import { chunks, type Content } from '../text/content';
import { encodingNamed, isWide } from '../text/encodings';
import type { Profile } from '../text/profile';
import type { Reader } from './reader';
import type { SourceFile } from './source';

export type Side = 'blob' | 'disk';

function workingTreeEncodingOf(attributes: Attributes): string | undefined {
  const name = attributes['working-tree-encoding'];
  return name && name !== 'set' && name !== 'unset' && encodingNamed(name) !== 'utf-8'
    ? name
    : undefined;
}

/** The policy under `working-tree-encoding`. Nothing for a working file in an encoding that we do not know. */
export function underWorkingTreeEncoding(
  policy: Policy,
  attributes: Attributes,
  side: Side,
): Policy | undefined {
  const name = workingTreeEncodingOf(attributes);
  if (!name) return policy;
  const encoding = encodingNamed(name.replace(/-bom$/i, ''));
  const owned: Policy = {
    ...policy,
    alsoAccepts: undefined,
    bom: 'allow',
    bomOnConversion: false,
    rules: { ...policy.rules, bom: 'off' },
  };
  if (side === 'blob')
    return encoding
      ? { ...owned, encoding: ['utf-8'], deliveredAs: encoding }
      : { ...owned, encoding: ['utf-8'], rules: { ...owned.rules, declaration: 'off' } };
  if (!encoding) return undefined;
  // Git wants a BOM where the name gives no byte order, and refuses one where it does.
  const hasOrder = /[lb]e(?:-bom)?$/i.test(name);
  return {
    ...owned,
    encoding: isWide(encoding) && !hasOrder ? [encoding, encoding.replace('le', 'be')] : [encoding],
    wideBom: /[lb]e$/i.test(name) ? 'forbid' : 'require',
  };
}

/** The policy once it allows for Git's normalising of line endings. */
export async function underNormalising(
  policy: Policy,
  profile: Profile,
  file: SourceFile,
  attributes: Attributes,
  side: Side,
  reader: Reader,
): Promise<Policy> {
  const normalising = normalisingOf(attributes, await reader.autocrlf());
  const isRecoded = workingTreeEncodingOf(attributes) !== undefined;
  if (normalising === 'never' || (profile.encoding && isWide(profile.encoding) && !isRecoded))
    return policy;
  if (side === 'blob') return { ...policy, alwaysPasses: 'lf' };
  const keepsCrlf = async () =>
    gitKindOf(isRecoded ? bytesOf(profile.text) : chunks(profile.content)) === 'binary' ||
    (file.oid !== undefined && gitKindOf(chunks(await reader.blob(file.oid))) === 'crlf');
  return {
    ...policy,
    alwaysPasses:
      normalising === 'auto' && profile.hasCr && (await keepsCrlf()) ? 'lf' : 'lf-and-crlf',
  };
}

/** A fixed blob as `git add` would store it. `kept` are the blobs whose CRLF would make Git keep this one's. */
export async function asGitStores(
  fixed: Content,
  kept: Content[],
  attributes: Attributes,
  reader: Reader,
): Promise<Content> {
  const normalising = normalisingOf(attributes, await reader.autocrlf());
  const converts =
    normalising === 'auto'
      ? gitKindOf(chunks(fixed)) === 'crlf' &&
        kept.every((blob) => gitKindOf(chunks(blob)) !== 'crlf')
      : normalising === 'always';
  return converts ? reader.spool.store(withoutCrBeforeLf(fixed)) : fixed;
}
