# Runs irace with its defaults for peers.py, which answers each "run" line with a result.
# Usage: Rscript irace.R PARAMETERS INSTANCES RUNS SEED DEFAULTS, with ";" between the lines of a text

given <- gsub(";", "\n", commandArgs(trailingOnly = TRUE))
answers <- file("stdin", "r")

as_words <- function(configuration) {
  values <- configuration[1, !grepl("^\\.", names(configuration))]
  values <- values[, !is.na(values)]
  paste(names(values), sapply(values, format, digits = 15), sep = "=", collapse = " ")
}

runner <- function(experiment, scenario) {
  cat("run", experiment$instance, experiment$seed, as_words(experiment$configuration), "\n")
  flush(stdout())
  list(cost = as.numeric(readLines(answers, 1)))
}

parameters <- irace::readParameters(text = given[1])
defaults <- irace::readConfigurationsFile(parameters = parameters, text = given[5])
first <- tempfile()
write.table(defaults, first, row.names = FALSE)
scenario <- list(targetRunner = runner, instances = seq_len(as.integer(given[2])) - 1,
                 maxExperiments = as.integer(given[3]), seed = as.integer(given[4]) + 1,
                 configurationsFile = first, logFile = "")
cat("best", as_words(irace::irace(scenario, parameters)[1, ]), "\n")
