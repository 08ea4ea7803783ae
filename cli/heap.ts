import v8 from 'node:v8';

const MANY_PROJECTS = 12;

/**
 * V8 lets the heap grow to four times what is live before it collects. That is fastest for one large project, but in
 * a workspace it only piles up the programs of projects that are done.
 */
export function heapWatcher(): (project: string) => void {
  const seen = new Set<string>();
  return (project) => {
    if (!seen.has(project) && seen.add(project).size === MANY_PROJECTS)
      v8.setFlagsFromString('--heap-growing-percent=100');
  };
}
