# Joins the core, the sums and the parallel drivers into one header.
# Usage: cmake -DINCLUDE=include -DOUTPUT=anneal.hpp -DVERSION=1.0.0 -P single_header.cmake

cmake_minimum_required(VERSION 3.21)

# Appends a header after those that it includes, unless it is there already.
function(append_header name)
  get_property(seen GLOBAL PROPERTY seen)
  if(name IN_LIST seen)
    return()
  endif()
  set_property(GLOBAL APPEND PROPERTY seen ${name})
  file(READ ${INCLUDE}/${name} text)
  string(REGEX MATCHALL "#include <anneal/[^>]+>" lines "${text}")
  foreach(line IN LISTS lines)
    string(REGEX REPLACE "#include <(.*)>" "\\1" needed ${line})
    append_header(${needed})
  endforeach()
  string(REGEX REPLACE "(#pragma once|#include <anneal/[^>]+>)\n+" "" text "${text}")
  file(APPEND ${OUTPUT} "\n// ---- ${name}\n\n${text}")
endfunction()

file(READ ${INCLUDE}/../LICENSE licence)
file(WRITE ${OUTPUT} "// anneal ${VERSION}: <anneal/anneal.hpp>, <anneal/terms.hpp> and <anneal/parallel.hpp>, generated as one file.\n\n"
                     "/*\n${licence}*/\n\n#pragma once\n")
append_header(anneal/anneal.hpp)
append_header(anneal/terms.hpp)
append_header(anneal/parallel.hpp)
