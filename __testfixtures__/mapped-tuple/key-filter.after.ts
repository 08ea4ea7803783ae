holds<Same<Sized<['a', 'b']>, [['a'], ['b']]>>();
