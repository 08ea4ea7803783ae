type Expected = { at: '0'; value: 'a' } | { at: '1'; value: 'b' };
holds<Same<ByHelper<['a', 'b']>, Expected>>();
holds<Same<ByKeys<['a', 'b']>, Expected>>();
holds<Same<ByPositions<['a', 'b']>, Expected>>();
