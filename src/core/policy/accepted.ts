// Which encodings a file may be in, by the settings, its type, Git and the repository.
import { needOf } from '../filetypes/reader';
import { isNonEmpty, type NonEmpty } from '../list';
import { isUnicode, isWide } from '../text/encodings';
import { readAs, type Profile } from '../text/profile';
import type { Accepted, Input } from './facts';
import { setByAttribute, setByReader, setByUser, type InForce } from './ruling';
import { followsSiblings, isAmongUtf8 } from './siblings';

export function encodingsInForce(input: Input): InForce<Accepted> {
  const { encoding } = input.settings;
  const { encodings, also } = encoding.value;
  const line = also ? 'charset = unset' : `encoding: ${encodings.join(', ')}`;
  return takenByGit(input) ?? takenByReader(input) ?? setByUser(encoding, line);
}

function takenByGit({ storage: { recoding } }: Input): InForce<Accepted> | undefined {
  if (!recoding) return undefined;
  const does = 'converts between the working file and UTF-8';
  return setByAttribute({ encodings: recoding.encodings }, 'working-tree-encoding', does);
}

function takenByReader({ settings, reader }: Input): InForce<Accepted> | undefined {
  if (settings.encoding.rank === 'specific') return undefined;
  const general = settings.encoding.value.encodings;
  // UTF-16 and UTF-32 start with a BOM.
  const bom = general.some(isWide) ? needOf(reader, 'bom') : undefined;
  const refusesWide = bom?.value === 'forbidden';
  const encodings = refusesWide ? withoutWide(general) : general;

  const takes = needOf(reader, 'takes');
  switch (takes?.value) {
    case 'only-utf-8':
      return setByReader({ encodings: ['utf-8'] }, takes.type);
    case 'utf-16':
      return setByReader({ encodings: withUtf16(encodings) }, takes.type);
    case 'any':
    case 'legacy':
      return setByReader({ encodings, also: takes.value }, takes.type);
    case undefined:
      return refusesWide ? setByReader({ encodings }, bom.type) : undefined;
  }
}

function withoutWide(encodings: string[]): NonEmpty<string> {
  const narrow = encodings.filter((encoding) => !isWide(encoding));
  return isNonEmpty(narrow) ? narrow : ['utf-8'];
}

function withUtf16(encodings: NonEmpty<string>): NonEmpty<string> {
  return encodings.includes('utf-16le') ? encodings : [...encodings, 'utf-16le'];
}

export function acceptedBy(input: Input): Accepted {
  return encodingsInForce(input).value;
}

export function accepts(input: Input, encoding: string): boolean {
  const { encodings, also } = acceptedBy(input);
  if (encodings.includes(encoding) || also === 'any') return true;
  if (isUnicode(encoding)) return false;
  return also === 'legacy' || codePagesOfRepository(input).includes(encoding);
}

export function acceptedLegacies(input: Input): string[] {
  const named = acceptedBy(input).encodings.filter((encoding) => !isUnicode(encoding));
  return [...named, ...codePagesOfRepository(input)];
}

/**
 * With no `encoding` set, a change may be in the repository's own code page.
 * Amid UTF-8, that takes a pin which names it for the file.
 */
function codePagesOfRepository(input: Input): string[] {
  if (!followsSiblings(input) || encodingsInForce(input).by !== 'default') return [];
  const { path, project } = input;
  const codePages = project.codePagesFor(path);
  if (codePages.length === 0 || !isAmongUtf8(input)) return codePages;
  const pinned = project.pinnedCodePagesOf(path);
  return codePages.filter((codePage) => pinned.includes(codePage));
}

/** An accepted legacy encoding that defines all of a version's bytes, as most code pages do. */
export function fittingLegacy(input: Input, version: Profile): string | undefined {
  if (version.bom) return undefined;
  return acceptedLegacies(input).find((encoding) => readAs(version, encoding));
}
