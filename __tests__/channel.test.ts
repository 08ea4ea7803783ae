// The pipe to the native compiler, with that compiler at its other end.
import { expect, onTestFinished, test } from 'vitest';
import { connectAhead } from '../engine/compiler/native/bundled.js';
import { ROOT } from './support/project.js';

function open() {
  const { channel } = connectAhead(ROOT);
  onTestFinished(channel.close);
  return channel;
}

const testWithChannel = test.skipIf(process.platform === 'win32');

testWithChannel('each request gets its own answer, in whatever order those sent ahead are claimed', () => {
  const channel = open();
  // Together they are more than a pipe holds, and they straddle each size at which the framing changes.
  const payloads = [0, 1, 255, 4000, 65_535, 65_536, 3_000_000, 256].map((size) =>
    'é'.repeat(size % 2).padEnd(size, 'x'),
  );
  channel.sendAhead(payloads.map((payload) => ['echo', payload]));
  expect(channel.requestSync('echo', 'not foretold')).toBe('not foretold');
  for (const payload of payloads.toReversed()) expect(channel.requestSync('echo', payload) === payload).toBe(true);
});

testWithChannel('a failure is thrown at whoever claims it, and at nobody else', () => {
  const channel = open();
  channel.sendAhead([['noSuchMethod', '{}']]);
  expect(channel.requestSync('echo', 'fine')).toBe('fine');
  expect(() => channel.requestSync('noSuchMethod', '{}')).toThrow(/noSuchMethod/);
});

testWithChannel('a closed channel takes no request', () => {
  const channel = open();
  channel.close();
  expect(() => channel.requestSync('echo', '')).toThrow('closed');
  expect(() => channel.sendAhead([['echo', '']])).toThrow('closed');
});
