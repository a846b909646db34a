import { RULES } from '../rules/rules';
import { LONGEST_GLOB } from './glob-limits';
import { CHOICES, LONGEST_LIST } from './settings';

const oneOrList = (item: object, minItems: number) => ({
  anyOf: [item, { type: 'array', items: item, minItems, maxItems: LONGEST_LIST }],
});
const names = oneOrList({ anyOf: [{ type: 'string' }, { type: 'integer' }] }, 1);
const globs = oneOrList({ type: 'string', minLength: 1, maxLength: LONGEST_GLOB }, 0);
const only = (properties: object) => ({ type: 'object', additionalProperties: false, properties });

const settings = {
  encoding: {
    description: 'The accepted encoding, or a list. A fix converts to the first.',
    default: 'utf-8',
    ...names,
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
    ...names,
  },
  rules: only(
    Object.fromEntries(
      RULES.map(({ id, severity }) => [id, { default: severity, enum: CHOICES.severity }]),
    ),
  ),
};

/** What schema.json holds. */
export const SCHEMA = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'encoding-lint config',
  ...only({
    ...settings,
    editorconfig: {
      description: 'Take charset and end_of_line from .editorconfig.',
      default: true,
      type: 'boolean',
    },
    ignore: { description: 'Globs of files to leave alone.', ...globs },
    overrides: {
      description: 'Settings for some files. Later ones win.',
      type: 'array',
      maxItems: LONGEST_LIST,
      items: { ...only({ files: globs, ...settings }), required: ['files'] },
    },
    $schema: { type: 'string' },
  }),
};
