holds<Same<Fixed, [['id'], [], [['A', 'a'], ['B', 'b']]]>>();
