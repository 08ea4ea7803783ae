// Plans in the working directory, with the options given as JSON, and prints the seconds spent in each phase.
const { plan } = require('../dist/index.js');

const seconds = {};
let current = { phase: 'start', since: 0 };

function enter(phase) {
  const now = performance.now();
  seconds[current.phase] = (seconds[current.phase] ?? 0) + (now - current.since) / 1000;
  current = { phase, since: now };
}

plan({ ...JSON.parse(process.argv[2] ?? '{}'), onProgress: enter }).then(() => {
  enter('done');
  console.log(JSON.stringify(seconds));
});
