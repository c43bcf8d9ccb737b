# What scripts/bench needs besides racheck. None of it is installed.
add_executable(bare_loop bare_loop.c)
target_link_libraries(bare_loop PRIVATE racheck_runners)

racheck_add_plugin(wrong wrong.c)

add_library(empty_harness OBJECT empty_harness.c) # for lint; the benchmark links it to each engine
