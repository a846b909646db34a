import { extensionOf } from '../../../core/filetypes/extensions';
import { interpreterOf } from '../../../core/filetypes/interpreter';
import { mayHaveEscapes } from '../../../core/filetypes/possible-needs';
import { syntaxOf } from '../../../core/filetypes/reader';
import { declarationsOf } from '../../../core/naming/declarations';
import { once } from '../../../core/remember';
import { wholeOf } from '../../../core/text/blocks';
import { ALL_KINDS } from '../../../core/text/byte-kinds';
import { isOneChunk } from '../../../core/text/content';
import { newlineOf } from '../../../core/text/endings';
import { mayHaveLost } from '../../../core/text/marks';
import { isBareUtf8, LARGEST_COMPARED, type Profile } from '../../../core/text/profile';
import { changedLines } from '../../../core/text/same-lines';
import { bitOf, type Traits } from '../../../core/text/traits';
import { isAlwaysNormalised } from '../../git/conversions';
import { readComparable } from '../../history/earlier-versions';
import { comparesEdits, type Visit } from '../gather';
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
  const edited = once(() =>
    previous ? changedLines(wholeOf(previous.text), now, Infinity).after.bytes : now,
  );
  // The rules about characters report nothing on the other lines.
  const onlyInEdit = comparesEdits(visit, settings) ? traitsOfCharacters(settings) : 0;
  const inWholeFile = TESTED_TRAITS & ~onlyInEdit;
  const sought = inWholeFile & ~unsoughtTraits(settings);
  let traits = soughtIn(now, extension, sought) | (inWholeFile & ~sought);
  if (onlyInEdit && edited().length > 0) traits |= soughtIn(edited(), extension, onlyInEdit);
  traits |= traitsOfUnaskedGit(extension, profile);
  if (previous) traits |= traitsOfChange(extension, previous, profile);
  else if (!profile.ascii) traits |= bitOf('new-file-beyond-ascii');
  if (now.includes('??') && edited().includes('??')) traits |= bitOf('new-question-marks');
  if (profile.hasCr && isAlwaysNormalised(await visit.attributes())) {
    traits |= bitOf('crlf-against-attribute');
  }
  return !wakesAnything(path, settings, traits);
}

/** The traits of some lines, where only the `sought` ones of those with a test are looked for. */
function soughtIn(bytes: Buffer, extension: string, sought: Traits): Traits {
  const skipped = TESTED_TRAITS & ~sought;
  return traitsOfText({ bytes, kinds: ALL_KINDS, extension }, skipped) & ~skipped;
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
  const mayHaveFewer =
    (!previous.ascii && (profile.ascii || mayHaveLost(old, now))) || mayHaveEscapes(extension, old);
  return ofEnding | (mayHaveFewer ? bitOf('fewer-characters') : 0);
}
