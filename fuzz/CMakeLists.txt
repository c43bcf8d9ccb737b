option(RACHECK_PARSER_FUZZERS "Link the fuzzers for racheck's own parsers (needs clang)" OFF)

if(RACHECK_TESTS OR RACHECK_PARSER_FUZZERS)
  add_subdirectory(parsers)
endif()
