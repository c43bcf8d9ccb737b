include(${CMAKE_CURRENT_LIST_DIR}/racheck-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/instrument.cmake)
