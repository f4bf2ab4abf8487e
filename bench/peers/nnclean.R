# Prints the milliseconds that spatstat's nnclean takes, and the number of clutter events that it finds.
suppressMessages(library(spatstat))
arguments <- commandArgs(trailingOnly = TRUE)
p <- matrix(readBin(arguments[1], "double", file.size(arguments[1]) / 8), ncol = 3, byrow = TRUE)
pattern <- pp3(p[, 1], p[, 2], p[, 3], box3(range(p[, 1]), range(p[, 2]), range(p[, 3])))
seconds <- system.time(result <- nnclean(pattern, k = as.integer(arguments[2]), verbose = FALSE, plothist = FALSE))
cat(1000 * seconds[["elapsed"]], sum(result$data$label == "noise"), "\n")
