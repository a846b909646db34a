import { expect, test } from 'vitest';
import { withRetries } from '../../../src/repo/disk/attempt';

function failing(times, code) {
  const operation = () => {
    if (++operation.calls <= times) throw Object.assign(new Error(code), { code });
  };
  return Object.assign(operation, { calls: 0 });
}

test('on Windows, a rename that fails for a moment is tried again', () => {
  const rename = failing(2, 'EPERM');
  withRetries(rename, 'win32');
  expect(rename.calls).toBe(3);
});

test.each([
  ['win32', 'EBUSY', 8],
  ['win32', 'ENOSPC', 1],
  ['linux', 'EPERM', 1],
])('on %s, a lasting %s is reported after %i tries', (platform, code, calls) => {
  const rename = failing(Infinity, code);
  expect(() => withRetries(rename, platform)).toThrow(code);
  expect(rename.calls).toBe(calls);
});
