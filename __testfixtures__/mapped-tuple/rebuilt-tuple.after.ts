holds<Same<[Filtered<[1, 2]>, Excluded<[1]>, Reached<{ fields: ['a'] }>], [[[1], [2]], [[1]], [['a']]]>>();
