# Times glmnet's multi-response path on prepared folds, and writes the last fit with at most the wanted number of words.
suppressMessages(library(glmnet))
arguments <- commandArgs(trailingOnly = TRUE)
sizes <- as.integer(arguments[1:4])
samples <- sizes[1]; words <- sizes[2]; voxels <- sizes[3]; basis_size <- sizes[4]
read_rows <- function(path, columns) matrix(readBin(path, "double", samples * columns), samples, columns, byrow = TRUE)

for (stem in arguments[-(1:4)]) {
  x <- read_rows(paste0(stem, ".x"), words)
  y <- read_rows(paste0(stem, ".y"), voxels)
  cost <- system.time(fit <- glmnet(x, y, family = "mgaussian", dfmax = basis_size, standardize = FALSE))
  last <- max(which(fit$df <= basis_size))
  writeBin(as.vector(t(vapply(fit$beta, function(path) as.vector(path[, last]), numeric(words)))), paste0(stem, ".glmnet"))
  # glmnet divides the squared loss by 2n, and NeuroBasis by sqrt(n).
  cat(cost[["user.self"]] + cost[["sys.self"]], sprintf("%.17g", fit$lambda[last] * 2 * sqrt(samples)), "\n")
}
