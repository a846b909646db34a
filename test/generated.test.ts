// `npm run generate` rewrites these two files from the source.
import { expect, test } from 'vitest';
import { SCHEMA } from '../src/config/schema';
import { EXPLANATIONS, RECIPES } from '../src/report/explanations';
import { RULES } from '../src/rules/rules';

const INTRODUCTION = `# Rules

<!-- Made from src/report/explanations.ts by "npm run generate". encoding-lint-disable-file -->

\`encoding-lint explain RULE\` prints the same text. [Settings](settings.md#rules-and-disable-comments) says how to turn a rule off.`;

function rulesPage() {
  const rows = RULES.map(
    ({ id, severity }) => `| [\`${id}\`](#${id}) | ${severity} | ${EXPLANATIONS[id].finds} |`,
  );
  const sections = RULES.map(({ id }) => {
    const { example, cause, fix, cure, recipes } = EXPLANATIONS[id];
    const more = recipes ? ` See [${recipes} files](#${recipes}-files).` : '';
    return `## ${id}\n\n${example}\n\n- **Cause.** ${cause}\n- **\`--fix\`.** ${fix}\n- **Cure.** ${cure}${more}`;
  });
  const guides = Object.entries(RECIPES).flatMap(([name, recipes]) => [
    `## ${name[0].toUpperCase()}${name.slice(1)} files`,
    ...recipes.map(
      ({ tool, note, code }) =>
        `**${tool}.** ${note}${code ? `\n\n\`\`\`\n${code.join('\n')}\n\`\`\`` : ''}`,
    ),
  ]);
  return `${[INTRODUCTION, ['| rule | default | finds |', '| --- | --- | --- |', ...rows].join('\n'), ...sections, ...guides].join('\n\n')}\n`;
}

test('docs/rules.md says what explain says', async () => {
  await expect(rulesPage()).toMatchFileSnapshot('../docs/rules.md');
});

test("schema.json is the validator's schema", async () => {
  await expect(`${JSON.stringify(SCHEMA, undefined, 2)}\n`).toMatchFileSnapshot('../schema.json');
});
