export interface Unit { params?: { select: string }[] }
export interface Layer { params?: { select: string }[]; depth: number }
interface Top { params?: { bind: string }[] }
export type Root<Spec> = Spec & Top;
export type Titled<Spec> = Root<Spec> & { title: string };

// arrayshift-ignore-next-line
export type Known<Spec> = Spec & { params?: { known: true }[] };
export type Harmless<Spec> = Spec & { tags: string[] };
