// A ts-morph script.
export function migrate(project, { to }) {
  project.getSourceFileOrThrow('invoice.ts').getClassOrThrow('Invoice').getMethodOrThrow('total').rename(to);
}
