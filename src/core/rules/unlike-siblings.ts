// What the rules on form say of a new file that is unlike all of its siblings.
import type { Edit } from '../policy/edit';
import type { FileSettings, Input } from '../policy/facts';
import { MAY_BE_MEANT } from '../policy/siblings';
import { extensionOf } from '../filetypes/extensions';
import type { Trait } from '../text/traits';
import type { Fault } from './rule';

/** Only a new file is held against its siblings. */
export function traitsForSiblings({ siblings }: FileSettings): Trait[] {
  return siblings.value === 'follow' ? ['new-file'] : [];
}

/** `has` is what the file has, and `theirs` what they have. */
export function unlikeSiblingsFault(
  { path }: Input,
  has: string,
  theirs: string,
  edit: Edit | undefined,
): Omit<Fault, 'at'> {
  const extension = extensionOf(path);
  const files = extension ? `.${extension} files` : 'files with no extension';
  return {
    message: `${has}, though all the ${files} near it have ${theirs}`,
    isWarning: true,
    edit: edit?.unsafeBecause ? edit : edit && { ...edit, unsafeBecause: MAY_BE_MEANT },
  };
}
