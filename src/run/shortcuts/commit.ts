import { isAlwaysNormalised } from '../../git/conversions';
import { declarationsOf } from '../../readers/declarations';
import { extensionOf } from '../../readers/extensions';
import { interpreterOf } from '../../readers/interpreter';
import { mayHaveEscapes } from '../../readers/possible-needs';
import { syntaxOf } from '../../readers/reader';
import { readComparable } from '../../sources/history';
import { wholeOf } from '../../text/blocks';
import { ALL_KINDS } from '../../text/byte-kinds';
import { changedLines } from '../../text/changed-lines';
import { isOneChunk } from '../../text/content';
import { newlineOf } from '../../text/endings';
import { mayHaveLost } from '../../text/marks';
import { isBareUtf8, LARGEST_COMPARED, type Profile } from '../../text/profile';
import { bitOf, NOT_PLAIN, type Traits } from '../../text/traits';
import { keepsForm } from '../gather';
import type { Visit } from '../visit';
import { TESTED_TRAITS, traitsOfText } from './text-traits';
import { traitsOfCharacters, unsoughtTraits, wakesAnything } from './waking';

// The shortcut for a commit. It saves starting the Git processes that tell how a file is stored.

export async function blobPasses(visit: Visit, profile: Profile): Promise<boolean> {
  const { file, scope } = visit;
  const { path } = file;
  if (!isOneChunk(profile.content) || !isBareUtf8(profile) || file.mayBeRenamed) return false;
  const previous = file.previous ? await plainVersion(visit, file.previous, profile) : undefined;
  if (file.previous && !previous) return false;
  const settings = scope.settingsFor(path);
  const extension = extensionOf(path);

  const now = wholeOf(profile.text);
  const edited = previous ? changedLines(wholeOf(previous.text), now, Infinity).after.bytes : now;
  // Under `existing: keep`, the rules about characters report nothing on the other lines.
  const ofEdit = keepsForm(visit, settings) ? traitsOfCharacters(settings) : 0;
  const traitsIn = (bytes: Buffer, assumed: Traits) =>
    traitsOfText({ bytes, kinds: ALL_KINDS, extension }, assumed);
  let traits = traitsIn(now, unsoughtTraits(settings) | ofEdit) & ~ofEdit;
  if (ofEdit && edited.length > 0) {
    traits |= traitsIn(edited, TESTED_TRAITS & ~ofEdit) & (ofEdit | NOT_PLAIN);
  }

  traits |= traitsOfUnaskedGit(extension, profile);
  traits |= previous ? traitsOfChange(extension, previous, profile) : bitOf('new-file');
  if (edited.includes('??')) traits |= bitOf('new-question-marks');
  if (profile.hasCr && isAlwaysNormalised(await visit.attributes())) {
    traits |= bitOf('crlf-against-attribute');
  }
  return !wakesAnything(path, settings, traits);
}

/** Git may check the blob out with CRLF, or in an encoding that makes any declaration untrue. */
function traitsOfUnaskedGit(extension: string, profile: Profile): Traits {
  const declarations = declarationsOf(profile, syntaxOf(extension, interpreterOf(profile)));
  return bitOf('checked-out-with-crlf') | (declarations.length > 0 ? bitOf('declaration') : 0);
}

async function plainVersion({ loader }: Visit, oid: string, profile: Profile) {
  if (profile.content.size > LARGEST_COMPARED) return undefined;
  const version = await readComparable(loader, oid);
  return version && isBareUtf8(version) ? version : undefined;
}

function traitsOfChange(extension: string, previous: Profile, profile: Profile): Traits {
  const [old, now] = [wholeOf(previous.text), wholeOf(profile.text)];
  const ofEnding = newlineOf(previous) === newlineOf(profile) ? 0 : bitOf('new-ending');
  const mayHaveFewer = (!previous.ascii && mayHaveLost(old, now)) || mayHaveEscapes(extension, old);
  return ofEnding | (mayHaveFewer ? bitOf('fewer-characters') : 0);
}
