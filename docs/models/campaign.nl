g3 1 1 0	# problem campaign
 3 2 1 0 0	# variables, constraints, objectives, ranges, equalities
 0 1	# non-linear constraints, objectives
 0 0	# network constraints
 0 2 0	# non-linear variables in constraints, objectives, both
 0 0 0 1	# network variables, functions, arithmetic, flags
 1 0 0 0 0	# binary, integer, non-linear integer in both, constraints, objectives
 4 3	# entries in J and G segments
 8 6	# longest names
 0 0 0 0 0	# defined variables
C0
n0
C1
n0
O0 1
o54
3
o3
n80
o0
n1
o2
n50
o44
o0
n3
o2
n-0.15
v0
o2
n30
o43
o0
n1
o2
n0.1
v1
o2
n5
o41
o2
n0.2
v1
r
1 260
1 0
b
0 0 100
0 0 100
0 0 1
k2
1
3
J0 2
0 3
1 2
J1 2
1 1
2 -100
G0 3
0 0
1 0
2 -20
