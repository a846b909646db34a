import { expect, test } from 'vitest';
import { BOM, bytes, fixed, places } from '../../bytes';

test.each([
  [`key=${BOM}value\n`, '1:5', 'key=value\n'],
  ['one\rtwo\nthree\n', '1:4', 'one\ntwo\nthree\n'],
  ['one\r\r\ntwo\r\n', '1:4', 'one\r\ntwo\r\n'],
  ['a line of text\nwith a\0 NUL\n', '2:7', 'a line of text\nwith a NUL\n'],
])('warns of %j, and mends it only as an unsafe fix', (input, place, output) => {
  expect(places(input)).toEqual([`stray-character ${place}`]);
  expect(fixed(input)).toEqual(bytes(input));
  expect(fixed(input, { unsafeFixes: true })).toEqual(bytes(output));
});
