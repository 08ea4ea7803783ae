/** @deprecated Use `formatCents`. */
export const formatPrice = (cents: number | string): string => formatCents(Number(cents));

export const formatCents = (cents: number): string => (cents / 100).toFixed(2);
