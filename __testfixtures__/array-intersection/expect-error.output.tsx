// options: {"unsafe":true,"compilerOptions":{"jsx":"preserve"}}
declare global { namespace JSX { interface IntrinsicElements { p: object } } }
export function names(rows: Array<{ id: number } & { name: string }>) {
  const all = rows.map((row) => row.name);
  // @ts-expect-error this one is still needed
  const wrong: string = rows.length;
  return (
    <p>
      {rows.map((row) => row.name + all + wrong)}
    </p>
  );
}
