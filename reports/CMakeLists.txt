racheck_sources(sources .)
add_library(racheck_reports STATIC ${sources})
target_link_libraries(racheck_reports PUBLIC racheck_support)
