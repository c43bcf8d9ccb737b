option(RACHECK_PARSER_FUZZERS "Link the fuzzers for racheck's own parsers (needs clang)" OFF)

set(libraries ${CMAKE_INSTALL_LIBDIR}/racheck)
file(RELATIVE_PATH libraries_from_program /${CMAKE_INSTALL_BINDIR} /${libraries})

racheck_sources(sources .)
list(FILTER sources EXCLUDE REGEX "/fuzz/([.]/)?(drivers|harness|parsers)/[^/]*$")
add_library(racheck_fuzz STATIC ${sources})
target_link_libraries(racheck_fuzz PUBLIC racheck_runners)
target_compile_definitions(racheck_fuzz
                           PRIVATE RACHECK_LIBRARIES_FROM_PROGRAM="${libraries_from_program}")
racheck_embed(racheck_fuzz fuzz/driver_sources fuzz/harness/harness.h fuzz/drivers/afl.c
              fuzz/drivers/libfuzzer.c)

# An engine's process has clang's sanitizers, and cannot take a second set.
if(NOT RACHECK_SANITIZE)
  racheck_sources(sources harness)
  add_library(racheck_harness SHARED ${sources})
  target_link_libraries(racheck_harness PRIVATE racheck_fuzz)
  # Without a soname, a driver is linked to it by its whole path. Its own symbols stay hidden, so
  # that none can take the place of a plug-in's.
  set_target_properties(racheck_harness PROPERTIES OUTPUT_NAME racheck-harness NO_SONAME ON
                                                   LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_options(racheck_harness PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
  install(TARGETS racheck_harness LIBRARY DESTINATION ${libraries})

  # A clang without its sanitizer runtime is common, and must not stop the build.
  find_program(RACHECK_CLANG clang DOC "Builds the instrumented copy of the reference")
  execute_process(COMMAND ${RACHECK_CLANG} ${RACHECK_INSTRUMENT_FLAGS} -shared -x c /dev/null
                          -o ${CMAKE_CURRENT_BINARY_DIR}/empty.so
                  RESULT_VARIABLE clang_status OUTPUT_QUIET ERROR_QUIET)
endif()

# Builds the instrumented plug-in `name`.so with clang, whichever compiler builds the rest.
# The other arguments are its C files and the libraries that it calls.
function(racheck_add_instrumented_plugin name)
  set(output ${PROJECT_BINARY_DIR}/${name}.so)
  file(GLOB headers ${PROJECT_SOURCE_DIR}/runners/include/*.h
       ${PROJECT_SOURCE_DIR}/runners/adapters/reference/*.h)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${RACHECK_CLANG} ${RACHECK_INSTRUMENT_FLAGS} -shared -fPIC -I${PROJECT_SOURCE_DIR}
            -I${PROJECT_SOURCE_DIR}/runners/include "-DRACHECK_VERSION=\"${PROJECT_VERSION}\""
            ${ARGN} -o ${output}
    DEPENDS ${ARGN} ${headers}
    VERBATIM)
  add_custom_target(${name} ALL DEPENDS ${output})
endfunction()

if(clang_status STREQUAL "0")
  racheck_sources(sources ${PROJECT_SOURCE_DIR}/runners/adapters/reference)
  racheck_add_instrumented_plugin(reference-instrumented ${sources}
                                  ${CMAKE_CURRENT_SOURCE_DIR}/drivers/reference_entry.c)
  install(FILES ${PROJECT_BINARY_DIR}/reference-instrumented.so DESTINATION ${libraries})
endif()

if(RACHECK_TESTS)
  # Only so that they are compiled with the project's warnings, and linted.
  racheck_sources(sources drivers)
  add_library(racheck_drivers OBJECT ${sources})
  target_include_directories(racheck_drivers PRIVATE harness)
  target_link_libraries(racheck_drivers PRIVATE racheck_support racheck::adapter)
endif()
if(RACHECK_TESTS OR RACHECK_PARSER_FUZZERS)
  add_subdirectory(parsers)
endif()
