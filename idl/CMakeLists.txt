# Everything that follows from the catalogue is written into the build folder by one program.
find_package(Boost 1.74 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
add_executable(sitcalc_generate configuration.cpp generate.cpp interface.cpp menu.cpp
               reference.cpp signatures.cpp wizard.cpp)
compile_by_folder(sitcalc_generate)
target_link_libraries(sitcalc_generate PRIVATE sitcalc_sheet Boost::headers nlohmann_json::nlohmann_json)

set(out "${CMAKE_CURRENT_BINARY_DIR}")
add_custom_command(
  OUTPUT "${out}/XFunctions.idl" "${out}/CalcAddIns.xcu" "${out}/Addons.xcu"
         "${out}/include/function_methods.hpp"
  COMMAND sitcalc_generate "${out}"
  DEPENDS sitcalc_generate
  VERBATIM)

# cppumaker leaves unchanged headers alone (-Gc), so the bridge is not compiled again for nothing.
list(TRANSFORM LIBREOFFICE_TYPES PREPEND -X OUTPUT_VARIABLE known_types)
add_custom_command(
  OUTPUT "${out}/office_headers.stamp"
  COMMAND "${CPPUMAKER}" -Gc -O "${out}/include" ${LIBREOFFICE_TYPES}
  COMMAND "${CMAKE_COMMAND}" -E touch "${out}/office_headers.stamp"
  DEPENDS ${LIBREOFFICE_TYPES}
  VERBATIM)
add_custom_command(
  OUTPUT "${out}/sitcalc.rdb"
  BYPRODUCTS "${out}/include/org/sitcalc/XFunctions.hpp" "${out}/include/org/sitcalc/XFunctions.hdl"
  COMMAND "${UNOIDL_WRITE}" ${LIBREOFFICE_TYPES} "${out}/XFunctions.idl" "${out}/sitcalc.rdb"
  COMMAND "${CPPUMAKER}" -Gc -nD -O "${out}/include" "${out}/sitcalc.rdb" ${known_types}
  DEPENDS "${out}/XFunctions.idl" "${out}/office_headers.stamp"
  VERBATIM)
add_custom_target(sitcalc_idl DEPENDS "${out}/sitcalc.rdb")
