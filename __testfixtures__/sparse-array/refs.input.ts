// options: {"unsafe":true}
interface RefObject<T> {
  current: T;
}
declare function useRef<T>(initial: T): RefObject<T>;
interface Item {
  focus(): void;
}

export function useRows() {
  const rowsRef = useRef<Item[]>([]);
  return {
    add: (index: number, item: Item) => void (rowsRef.current[index] = item),
    drop: (index: number) => delete rowsRef.current[index],
    focus: (index: number) => rowsRef.current[index]?.focus(),
  };
}

// A read that trusts every slot is the bug to hear of.
export function useTabs() {
  const tabsRef = useRef<Item[]>([]);
  return {
    drop: (index: number) => delete tabsRef.current[index],
    focus: (index: number) => tabsRef.current[index].focus(),
  };
}

export function useCells() {
  const cellsRef = useRef<(Item | undefined)[]>([]);
  return {
    add: (index: number, item: Item) => void (cellsRef.current[index] = item),
    drop: (index: number) => delete cellsRef.current[index],
  };
}

export function useMarks() {
  const marksRef = useRef<(Item | undefined)[]>([undefined]);
  return (index: number) => delete marksRef.current[index];
}

export interface Store {
  listRef: RefObject<Array<Item | null>>;
  labelsRef: RefObject<string[]>;
}

export function register(store: Store, index: number, item: Item) {
  const list = store.listRef.current;
  const { labelsRef } = store;
  list[index] = item;
  return () => {
    delete list[index];
    delete labelsRef.current[index];
  };
}

// Filled in order as a list is rendered.
export function useButtons(names: string[]) {
  const buttonsRef = useRef<(Item | undefined)[]>([]);
  const attach = (index: number) => (item: Item) => void (buttonsRef.current[index] = item);
  return [names.map((_, index) => attach(index)), (index: number) => buttonsRef.current[index]?.focus()];
}

export function useCache() {
  const cacheRef = useRef<Record<string, string[]>>({});
  return (key: string) => delete cacheRef.current[key];
}

const shelves = new Map<string, Item[]>();
export const clear = (shelf: string, index: number) => delete shelves.get(shelf)![index];
