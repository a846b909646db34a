import { differingStretch } from '../../core/damage/repair';
import { outlineOf, TOUCHABLE, type Damage } from '../../core/damage/versions';
import { refuseFix, type DetailedFinding } from '../../core/engine/finding';
import { rewrite } from '../../core/engine/rewrite';
import { withReader } from '../../core/engine/subject';
import { groupBy } from '../../core/list';
import { accepts } from '../../core/policy/accepted';
import { bomOfSettings, getsBom } from '../../core/policy/bom';
import type { Edit } from '../../core/policy/conversion';
import { isSet, NEW, NO_HISTORY, type Input } from '../../core/policy/facts';
import { identifyUnderPins } from '../../core/policy/legacy';
import {
  compareWith,
  readLike,
  readOldVersion,
  type OldVersion,
} from '../../core/policy/restoring';
import { isAmongUtf8 } from '../../core/policy/siblings';
import { remember } from '../../core/remember';
import { beforeAndAfter, DAMAGE } from '../../core/rules/lost-characters';
import { ruleThatJudges } from '../../core/rules/rules';
import { holds, wholeOf } from '../../core/text/blocks';
import { BEYOND_ASCII } from '../../core/text/bytes';
import { encodeExactly, REPLACEMENT } from '../../core/text/codec';
import type { Store } from '../../core/text/content';
import { mayHaveLostBytes } from '../../core/text/marks';
import { withPlaces, type Excerpt } from '../../core/text/places';
import type { Profile } from '../../core/text/profile';
import { bytesByLine } from '../../core/text/same-lines';
import type { Splice } from '../../core/text/splice';
import {
  bareLinesOf,
  carryForward,
  restoredLines,
  type BareLine,
  type Restored,
} from './carry-forward';

// Proves the damage between each suspect commit and its parent, and restores what is left of it.

/** A line of today's file, and the oldest change that damaged it. */
interface Recovered extends Restored {
  /** Nothing, where that is not committed yet. */
  commit: string | undefined;
  old: OldVersion;
}

/** A change that may have damaged a file. */
export interface SuspectChange {
  commit: string | undefined;
  before: Profile;
  after: Profile;
}

export interface Recovery {
  findings: DetailedFinding[];
  /** The file with every line that could be restored. */
  fixed: Profile | undefined;
}

/**
 * `changes` has the newest first, since that may have garbled the marks which an older one left.
 */
export async function recoverFile(
  input: Input,
  today: Profile,
  changes: AsyncIterable<SuspectChange>,
  store: Store,
): Promise<Recovery | undefined> {
  const original = bareLinesOf(today);
  const current = [...original];
  const recovered = new Map<number, Recovered>();

  for await (const { commit, before: previous, after: raw } of changes) {
    const staysLegacy = !raw.decoded && !previous.decoded;
    if (staysLegacy && !mayHaveLostBytes(wholeOf(previous.text), wholeOf(raw.text))) continue;
    const asCommitted = withReader({
      ...input,
      profile: raw,
      history: { ...NO_HISTORY, previous },
    });
    const old = readOldVersion(asCommitted, {}, previous);
    const damaged = old && (staysLegacy ? readLike(raw, old.profile) : decodedVersion(asCommitted));
    if (!old || !damaged) continue;

    const cameBackIn = raw.decoded ? undefined : damaged.encoding;
    const losses = compareWith(asCommitted, { ...old, isOnWayBack: true }, damaged, cameBackIn);
    const lines = losses.length > 0 ? bareLinesOf(damaged) : [];
    const carried = carryForward(lines, restoredLines(lines, losses), current);
    for (const [index, { damage, was }] of carried) {
      const certain = old.certain ? was : undefined;
      if (certain === undefined && recovered.has(index)) continue;
      recovered.set(index, { commit, damage, was: certain, old });
      if (certain !== undefined) current[index] = { offset: 0, text: certain };
    }
  }
  return recovered.size > 0 ? restore(input, today, original, recovered, store) : undefined;
}

/** A legacy file is read as its oldest sound version, since its damage may read as nothing else. */
export function readToday(input: Input, oldest: Profile | undefined): Profile | undefined {
  const { profile } = input;
  const isMarked =
    !profile.decoded && oldest?.decoded === false && holds(profile.text, REPLACEMENT);
  const old = isMarked ? readOldVersion(input, {}, oldest) : undefined;
  return old?.certain ? readLike(profile, old.profile) : decodedVersion(input);
}

function decodedVersion(input: Input): Profile | undefined {
  const { profile } = input;
  if (profile.seam || profile.malformed) return undefined;
  if (profile.decoded) return profile;
  const { origin, decoded } = identifyUnderPins(input);
  return origin.mixed ? undefined : decoded;
}

function restore(
  input: Input,
  today: Profile,
  original: BareLine[],
  recovered: Map<number, Recovered>,
  store: Store,
): Recovery {
  const inOrder = [...recovered].sort(([a], [b]) => a - b);
  const form = formOf(input, today, original, recovered);
  const encoding = form.encoding ?? today.encoding ?? 'utf-8';

  const outlines = new Map<OldVersion, Map<string, BareLine[]>>();
  function lastSoundText(line: string, old: OldVersion): Excerpt[] {
    const byOutline = remember(outlines, old, () =>
      groupBy(
        bareLinesOf(old.profile).filter(({ text }) => BEYOND_ASCII.test(text)),
        ({ text }) => outlineOf(text),
      ),
    );
    const [sound] = byOutline.get(outlineOf(line)) ?? [];
    return sound ? [{ label: 'may have been', line: sound.text }] : [];
  }

  const splices: Splice[] = [];
  const unplaced = inOrder.map(([index, { commit, damage, was = '', old }]) => {
    const { offset = 0, text: line = '' } = original[index] ?? {};
    // To bring back a mark, or what the file's encoding lacks, mends nothing.
    const fixable =
      was !== '' && !was.includes(REPLACEMENT) && encodeExactly(was, encoding) !== undefined;
    if (fixable) {
      splices.push({
        start: offset,
        end: offset + Buffer.byteLength(line),
        bytes: Buffer.from(was),
      });
    }
    const start = was ? differingStretch(line, was).start : Math.max(0, line.search(TOUCHABLE));
    return {
      at: offset + Buffer.byteLength(line.slice(0, start)),
      ...describeLoss(commit, damage, fixable),
      excerpts: was
        ? beforeAndAfter({ line, restored: was })
        : [{ label: 'damaged', line }, ...lastSoundText(line, old)],
    };
  });

  const fixed =
    splices.length > 0 ? rewrite(today, [{ ...form, splices: () => splices }], store) : undefined;
  const findings: DetailedFinding[] = withPlaces(today, unplaced);
  const refused = (one: DetailedFinding) =>
    refuseFix(one, 'the result would not read back as it should');
  return { fixed, findings: fixed ? findings : findings.map(refused) };
}

const SHORT_ID = 10;

function describeLoss(commit: string | undefined, damage: Damage, fixable: boolean) {
  const id = commit?.slice(0, SHORT_ID);
  const when = id ? `in commit ${id}` : 'since the last commit';
  const toSee = id ? `git show ${id}` : 'git diff HEAD';
  return {
    rule: ruleThatJudges('losses').id,
    severity: 'error',
    message: `characters became ${DAMAGE[damage].became} ${when}`,
    hint: fixable ? undefined : `What stood here is not certain. To see it, run: ${toSee}`,
    commit,
    fixable,
    fixed: false,
  } as const;
}

/** A file gets the form that it had before the damage, unless it or its siblings were converted. */
function formOf(
  input: Input,
  today: Profile,
  lines: BareLine[],
  recovered: Map<number, Recovered>,
): Edit {
  const { profile } = input;
  if (!profile.decoded) return { oldLines: bytesByLine(profile, today) };
  const restored = [...recovered.values()].filter(({ was }) => was !== undefined);
  const { encoding = 'utf-8', bom = false } = restored[0]?.old.profile ?? {};
  if (restored.length === 0 || profile.encoding !== 'utf-8') return {};
  const mayHaveBom =
    bomOfSettings(input, { encoding, ascii: false }).wants !== false || !isSet(input, 'bom');
  if (encoding === 'utf-8') return { bom: profile.bom || (bom && mayHaveBom) };

  const hasOtherText = lines.some(
    ({ text }, index) => BEYOND_ASCII.test(text) && recovered.get(index)?.was === undefined,
  );
  const isRefused = isSet(input, 'encoding') ? !accepts(input, encoding) : isAmongUtf8(input);
  const fits = restored.every(({ was = '' }) => encodeExactly(was, encoding));
  if (!hasOtherText && !isRefused && fits) return { encoding, bom };
  return { bom: profile.bom || getsBom(input, NEW, { encoding: 'utf-8', ascii: false }) };
}
