holds<Same<Plain<[a: Field<1>, ...rest: Field<2>[]]>, [a: 1, ...rest: 2[]]>>();
