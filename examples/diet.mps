* A made-up diet: the cheapest beans and rice that give 8 units of protein.
NAME diet
ROWS
 N cost
 G protein
COLUMNS
 beans cost 2 protein 4
 rice cost 1 protein 1
RHS
 need protein 8
ENDATA
