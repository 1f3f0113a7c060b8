# Compiles a program with rstan, and samples it at Stan's defaults on one core, once for each seed.
# Usage: Rscript sample.R REQUEST.json ANSWER.json
suppressMessages(library(rstan))
paths <- commandArgs(trailingOnly = TRUE)
request <- jsonlite::read_json(paths[1], simplifyVector = TRUE)

# The processor time includes that of child processes, such as the C++ compiler.
timed <- function(work) {
  spent <- system.time(value <- work)
  list(value = value, time = list(wall = spent[["elapsed"]], cpu = sum(spent[-3])))
}

# Debian's package BH is empty, and leaves Boost to the system.
boost <- if (dir.exists(system.file("include", package = "BH"))) NULL else "/usr/include"
compiled <- timed(stan_model(model_code = request$program, boost_lib = boost))

runs <- lapply(request$seeds, function(seed) {
  fit <- timed(suppressWarnings(sampling(compiled$value, data = request$data, seed = seed, refresh = 0, cores = 1)))
  list(
    job = fit$time,
    # The chains' own clocks, which leave out what R does around them.
    samplingSeconds = sum(get_elapsed_time(fit$value)),
    divergences = get_num_divergent(fit$value),
    chains = ncol(fit$value),
    draws = as.data.frame(fit$value)
  )
})
answer <- list(version = stan_version(), compiling = compiled$time, runs = runs)
jsonlite::write_json(answer, paths[2], auto_unbox = TRUE, digits = NA, dataframe = "columns")
