import { expect, test } from 'vitest';
import { at, hasShell, PROJECT } from './sandbox';

test.runIf(hasShell)("the README's sample output is the demo's", async () => {
  const project = at(PROJECT);
  const { status, stdout } = await project.run(process.execPath, 'scripts/demo.mjs');
  expect(status).toBe(0);
  expect(project.read('README.md')).toContain(`\`\`\`\n${stdout}\`\`\`\n`);
});
