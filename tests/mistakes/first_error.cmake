# Compiles up to the first error, which must name POLICY and say what it LACKS.
execute_process(COMMAND ${COMPILE} OUTPUT_VARIABLE output ERROR_VARIABLE output)
if(NOT output MATCHES "error: [^\n]*anneal: [^\n]*${LACKS}" OR NOT output MATCHES "[<= ]${POLICY}[];,>]")
  message(FATAL_ERROR "Expected an error about ${POLICY} and ${LACKS}, but got:\n${output}")
endif()
