// options: {"unsafe":true,"compilerOptions":{"jsx":"preserve"}}
declare global { namespace JSX { interface IntrinsicElements { p: object } } }
export function names(rows: { id: number }[] & { name: string }[]) {
  // @ts-expect-error map sees only ids
  const all = rows.map((row) => row.name);
  // @ts-expect-error this one is still needed
  const wrong: string = rows.length;
  return (
    <p>
      {/* @ts-expect-error */}
      {rows.map((row) => row.name + all + wrong)}
    </p>
  );
}
