\ Projects within a budget
Maximize
 worth: 5 a + 4 b + 3 c + 6 d[0,1] + 1.5 Constant + [ 4 b * c - 2 a ^2 ] / 2
Subject To
 one: a + b = 1
 room: 3 a + 2 b + 2 c + 4 d[0,1] <= 6.5
 few: a + c + d[0,1] - Rgfew = 1
Bounds
 0 <= Rgfew <= 1
 Constant = 1
 c <= 1
Binaries
 a b d[0,1]
Generals
 c
End
