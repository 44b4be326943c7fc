\\ Prints macros/theory/src/gf2/cyclotomic.txt, proving each prime: gp -q < scripts/mersenne_factors.gp
default(parisizemax, 10^9);
default(factor_proven, 1);
{
  for (d = 1, 256,
    f = factor(polcyclo(d, 2));
    print1(d, ":");
    for (i = 1, #f~, for (j = 1, f[i, 2], print1(" ", f[i, 1])));
    print();
  );
}
