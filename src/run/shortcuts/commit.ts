import { isAlwaysNormalised } from '../../git/conversions';
import { declarationsOf } from '../../readers/declarations';
import { extensionOf } from '../../readers/extensions';
import { interpreterOf } from '../../readers/interpreter';
import { mayHaveEscapes } from '../../readers/possible-needs';
import { syntaxOf } from '../../readers/reader';
import { blobIfPresent } from '../../sources/history';
import { wholeOf } from '../../text/blocks';
import { ALL_KINDS } from '../../text/byte-kinds';
import { changedLines } from '../../text/changed-lines';
import { isOneChunk } from '../../text/content';
import { newlineOf } from '../../text/endings';
import { mayHaveLost } from '../../text/marks';
import { isBareUtf8, LARGEST_COMPARED, scan, type Profile } from '../../text/profile';
import { bitOf, NOT_PLAIN, PLAIN, type Traits } from '../../text/traits';
import type { Visit } from '../visit';
import { traitsOfText } from './text-traits';
import { unsoughtTraits, wakesAnything } from './waking';

// The shortcut for a commit. It saves starting the Git processes that tell how a file is stored.

export async function blobPasses(visit: Visit, profile: Profile): Promise<boolean> {
  const { file, scope } = visit;
  const { path } = file;
  if (!isOneChunk(profile.content) || !isBareUtf8(profile)) return false;
  const settings = scope.settingsFor(path);
  const extension = extensionOf(path);

  const lines = { bytes: wholeOf(profile.text), kinds: ALL_KINDS, extension };
  const own = traitsOfText(lines, unsoughtTraits(settings));
  let traits = own | traitsOfUnaskedGit(extension, profile);
  if (wakesAnything(path, settings, traits)) return false;

  traits |= await traitsOfChange(visit, profile);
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

async function traitsOfChange({ file, loader }: Visit, profile: Profile): Promise<Traits> {
  if (file.mayBeRenamed) return NOT_PLAIN;
  const now = wholeOf(profile.text);
  const ofNewLines = (bytes: Buffer) => (bytes.includes('??') ? bitOf('new-question-marks') : 0);
  if (!file.previous) return PLAIN | bitOf('new-file') | ofNewLines(now);
  const content = await blobIfPresent(loader, file.previous);
  const isComparable = content && Math.max(content.size, profile.content.size) <= LARGEST_COMPARED;
  const previous = isComparable ? scan(content) : undefined;
  if (!previous || !isBareUtf8(previous)) return NOT_PLAIN;

  const old = wholeOf(previous.text);
  let traits = PLAIN | ofNewLines(changedLines(old, now).after.bytes);
  if (newlineOf(previous) !== newlineOf(profile)) traits |= bitOf('new-ending');
  const hasFewer = !previous.ascii && mayHaveLost(old, now);
  if (hasFewer || mayHaveEscapes(extensionOf(file.path), old)) {
    traits |= bitOf('fewer-characters');
  }
  return traits;
}
