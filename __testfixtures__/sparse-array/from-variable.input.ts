// options: {"unsafe": true}
export {};

interface Trie {
  children: Trie[];
}
function createTrie(): Trie {
  const children: Trie[] = [];
  return { children };
}
const descend = (trie: Trie, letter: number) => (trie.children[letter] ??= createTrie());

class Board {
  private marks: string[];
  constructor(size: number) {
    const blank: string[] = new Array(size);
    this.marks = blank;
  }
  mark(cell: number, sign: string) {
    if (!this.marks[cell]) this.marks[cell] = sign;
  }
}

// Written under the variable's name, and tested under the field's.
interface Layout {
  columnOf: number[];
}
function layOut(ids: number[]): Layout {
  const columns: number[] = [];
  ids.forEach((id, column) => (columns[id] = column));
  return { columnOf: columns };
}
const hasColumn = (layout: Layout, id: number) => layout.columnOf[id] !== undefined;

interface Cache {
  hits: (string | undefined)[];
}
function createCache(): Cache {
  const hits: string[] = [];
  return { hits };
}
const remember = (cache: Cache, id: number, text: string) => void (cache.hits[id] = text);

// The variable shows the holes itself, so there is one finding.
interface Ranking {
  places: string[];
}
function rank(entries: [number, string][]): Ranking {
  const places: string[] = [];
  for (const [place, name] of entries) if (!places[place]) places[place] = name;
  return { places };
}
const winnerAt = (ranking: Ranking, place: number) => ranking.places[place] ?? 'nobody';

// Dense: the variable is appended to.
interface Queue {
  tasks: string[];
}
function createQueue(names: string[]): Queue {
  const tasks: string[] = [];
  for (const name of names) tasks.push(name);
  return { tasks };
}
const rename = (queue: Queue, at: number, name: string) => (queue.tasks[at] ||= name);

// The search is the bug, so the field is not retyped.
interface Upload {
  chunks: (string | undefined)[];
}
function startUpload(count: number): Upload {
  const chunks: string[] = new Array(count);
  return { chunks };
}
const receive = (upload: Upload, at: number, text: string) => void (upload.chunks[at] = text);
const isDone = (upload: Upload) => upload.chunks.every((chunk) => chunk !== undefined);
