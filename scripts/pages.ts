// The pages of the manual that are made from the source's tables.
import { groupBy } from '../src/core/list';
import { NEEDS } from '../src/core/filetypes/needs';
import { PIN_KINDS } from '../src/core/naming/pin-table';
import { SYNTAXES } from '../src/core/filetypes/syntaxes';
import { FILE_TYPES } from '../src/core/filetypes/table';
import { RULES } from '../src/core/rules/rules';

const code = (text) => `\`${text}\``;

const listOf = (extensions) => code(extensions.map((extension) => `.${extension}`).join(' '));
const sentenceCase = (text) => text[0].toUpperCase() + text.slice(1);

function page(...blocks) {
  return `${blocks.flat(Infinity).join('\n\n')}\n`;
}

function table(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

export function rulesPage() {
  const rows = RULES.map(({ id, severity, explanation }) => [
    `[${code(id)}](#${id})`,
    severity,
    explanation.finds,
  ]);
  return page(
    '# Rules',
    '<!-- Made from src/core/rules by "npm run generate". encoding-lint-disable-file -->',
    'Each finding names its rule. Look that up here, or run `encoding-lint explain RULE`, which ' +
      'adds an example, the usual causes, and how to save UTF-8 from PowerShell and editors. ' +
      'To change a level, see [Settings](settings.md#turn-a-rule-off).',
    table(['Rule', 'Default', 'What it finds'], rows),
    RULES.map(ruleSection),
  );
}

function ruleSection({ id, explanation: { fix } }) {
  return [`## ${id}`, `With ${code('--fix')}: ${fix[0].toLowerCase()}${fix.slice(1)}`];
}

/** Replaces what stands between the two comments that mark a generated table in a page. */
function withTable(markdown, name, content) {
  const start = `<!-- ${name}: made by "npm run generate" -->`;
  const end = `<!-- end of ${name} -->`;
  const before = markdown.slice(0, markdown.indexOf(start));
  const after = markdown.slice(markdown.indexOf(end));
  return `${before}${start}\n\n${content}\n\n${after}`;
}

function describeType({ name, extensions, condition }) {
  const files = [extensions ? listOf(extensions) : 'any file', condition?.words ?? []].flat();
  return `${name}: ${files.join(' ')}`;
}

export function fileTypesPage(markdown) {
  const types = Array.from(
    groupBy(FILE_TYPES, ({ needs }) => needs),
    ([needs, same]) => [same.map(describeType).join('<br>'), NEEDS[needs].effect],
  );
  const declarations = Object.values(SYNTAXES).map(({ name, extensions, isUniversal }) => [
    sentenceCase(name),
    isUniversal ? 'Any file' : listOf(extensions),
  ]);
  const pins = PIN_KINDS.map(({ keptIn, holdsFor }) => [keptIn, sentenceCase(holdsFor)]);
  const tables = {
    'file types': table(['Files', 'Exception'], types),
    declarations: table(['Declaration', 'Files'], declarations),
    pins: table(['An encoding named in', 'Holds for'], pins),
  };
  return Object.entries(tables).reduce(
    (text, [name, content]) => withTable(text, name, content),
    markdown,
  );
}
