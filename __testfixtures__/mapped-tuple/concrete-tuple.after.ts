holds<Same<Labels, readonly [{ unit: 'kg' }, { unit: 'm' }]>>();
holds<Same<Paired<null>, [[null, 1], [null, 2]]>>();
holds<Same<Guarded, ['1px', '2px']>>();
