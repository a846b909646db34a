import type { FileSettings } from '../../../core/policy/facts';
import { mayNeedMore } from '../../../core/filetypes/possible-needs';
import { remember } from '../../../core/remember';
import { levelOf } from '../../../core/rules/rule';
import { RULES } from '../../../core/rules/rules';
import { bitsOf, NOT_PLAIN, PLAIN, type Traits } from '../../../core/text/traits';
import { TESTED_TRAITS } from './text-traits';

// Asks the rules and the file types whether a plain file with some traits concerns any of them.

/** A few lines show these, whatever stands around them. */
const OF_ANY_LINE = bitsOf(['invisibles', 'replacement', 'odd-runs']);

const traitsOfRules = new WeakMap<FileSettings, Traits>();

export function wakesAnything(path: string, settings: FileSettings, traits: Traits): boolean {
  if (traits & NOT_PLAIN) return true;
  const ofRules = remember(traitsOfRules, settings, () => traitsThatWake(settings, 'on'));
  return (traits & ofRules) !== 0 || mayNeedMore(path, traits);
}

/** The traits that only rules which are off wake for. Looking for them would be wasted. */
export function unsoughtTraits(settings: FileSettings): Traits {
  return traitsThatWake(settings, 'off') & ~traitsThatWake(settings, 'on') & TESTED_TRAITS;
}

/** The traits of a text that only the rules about characters wake for. */
export function traitsOfCharacters(settings: FileSettings): Traits {
  const others = RULES.filter(({ judgesWholeFile }) => judgesWholeFile);
  return (
    traitsThatWake(settings, 'on') & ~traitsThatWake(settings, 'on', others) & OF_ANY_LINE & ~PLAIN
  );
}

function traitsThatWake(settings: FileSettings, state: 'on' | 'off', among = RULES): Traits {
  const rules = among.filter((rule) => (levelOf(rule, settings) === 'off') === (state === 'off'));
  const lists = rules.map(({ wakesFor }) =>
    typeof wakesFor === 'function' ? wakesFor(settings) : wakesFor,
  );
  return lists.reduce((bits, list) => bits | bitsOf(list), 0);
}
