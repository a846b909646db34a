import { RULES } from '../src/core/rules/rules';
import { LONGEST_GLOB } from '../src/core/naming/glob-limits';
import { CHOICES } from '../src/repo/config/settings';
import { LONGEST_LIST } from '../src/repo/config/values';

function oneOrList(item: object, minItems: number): object {
  return { anyOf: [item, { type: 'array', items: item, minItems, maxItems: LONGEST_LIST }] };
}

function objectOf(properties: object): object {
  return { type: 'object', additionalProperties: false, properties };
}

const NAMES = oneOrList({ anyOf: [{ type: 'string' }, { type: 'integer' }] }, 1);
const GLOBS = oneOrList({ type: 'string', minLength: 1, maxLength: LONGEST_GLOB }, 0);
const LEVELS = RULES.map(({ id, severity }) => [id, { default: severity, enum: CHOICES.severity }]);

const SETTINGS = {
  encoding: {
    description: 'The accepted encoding, or a list. A fix converts to the first.',
    default: 'utf-8',
    ...NAMES,
  },
  bom: {
    description: 'Whether a UTF-8 file starts with a BOM.',
    default: 'forbid',
    enum: CHOICES.bom,
  },
  newline: {
    description: 'The line endings that pass.',
    default: 'consistent',
    enum: CHOICES.newline,
  },
  from: {
    description: 'What a file that is not Unicode was saved in: auto, none, a name or a list.',
    default: 'auto',
    ...NAMES,
  },
  existing: {
    description:
      'What an edited old file is held to: the settings (fix), the form that it had (keep), or ' +
      'that form where nothing is set (auto).',
    default: 'auto',
    enum: CHOICES.existing,
  },
  siblings: {
    description:
      'Whether a file may be saved as most files like it are: never (ignore), despite a general ' +
      'setting (follow), or where nothing is set (auto).',
    default: 'auto',
    enum: CHOICES.siblings,
  },
  rules: objectOf(Object.fromEntries(LEVELS)),
};
const OVERRIDE = { ...objectOf({ files: GLOBS, ...SETTINGS }), required: ['files'] };

/** What schema.json holds. */
export const SCHEMA = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'encoding-lint config',
  ...objectOf({
    ...SETTINGS,
    editorconfig: {
      description: 'Take charset and end_of_line from .editorconfig.',
      default: true,
      type: 'boolean',
    },
    hook: {
      description: 'Whether the hook that install writes fixes files, or only checks them.',
      default: 'fix',
      enum: CHOICES.hook,
    },
    ignore: { description: 'Globs of files to leave alone.', ...GLOBS },
    overrides: {
      description: 'Settings for some files. Later ones win.',
      type: 'array',
      maxItems: LONGEST_LIST,
      items: OVERRIDE,
    },
    $schema: { type: 'string' },
  }),
};
