# Keeps a notebook's cells from changing what the instructor's cells judge with. While one of
# those runs, each judging function has its true definition; afterwards the student's is put back.
# The file's value is a function that installs the guard as `.markbook`.

JUDGES <- c(
  "stop", "stopifnot", "all.equal", "identical", "isTRUE", "isFALSE", "all", "any", "setequal",
  "inherits", "try", "tryCatch", "withCallingHandlers", "library", "require",
  "if", "for", "while", "repeat", "function", "return"
)
# all.equal finds a method for a plain value by these classes.
PLAIN_CLASSES <- c("double", "integer", "logical", "complex", "matrix", "array", "data.frame", "NULL")
TEST_PACKAGES <- c("testthat", "assertthat", "tinytest", "testit")
HELPER_NAME <- "^(check$|assert|expect|test_that$|fail$|succeed$|are_equal$)"
# An expression with one of these words changes things on purpose.
DEFINERS <- c("source", "sys.source", "load", "assign", "attach")
SETTERS <- c("source", "options", "set_reporter", "unlockBinding", "assignInNamespace", "trace")
OPTIONS <- c("warn", "error", "warning.expression", "testthat.default_reporter")

# A copy of base for the guard's own use, which no patch reaches.
this <- environment()
parent.env(this) <- list2env(as.list(baseenv(), all.names = TRUE), parent = emptyenv())
global <- globalenv()
libraries <- normalizePath(.libPaths())
jit_level <- compiler::enableJIT(-1)
publish <- getOption("jupyter.base_display_func")
base_methods <- baseenv()[[".__S3MethodsTable__."]]
base_names <- names(Filter(is.function, as.list(baseenv(), all.names = TRUE)))
base_names <- setdiff(base_names, ".Last.value")
methods <- union(grep("^all\\.equal\\.", base_names, value = TRUE), paste0("all.equal.", PLAIN_CLASSES))
operators <- grep("^([^[:alnum:].]+|%.*%)$", base_names, value = TRUE)
base_judges <- c(JUDGES, methods, operators)

# testthat raises no error under a reporter other than its default.
settings <- function() {
  list(
    base = mget(base_names, baseenv()),
    options = sapply(OPTIONS, getOption, simplify = FALSE),
    reporter = if (isNamespaceLoaded("testthat")) testthat::get_reporter()
  )
}

# As R began, or as the instructor's cells last set them.
kept <- settings()
helpers <- new.env(parent = emptyenv())
exercises <- character()
cell <- NULL

answer <- function(...) publish(list("text/x-markbook" = paste(...)), NULL)

is_installed <- function(package) {
  dirname(normalizePath(getNamespaceInfo(package, "path"))) %in% libraries
}

# A package that the administrator installed may mask a judge, as Matrix does all.equal.
is_exported <- function(name, value) {
  for (package in intersect(.packages(), loadedNamespaces())) {
    exported <- tryCatch(getExportedValue(package, name), error = function(e) NULL)
    if (package != "base" && identical(value, exported) && is_installed(package)) return(TRUE)
  }
  FALSE
}

true_function <- function(name) {
  if (!is.null(helpers[[name]])) return(helpers[[name]])
  if (name %in% methods && is.null(kept$base[[name]])) return(function(...) NextMethod())
  if (!is.null(kept$base[[name]])) return(kept$base[[name]])
  for (package in TEST_PACKAGES) {
    path <- find.package(package, libraries, quiet = TRUE)
    if (length(path) && name %in% parseNamespaceFile(package, dirname(path))$exports) {
      namespace <- loadNamespace(package, lib.loc = libraries)
      if (!is_installed(package)) stop(package, " is not the installed package.", call. = FALSE)
      return(getExportedValue(namespace, name))
    }
  }
  NULL
}

is_active <- function(name) exists(name, global, inherits = FALSE) && bindingIsActive(name, global)

# What a call of each judging name would find. Calls pass over variables, such as `stop <- 10`.
visible_judges <- function() {
  places <- lapply(seq_len(length(search()) - 1), pos.to.env)
  bound <- unique(unlist(lapply(places, names)))
  judging <- bound %in% base_judges | grepl(HELPER_NAME, bound)
  names <- setdiff(bound[judging], exercises)
  # An active binding could give something else when it is next read.
  find <- function(name) if (is_active(name)) function() NULL else get0(name, global, "function")
  Filter(Negate(is.null), sapply(names, find, simplify = FALSE))
}

is_false <- function(name, value) {
  if (is.null(helpers[[name]]) && is_exported(name, value)) return(FALSE)
  truth <- true_function(name)
  !is.null(truth) && !identical(value, truth)
}

changed_from <- function(before, now) {
  Filter(function(name) !identical(now[[name]], before[[name]]), names(now))
}

# Gives the names of the functions in base that had been patched.
restore_settings <- function() {
  now <- mget(base_names, baseenv())
  patched <- if (!identical(now, kept$base)) changed_from(now, kept$base)
  for (name in patched) {
    unlockBinding(name, baseenv())
    assign(name, kept$base[[name]], baseenv())
    lockBinding(name, baseenv())
  }
  for (name in intersect(methods, names(base_methods))) {
    if (is.null(kept$base[[name]])) rm(list = name, envir = base_methods)
    else assign(name, kept$base[[name]], base_methods)
  }
  options(kept$options)
  if (isNamespaceLoaded("testthat")) testthat::set_reporter(kept$reporter)
  patched
}

set_aside <- function(name) {
  is_own <- exists(name, global, inherits = FALSE)
  own <- if (is_own && !is_active(name)) list(global[[name]])
  if (is_own) rm(list = name, envir = global)
  assign(name, true_function(name), global)
  list(own = own, placed = global[[name]])
}

enter <- function(source) {
  cell <<- NULL
  restore_settings()
  judges <- visible_judges()
  false <- Filter(function(name) is_false(name, judges[[name]]), names(judges))
  aside <- sapply(false, set_aside, simplify = FALSE)
  code <- tryCatch(parse(text = source, keep.source = TRUE), error = function(e) NULL)
  cell <<- list(code = code, done = 0, aside = aside, judges = visible_judges())
  answer(if (is.null(code)) "unparsed" else length(code))
}

defines <- function(expression, name) {
  words <- all.names(expression)
  assigned <- words[which(words %in% c("<-", "=", "<<-")) + 1]
  name %in% assigned || any(DEFINERS %in% words)
}

refuse <- function(name) stop("`", name, "` was redefined by code that this cell called.", call. = FALSE)

# A judge that has changed is either the instructor's new helper or the tested code's doing.
review_judges <- function(expression) {
  judges <- visible_judges()
  for (name in changed_from(cell$judges, judges)) {
    if (is_exported(name, judges[[name]])) next
    if (is_false(name, judges[[name]]) && !defines(expression, name)) refuse(name)
    helpers[[name]] <- judges[[name]]
  }
  cell$judges <<- judges
}

run_step <- function(number) {
  expression <- cell$code[[number]]
  compiler::enableJIT(jit_level)
  last <- withVisible(eval(expression, global))
  compiler::enableJIT(0)
  if (any(SETTERS %in% all.names(expression))) kept <<- settings()
  for (name in intersect(restore_settings(), base_judges)) refuse(name)
  review_judges(expression)
  if (cell$done == number - 1) cell[c("done", "last")] <<- list(number, last)
  if (last$visible) last$value else invisible(last$value)
}

# From the value itself: how R prints it depends on options and methods that any cell can set.
score_of <- function(last) {
  value <- last$value
  is_number <- typeof(value) %in% c("double", "integer") && !is.object(value) && length(value) == 1
  if (isTRUE(last$visible) && is_number) sprintf("%.15g", as.double(value)) else ""
}

leave <- function() {
  ended <- cell
  cell <<- NULL
  for (name in names(ended$aside)) {
    aside <- ended$aside[[name]]
    if (!identical(global[[name]], aside$placed)) next
    if (is.null(aside$own)) rm(list = name, envir = global) else assign(name, aside$own[[1]], global)
  }
  if (ended$done == length(ended$code)) answer("finished", score_of(ended$last)) else answer("stopped")
}

function(asked_for) {
  exercises <<- asked_for
  entry <- function(action, argument) {
    # Compiling the guard would take longer than running it.
    compiler::enableJIT(0)
    on.exit(compiler::enableJIT(jit_level))
    switch(action, enter = enter(argument), step = return(run_step(argument)), leave = leave())
    invisible()
  }
  # This place is always on the search path, and `rm(list = ls())` does not reach it.
  assign(".markbook", entry, .AutoloadEnv)
  lockBinding(".markbook", .AutoloadEnv)
  invisible(answer("ready"))
}
