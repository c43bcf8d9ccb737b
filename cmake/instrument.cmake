# racheck_instrument(TARGET...) builds a plug-in, and the libraries that it calls, for `racheck fuzz`:
# with coverage counters, AddressSanitizer and UndefinedBehaviorSanitizer. One build serves libFuzzer,
# AFL++, `racheck run` and `racheck replay`. The runtime is not linked; racheck loads it.
set(RACHECK_INSTRUMENT_FLAGS -O1 -g -fsanitize=fuzzer-no-link,address,undefined)

function(racheck_instrument)
  foreach(language IN ITEMS C CXX)
    if(CMAKE_${language}_COMPILER_ID AND NOT CMAKE_${language}_COMPILER_ID MATCHES "Clang")
      message(FATAL_ERROR "racheck_instrument() needs clang; configure a new build folder with "
                          "CC=clang CXX=clang++")
    endif()
  endforeach()
  foreach(target IN LISTS ARGN)
    target_compile_options(${target} PRIVATE ${RACHECK_INSTRUMENT_FLAGS})
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  endforeach()
endfunction()
