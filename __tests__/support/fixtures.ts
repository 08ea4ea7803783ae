import fs from 'node:fs';
import path from 'node:path';
import { ROOT, TestProject, tsconfig } from './project.js';

const DIRECTORY = path.join(ROOT, '__testfixtures__');

/**
 * A fixture is `<case>.input.ts`, or a folder of such files. Beside them lie `.output.ts`, `.findings.txt` and,
 * optionally, `.after.ts`: code that must compile when appended to the output. A first line of
 * `// options: {…}` gives plan options and `compilerOptions`.
 */
export const FIXTURES = fs.readdirSync(DIRECTORY).flatMap((transform) =>
  fs.readdirSync(path.join(DIRECTORY, transform), { withFileTypes: true }).flatMap((entry) => {
    const [name] = entry.name.split('.');
    const stem = path.join(DIRECTORY, transform, name);
    if (!entry.isDirectory() && !entry.name.includes('.input.')) return [];
    const inputs = entry.isDirectory()
      ? fs
          .readdirSync(stem)
          .filter((file) => file.includes('.input.'))
          .map((file) => path.join(stem, file))
      : [path.join(DIRECTORY, transform, entry.name)];
    const files = inputs.map((input) => ({
      name: `src/${path.basename(input).replace('.input.', '.')}`,
      text: fs.readFileSync(input, 'utf8'),
      output: input.replace('.input.', '.output.'),
      after: input.replace('.input.', '.after.'),
    }));
    const [, json = '{}'] = files.map(({ text }) => /^\/\/ options: (.*)/.exec(text)).find(Boolean) ?? [];
    const { compilerOptions, ...options } = JSON.parse(json);
    return {
      title: `${transform}/${name}`,
      files,
      findings: entry.isDirectory() ? path.join(stem, 'findings.txt') : `${stem}.findings.txt`,
      options: { transforms: [transform], ...options },
      setUp: () =>
        new TestProject({
          'tsconfig.json': tsconfig(compilerOptions),
          ...Object.fromEntries(files.map((file) => [file.name, file.text])),
        }),
    };
  }),
);
