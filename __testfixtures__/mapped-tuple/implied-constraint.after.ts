holds<Same<Ids<Chain<[{ id: 'a' }, { id: 'b' }]>>, ['a', 'b']>>();
holds<Same<Args<(a: 1, b: 2) => void>, [[1], [2]]>>();
