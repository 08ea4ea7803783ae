// The script of the thread behind the ESLint plugin.
import { runAsWorker } from 'synckit';
import { Linter } from './linter.js';
import type { Lint } from './protocol.js';

const linter = new Linter();
const lint: Lint = (request) => linter.lint(request);
runAsWorker(lint);
