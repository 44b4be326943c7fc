n <- 10000
row <- function(call, seed, kind = "Mersenne-Twister") {
  set.seed(seed, kind = kind)
  name <- if (kind == "Mersenne-Twister") call else paste(kind, call)
  cat("R", name, sprintf("%.17g", c(seed, eval(str2lang(call)))), sep = "\t")
  cat("\n")
}
for (seed in c(-1, -2147483647, 2147483647)) {
  for (call in c("runif(n)", "rexp(n,3)", "rnorm(n)", "sample(n)")) {
    row(call, seed)
    row(call, seed, "L'Ecuyer-CMRG")
  }
  for (size in c("1", "65536", "65537", "4000000000000000")) row(sprintf("sample(%s,n,TRUE)", size), seed)
  for (size in c("10000000", "10000001")) row(sprintf("sample(%s,n)", size), seed)
}
