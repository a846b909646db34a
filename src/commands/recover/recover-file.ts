import { differingStretch } from '../../core/damage/repair';
import { TOUCHABLE, type Damage } from '../../core/damage/versions';
import { refuseFix, type DetailedFinding } from '../../core/engine/finding';
import { withReader } from '../../core/engine/subject';
import { rewrite } from '../../core/engine/rewrite';
import type { Edit } from '../../core/policy/conversion';
import { rulingOnEncoding } from '../../core/policy/encoding';
import { ALL_NEW, NEW, NO_HISTORY, type Input } from '../../core/policy/facts';
import { identifyUnderPins } from '../../core/policy/legacy';
import {
  compareWith,
  formToRestore,
  readOldVersion,
  type OldVersion,
} from '../../core/policy/restoring';
import { beforeAndAfter, DAMAGE } from '../../core/rules/lost-characters';
import { ruleThatJudges } from '../../core/rules/rules';
import { holds } from '../../core/text/blocks';
import { encodeExactly, REPLACEMENT } from '../../core/text/codec';
import type { Store } from '../../core/text/content';
import { withPlaces } from '../../core/text/places';
import type { Profile } from '../../core/text/profile';
import { bytesByLine } from '../../core/text/same-lines';
import type { Splice } from '../../core/text/splice';
import type { BlobReader } from '../../repo/history/earlier-versions';
import {
  bareLinesOf,
  carryForward,
  restoredLines,
  type BareLine,
  type Restored,
} from './carry-forward';
import type { Suspect } from './suspects';

// Proves the damage between each suspect commit and its parent, and restores what is left of it.

/** A line of today's file, and the oldest commit that damaged it. */
interface Recovered extends Restored {
  commit: string;
  old: OldVersion;
}

export interface Recovery {
  findings: DetailedFinding[];
  /** The file with every line that could be restored. */
  fixed: Profile | undefined;
}

export async function recoverFile(
  input: Input,
  suspects: Suspect[],
  blobs: BlobReader,
  store: Store,
): Promise<Recovery | undefined> {
  const today = decodedVersion(input);
  if (!today) return undefined;
  const original = bareLinesOf(today);
  const current = [...original];
  const recovered = new Map<number, Recovered>();

  // The newest comes first, since it may have garbled the marks that an older one left.
  for (const { commit, before, after } of suspects) {
    const [previous, raw] = [await blobs.read(before), await blobs.read(after)];
    const asCommitted =
      raw && withReader({ ...input, profile: raw, history: { ...NO_HISTORY, previous } });
    const damaged = asCommitted && decodedVersion(asCommitted);
    const old = damaged && previous && readOldVersion(asCommitted, {}, previous);
    if (!old || (!raw.decoded && !previous.decoded && !holds(raw.text, '?'))) continue;

    const cameBackIn = raw.decoded ? undefined : damaged.encoding;
    const losses = compareWith(asCommitted, old, damaged, cameBackIn);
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
  const form = formOf(input, today, inOrder.find(([, { was }]) => was !== undefined)?.[1].old);
  const encoding = form.encoding ?? today.encoding ?? 'utf-8';

  const splices: Splice[] = [];
  const unplaced = inOrder.map(([index, { commit, damage, was = '' }]) => {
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
      excerpts: was ? beforeAndAfter({ line, restored: was }) : [{ label: 'damaged', line }],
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

function describeLoss(commit: string, damage: Damage, fixable: boolean) {
  const id = commit.slice(0, SHORT_ID);
  return {
    rule: ruleThatJudges('losses').id,
    severity: fixable ? 'error' : 'warning',
    message: `characters became ${DAMAGE[damage].became} in commit ${id}`,
    hint: fixable ? undefined : `What stood here is not certain. To see it, run: git show ${id}`,
    commit,
    fixable,
    fixed: false,
  } as const;
}

/** A file keeps the encoding that it has. One that is all ASCII now may get its old one back. */
function formOf(input: Input, today: Profile, old: OldVersion | undefined): Edit {
  const { profile } = input;
  if (!profile.decoded) return { oldLines: bytesByLine(profile, today) };
  if (!profile.ascii || !old) return {};
  return formToRestore(input, rulingOnEncoding(input, ALL_NEW), NEW, old.profile);
}
