# The oracle stands alone: another project can add_subdirectory() this folder and nothing else.
enable_language(C)
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(racheck_oracle STATIC ${sources})
add_library(racheck::oracle ALIAS racheck_oracle)
set_target_properties(racheck_oracle PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(racheck_oracle PRIVATE c_std_11)
target_compile_options(racheck_oracle PRIVATE -fno-semantic-interposition)
target_include_directories(racheck_oracle INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/..>)
