// The one list of what keeps a file in its form. `--fix` and `convert` both ask it.
import { C_EXTENSIONS, extensionOf, isSourceCode } from '../filetypes/extensions';
import { isProse } from '../filetypes/prose';
import { needOf, readerOf, typeThatTakes, type Reader } from '../filetypes/reader';
import type { Syntax } from '../filetypes/syntaxes';
import type { FileType } from '../filetypes/table';
import { isInTestFolder, isTestData } from '../filetypes/test-data';
import { hasTwinInUtf8 } from '../filetypes/project-files';
import { declarationsOf, declaredEncodings } from '../naming/declarations';
import { isLegacy, leadOf, ownMentions } from '../naming/mentions';
import { PIN_KINDS } from '../naming/pin-table';
import { describePin, holdsBack, placeOf, type Pin } from '../naming/pins';
import { isInRemark } from '../naming/mentions';
import { remember } from '../remember';
import { areKindred, isUnicode, isWide } from '../text/encodings';
import type { Newline } from '../text/endings';
import { firstBeyondAscii, lineNumberAt } from '../text/places';
import { isBareUtf8, type Profile } from '../text/profile';
import { getsBom } from './bom';
import { isSet, NEW, type Input } from './facts';
import type { Habit } from './old-files';
import type { Project } from './project';
import { isAmongUtf8 } from './siblings';
import { LEGACY } from './survey';

/** A change to a form that the file did not have before. */
export interface Move {
  /** Its characters, or its bytes where those are not known. */
  decoded: Profile;
  from: string;
  to: string;
  bom: boolean;
  newline?: Newline | undefined;
}

export type ObstacleKind = keyof typeof OBSTACLES;

export interface Obstacle {
  kind: ObstacleKind;
  /** In sentences. All the files with one reason get one paragraph of a report. */
  reason: string;
  /** The offset of the first character that a program may need as it is. */
  at?: number | undefined;
  /** Where it is pinned, such as "pom.xml:2". */
  place?: string;
  /** The pins in other files, which no fix of this file rewrites. */
  pins?: Pin[];
}

type Found = Omit<Obstacle, 'kind'> | undefined;

/** In the order in which they are asked. The last two read many files. */
const OBSTACLES = {
  signature: signed,
  'test-data': testData,
  twin: twinInUtf8,
  pin: pinned,
  type: refusedByType,
  bytes: holdsBytes,
  repository: neededByRepository,
  habit: habitOfType,
} satisfies Record<string, (input: Input, move: Move) => Found>;

const ALL_KINDS = Object.keys(OBSTACLES) as ObstacleKind[];

/** Each is looked for only when it is asked for. */
export function* obstacles(
  input: Input,
  move: Move,
  kinds = ALL_KINDS,
): Generator<Obstacle, undefined> {
  for (const kind of kinds) {
    const found = OBSTACLES[kind](input, move);
    if (found) yield { kind, ...found };
  }
}

/** Whether `--fix` would have left the previous version in its encoding. */
export function isTiedTo(input: Input, old: Profile): boolean {
  const { path, history, project, unsafe } = input;
  const { previous = input.profile } = history;
  const before = { ...input, profile: previous, reader: readerOf(path, previous, project) };
  const bom = getsBom(before, NEW, { encoding: 'utf-8', ascii: false });
  const move = { decoded: old, from: old.encoding ?? LEGACY, to: 'utf-8', bom };
  return !unsafe && !obstacles(before, move).next().done;
}

function signed({ reader }: Input): Found {
  return reader.isSigned
    ? { reason: 'It is signed, and any change would void the signature.' }
    : undefined;
}

export function testData(input: Input): Found {
  const { path, reader, project } = input;
  const type = needOf(reader, 'exactBytes')?.type;
  if (!type && !isOldTestInput(input)) return undefined;
  // The sources of tests are built with the rest, and so move with the rest.
  const isBuilt = () =>
    project.pinsOn(path).some(({ kind, encoding }) => kind.isOfBuild && isLegacy(encoding));
  if (isSourceCode(extensionOf(path)) && !input.profile.decoded && isBuilt()) return undefined;
  return { reason: 'It looks like test data, which may need these very bytes.' };
}

/** A file that has only now left UTF-8 is an accident, in a test folder too. */
function isOldTestInput({ path, profile, history: { previous }, project }: Input): boolean {
  if (profile.encoding === 'utf-8' || isSourceCode(extensionOf(path))) return false;
  if (!isInTestFolder(project.ownPathOf(path))) return false;
  if (previous) return previous.encoding === profile.encoding;
  return project.isRepository ? project.isCommitted(path) : project.paths().length > 0;
}

function twinInUtf8({ path, project }: Input): Found {
  return hasTwinInUtf8(path, project)
    ? { reason: 'It has a twin in UTF-8, so its encoding is meant.' }
    : undefined;
}

function pinned(input: Input, move: Move): Found {
  const pins = pinsAgainst(input, move);
  const [pin] = pins;
  if (!pin) return pinnedByItself(input, move);
  return { reason: describePin(pin, input.project), place: placeOf(pin, input.project), pins };
}

/** A pin holds whatever encoding it names, but ASCII is the same in each. */
function pinsAgainst({ path, profile, project }: Input, { decoded, from, to, bom }: Move): Pin[] {
  const losesBom = profile.bom && !bom;
  if (decoded.ascii || (from === to && !(losesBom && mayYieldToBom(path)))) return [];
  const heeds = ({ kind }: Pin) => (kind.yieldsToBom ? !bom || isLegacy(from) : from !== to);
  return project.pinsOn(path).filter((pin) => heeds(pin) && holdsBack(pin, from, to));
}

/** This spares reading the pins for most files that lose a BOM. */
function mayYieldToBom(path: string): boolean {
  return PIN_KINDS.some((kind) => kind.yieldsToBom && kind.extensions?.includes(extensionOf(path)));
}

function pinnedByItself({ path, reader, project }: Input, { decoded, from, to }: Move): Found {
  if (!isLegacy(from) || areKindred(from, to)) return undefined;
  const mentions = ownMentions(path, decoded, declarationsOf(decoded, reader.syntax));
  const mention = mentions.find(({ encoding }) => areKindred(encoding, from));
  if (!mention) return undefined;
  const reason =
    'The encoding is named in the file itself, in a place that may speak of a response, a ' +
    'connection or other files.';
  return {
    reason,
    place: `${project.nameOf(path) || 'line'}:${lineNumberAt(decoded, mention.start)}`,
  };
}

function refusedByType(
  { reader, settings }: Input,
  { decoded, from, to, bom, newline }: Move,
): Found {
  // An override for just such files overrules their type.
  const { encodings } = settings.encoding.value;
  const isAskedFor = encodings.includes(to) && !encodings.includes(from) && from !== LEGACY;
  if (settings.hasOwnEncoding && isAskedFor) return undefined;
  const type =
    (to === from ? undefined : refusesEncoding(reader, from, to, decoded)) ??
    refusesBom(reader, to, bom, decoded) ??
    (newline && refusesNewline(reader, newline));
  return type && { reason: `File type: ${type.name}. ${type.why}` };
}

function refusesEncoding(reader: Reader, from: string, to: string, text: Profile) {
  const ofOld = typeThatTakes(reader, from);
  const takesBoth = ofOld && typeThatTakes(reader, to) && isUnicode(from) === isUnicode(to);
  if (ofOld && !takesBoth && !(isWide(to) && typeThatTakes(reader, to))) return ofOld;

  const utf8 = needOf(reader, 'readsUtf8');
  const isDeclared = declarationsOf(text, reader.syntax).length > 0;
  if (to !== 'utf-8' && utf8?.value === 'always' && !isDeclared) return utf8.type;
  return needOf(reader, 'sameEncoding')?.type;
}

function refusesBom(reader: Reader, to: string, bom: boolean, text: Profile): FileType | undefined {
  const need = needOf(reader, 'bom');
  if (bom) return need?.value === 'forbidden' && !text.bom ? need.type : undefined;
  if (need?.value === 'required') return need.type;
  const tells = needOf(reader, 'knowsUtf8ByBom');
  const losesSign = to === 'utf-8' && !text.ascii && !isBareUtf8(text);
  return tells?.value && losesSign ? tells.type : undefined;
}

function refusesNewline(reader: Reader, newline: Newline): FileType | undefined {
  const need = needOf(reader, 'newline') ?? needOf(reader, 'prefers');
  return need && need.value !== newline ? need.type : undefined;
}

/** Where code takes some of its characters for bytes. Each pattern reads a byte as a character. */
const BYTES_IN_CODE: { extensions?: string[]; pattern: RegExp; reason: string }[] = [
  {
    extensions: [...C_EXTENSIONS, 'ino', 'cu', 'm', 'mm'],
    // 'ä', but not L'ä'
    pattern: /(?<![\w\x80-\xff])'[\x80-\xff]{1,4}'/g,
    reason: 'It has a character constant beyond ASCII, whose value is its bytes.',
  },
  {
    extensions: ['sql'],
    pattern: /\b_binary\s{0,9}'(?:[^'\\\x80-\xff]|\\[^\x80-\xff]){0,4000}\\?[\x80-\xff]/gi,
    reason: 'It has a _binary literal, which holds bytes and no characters.',
  },
  {
    // `{i:0;s:5:"Größe";}`, with a backslash before the quote where it stands in SQL
    pattern: /(?<=^|[{;'"|])s:\d{1,9}:\\?"(?:[^"\x80-\xff]|"(?!;)){0,4000}[\x80-\xff]/gm,
    reason: "It has PHP's serialized strings, whose lengths count bytes.",
  },
];

function holdsBytes(
  { path }: Pick<Input, 'path'>,
  { decoded, from, to }: Pick<Move, 'decoded' | 'from' | 'to'>,
): Found {
  if (from === to || decoded.ascii || (isUnicode(from) && isUnicode(to))) return undefined;
  const rows = BYTES_IN_CODE.filter(
    ({ extensions }) => extensions?.includes(extensionOf(path)) ?? true,
  );
  for (const { offset, bytes } of decoded.text()) {
    const block = bytes.toString('latin1');
    for (const { extensions, pattern, reason } of rows) {
      for (const { index } of block.matchAll(pattern)) {
        if (!extensions || !isInRemark(leadOf(block, index))) return { reason, at: offset + index };
      }
    }
  }
  return undefined;
}

/** Whoever names an encoding has decided to convert. */
function asksToConvert(input: Input): boolean {
  return isSet(input, 'encoding') || input.settings.from.rank !== 'default';
}

function neededByRepository(input: Input, { decoded, from, to }: Move): Found {
  const { path, profile, history, project } = input;
  if (!isLegacy(from) || from === to || asksToConvert(input)) return undefined;
  const { previous } = history;
  // A file that was UTF-8 until this edit is an accident, in such a repository too.
  if (previous?.decoded && !previous.ascii) return undefined;
  const isOld = previous ? !previous.decoded : project.isCommitted(path);
  const isFree = () => isProse(path, profile) || readsUtf8(input) || isAmongUtf8(input);
  if ((!isOld && isFree()) || !dependsOnCodePage(project)) return undefined;
  const reason =
    'This repository depends on its code page: several of its files cannot be converted safely ' +
    'one by one, and half a conversion helps nobody.';
  return { reason, at: firstBeyondAscii(decoded) };
}

/** So many legacy files that may not be converted unasked make a repository depend on that. */
const FEWEST_TIED = 3;
const dependence = new WeakMap<Project, boolean>();

function dependsOnCodePage(project: Project): boolean {
  return remember(dependence, project, () => {
    let tied = 0;
    for (const { path, profile } of project.legacyFiles()) {
      if (needsItsCodePage({ path, profile, reader: readerOf(path, profile, project) }, project)) {
        tied++;
      }
      if (tied >= FEWEST_TIED) return true;
    }
    return false;
  });
}

type ReadFile = Pick<Input, 'path' | 'profile' | 'reader'>;

function needsItsCodePage(file: ReadFile, project: Project): boolean {
  const { path, profile, reader } = file;
  if (reader.isSkipped || isTestData(path) || isInTestFolder(path)) return false;
  if (!isProse(path, profile) && !readsUtf8(file)) return true;
  if (holdsBytes(file, { decoded: profile, from: LEGACY, to: 'utf-8' })) return true;
  const mentions = ownMentions(path, profile, declarationsOf(profile, reader.syntax));
  return mentions.length > 0 || project.pinnedCodePagesOf(path).length > 0;
}

/** The strings of these carry the encoding that their file declares. */
const WITH_BYTE_STRINGS: (Syntax | undefined)[] = ['python', 'ruby'];

/** Whether the row of a file's type says that its reader takes UTF-8 for the same characters. */
function readsUtf8({ profile, reader }: ReadFile, hasBom = true): boolean {
  const need = needOf(reader, 'readsUtf8');
  if (!need || (need.value === 'after-bom' && !hasBom)) return false;
  const declarations = WITH_BYTE_STRINGS.includes(reader.syntax)
    ? declarationsOf(profile, reader.syntax)
    : [];
  return !declaredEncodings(declarations).some(isLegacy);
}

const SHARED_FORMS: Record<Habit, string> = { wide: 'are in UTF-16', bom: 'have a BOM' };

function habitOfType(input: Input, { decoded, from, to, bom }: Move): Found {
  const { path, profile, project } = input;
  const leavesWide = isWide(from) && from !== to && !asksToConvert(input);
  const losesBom = from === 'utf-8' && to === from && profile.bom && !bom;
  if (!leavesWide && !losesBom) return undefined;
  const isReadRightly = to === 'utf-8' && readsUtf8(input, bom);
  if (decoded.ascii || isProse(path, profile) || isReadRightly) return undefined;

  const habit = leavesWide ? 'wide' : 'bom';
  if (!project.habitsOf(extensionOf(path)).includes(habit)) return undefined;
  const reason = `Other files of its type ${SHARED_FORMS[habit]} too. A program may need that.`;
  return { reason, at: firstBeyondAscii(decoded) };
}
