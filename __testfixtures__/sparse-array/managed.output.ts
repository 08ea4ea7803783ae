import type { SparseArray } from './sparse-array.js';

// options: {"unsafe":true}
declare function useState<S>(initial: S | (() => S)): [S, (next: S | ((previous: S) => S)) => void];
declare function useRef<T>(initial: T): { current: T };
declare function shallowRef<T>(initial: T): { value: T };

export function usePhotos() {
  const [photos, setPhotos] = useState<SparseArray<string>>(new Array(6));
  const put = (slot: number, url: string) => {
    const next = photos.slice();
    next[slot] = url;
    setPhotos(next);
  };
  return { count: photos.filter(() => true).length, put };
}

export function useAnswers() {
  const [answers, setAnswers] = useState<SparseArray<string>>(() => []);
  const answer = (question: number, text: string) =>
    setAnswers((previous) => {
      const next = previous.slice();
      next[question] = text;
      return next;
    });
  return { answer, isOpen: (question: number) => answers[question] === undefined };
}

// A spread turns holes into values.
export function useDrafts() {
  const [drafts, setDrafts] = useState<SparseArray<string | undefined>>(new Array(6));
  return (text: string) => setDrafts([...drafts, text]);
}

export function useLog() {
  const [lines, setLines] = useState<(string | undefined)[]>([]);
  return (line?: string) => setLines([...lines, line]);
}

export function podium(results: { place: number; team: string }[]) {
  const teams = results.reduce<SparseArray<string>>((all, { place, team }) => {
    all[place] = team;
    return all;
  }, []);
  return teams.map((team) => team?.trim()).join();
}

export function totals(sales: { day: number; eur: number }[]) {
  return sales.reduce((sums, { day, eur }) => {
    sums[day] = (sums[day] ?? 0) + eur;
    return sums;
  }, [] as SparseArray<number>);
}

export function lengths(words: string[]) {
  return words.reduce<(number | undefined)[]>((all, word, index) => {
    all[index] = word.length;
    return all;
  }, []);
}

export function useUploads() {
  const urls = useRef<SparseArray<string>>([]);
  const pages = shallowRef<SparseArray<string>>(new Array(9));
  return {
    put: (slot: number, url: string) => void (urls.current[slot] = pages.value[slot] = url),
    has: (slot: number) => urls.current[slot] !== undefined,
  };
}
